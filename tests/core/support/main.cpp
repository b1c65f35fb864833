// For installations of Catch2 2 that have only the header.
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
