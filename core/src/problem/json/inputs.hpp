#pragma once

#include <string_view>

#include "umsrd/timed_input.hpp"

namespace umsrd {

class Node;

/// One of a problem file's inputs, from a document or from its own text. Throws InputError.
TimedInput read_input(const Node& node);
TimedInput parse_input(std::string_view text, const Parameters& parameters);

}  // namespace umsrd
