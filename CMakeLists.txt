cmake_minimum_required(VERSION 3.20)
project(umsrd VERSION 0.1.0 LANGUAGES CXX)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/src/*.cpp)
add_library(umsrd_core STATIC ${sources})
target_compile_features(umsrd_core PUBLIC cxx_std_20)
target_include_directories(umsrd_core PUBLIC core/include PRIVATE core/src)
target_compile_options(umsrd_core PRIVATE -ffp-contract=off)
