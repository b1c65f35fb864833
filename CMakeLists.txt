cmake_minimum_required(VERSION 3.21)
project(umsrd VERSION 0.1.0 LANGUAGES CXX)

option(UMSRD_BUILD_COMMAND "Build the umsrd command, which needs CLI11 and libpng" ${PROJECT_IS_TOP_LEVEL})
option(UMSRD_BUILD_TESTS "Build the tests, which need Catch2" ${PROJECT_IS_TOP_LEVEL})
option(UMSRD_BUILD_BENCHMARKS "Build the benchmarks, which need Google Benchmark" OFF)
option(UMSRD_INSTALL "Install the library and the command" ${PROJECT_IS_TOP_LEVEL})
option(UMSRD_ALL_WIDTHS "Build scalar, AVX2 and AVX-512 kernels beside the baseline's" ON)
option(UMSRD_OPENMP "Another name for UMSRD_THREADS" ON)
option(UMSRD_THREADS "Share out large grids among threads" ${UMSRD_OPENMP})
option(UMSRD_WARNINGS_AS_ERRORS "Fail on any compiler warning" $ENV{UMSRD_WARNINGS_AS_ERRORS})
option(UMSRD_MERGE_UNITS "Compile the core and its tests as a few large units" OFF)
option(UMSRD_SANITIZE "Use the address and undefined-behavior sanitizers" OFF)
option(UMSRD_FUZZ "Build the fuzzer and nothing else; needs Clang" OFF)

# A parent project makes these choices for itself.
if(PROJECT_IS_TOP_LEVEL)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Debug, Release or RelWithDebInfo" FORCE)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  find_program(UMSRD_CCACHE ccache)
  if(UMSRD_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # With relative paths, every copy of the sources shares the cache.
    set(CMAKE_CXX_COMPILER_LAUNCHER
      ${CMAKE_COMMAND} -E env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} ${UMSRD_CCACHE})
  endif()
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)

if(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  if(NOT PROJECT_IS_TOP_LEVEL)
    add_compile_options(-fno-fast-math) # A parent's -ffast-math would hide NaN and reorder sums.
  endif()
  # Fused multiply-adds would make results depend on the processor; errno would stop vectorization.
  add_compile_options(-ffp-contract=off -fno-math-errno -Wall -Wextra -Wpedantic -Wshadow)
  # In a unity build GCC mistakes each source for a header.
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
  if(UMSRD_WARNINGS_AS_ERRORS)
    add_compile_options(-Werror)
    if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 19)
      # It reports a deprecated call inside libstdc++ 12's own std::stable_sort.
      add_compile_options(-Wno-error=deprecated-declarations)
    endif()
  endif()
endif()

add_compile_definitions(
  $<$<OR:$<CONFIG:Debug>,$<BOOL:${UMSRD_SANITIZE}>,$<BOOL:${UMSRD_FUZZ}>>:UMSRD_ASSERTIONS>)
if(UMSRD_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=address,undefined,float-cast-overflow
                      -fno-sanitize-recover=all -fno-omit-frame-pointer)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

if(EMSCRIPTEN)
  include(web/emscripten.cmake)
elseif(NOT TARGET nlohmann_json::nlohmann_json)
  find_package(nlohmann_json 3.9 REQUIRED)
endif()

if(UMSRD_FUZZ)
  add_subdirectory(tests/fuzz)
  return()
endif()

add_subdirectory(core)
if(EMSCRIPTEN)
  add_subdirectory(web)
elseif(UMSRD_BUILD_COMMAND)
  add_subdirectory(native)
endif()
if(UMSRD_INSTALL AND NOT EMSCRIPTEN)
  include(core/install.cmake)
endif()
if(UMSRD_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
