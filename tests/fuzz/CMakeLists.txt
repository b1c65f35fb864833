# The libFuzzer program, which ./run fuzz builds with Clang. It needs only three folders of the core.
set(flags -fsanitize=fuzzer,address,undefined,float-cast-overflow)
add_compile_options(${flags} -O1 -gline-tables-only -fno-sanitize-recover=all)
add_compile_definitions(_GLIBCXX_ASSERTIONS)
set(core ${PROJECT_SOURCE_DIR}/core)
include_directories(${core}/include ${core}/src .. ../core)

add_executable(fuzzer fuzzer.cpp)
target_link_options(fuzzer PRIVATE ${flags})
# Tracing the checks themselves would only slow the search.
target_compile_options(fuzzer PRIVATE -fno-sanitize=fuzzer)
foreach(folder problem geometry mesh)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${core}/src/${folder}/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/presets.cpp$")
  add_library(fuzzed_${folder} OBJECT ${sources})
  set_target_properties(fuzzed_${folder} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_link_libraries(fuzzed_${folder} PRIVATE nlohmann_json::nlohmann_json)
  target_link_libraries(fuzzer PRIVATE fuzzed_${folder})
endforeach()
# Tracing comparisons finds a parser's keywords. The mesher has none.
target_compile_options(fuzzed_mesh PRIVATE -fno-sanitize-coverage=trace-cmp)
target_compile_options(fuzzed_geometry PRIVATE -fno-sanitize-coverage=trace-cmp)
