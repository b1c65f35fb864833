find_package(CLI11 2 REQUIRED)
find_package(PNG 1.6 REQUIRED)
find_package(Threads REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp picture/*.cpp verification/*.cpp)
add_executable(umsrd ${sources})
target_link_libraries(umsrd PRIVATE
  umsrd::core CLI11::CLI11 nlohmann_json::nlohmann_json PNG::PNG Threads::Threads)
target_compile_definitions(umsrd PRIVATE UMSRD_VERSION="${PROJECT_VERSION}")
# The stepping is all in the core, and CLI11 takes long to optimize.
target_compile_options(umsrd PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-Og>)
set_target_properties(umsrd PROPERTIES
  RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR} UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

if(UMSRD_BUILD_TESTS)
  add_executable(own_solver examples/own_solver.cpp)
  target_link_libraries(own_solver PRIVATE umsrd::core)
endif()

if(UMSRD_BUILD_BENCHMARKS)
  find_package(benchmark REQUIRED)
  file(GLOB sources CONFIGURE_DEPENDS benchmarks/*.cpp)
  add_executable(benchmarks ${sources})
  target_include_directories(benchmarks PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
  target_link_libraries(benchmarks PRIVATE umsrd::core benchmark::benchmark_main)
  set_target_properties(benchmarks PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
endif()
