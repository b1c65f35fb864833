# umsrd_catch is Catch2, version 2 or 3, with a main().
if(EMSCRIPTEN)
  umsrd_import_host_headers(Catch2::Catch2 catch2/catch.hpp)
  if(NOT TARGET Catch2::Catch2)
    # Version 3 is a compiled library, so the host's copy is of no use here.
    include(FetchContent)
    FetchContent_Declare(Catch2 SYSTEM
      GIT_REPOSITORY https://github.com/catchorg/Catch2.git GIT_TAG v3.7.1 GIT_SHALLOW ON)
    FetchContent_MakeAvailable(Catch2)
  endif()
else()
  find_package(Catch2 REQUIRED)
endif()

# Catch2's macros take far longer to optimize than to run. The core stays optimized.
add_compile_options($<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-O0>)
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 22)
  add_compile_options(-Wno-c2y-extensions) # Catch2's macros use __COUNTER__.
endif()

if(TARGET Catch2::Catch2WithMain)
  add_library(umsrd_catch INTERFACE)
  target_link_libraries(umsrd_catch INTERFACE Catch2::Catch2WithMain)
else()
  add_library(umsrd_catch STATIC core/support/main.cpp)
  target_link_libraries(umsrd_catch PUBLIC Catch2::Catch2)
  # All its code is Catch2's, so clang-tidy need not read it.
  set_target_properties(umsrd_catch PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endif()

if(EMSCRIPTEN)
  # One file each, in a folder that Node.js does not take for ES modules.
  add_link_options(-O1 -sSINGLE_FILE -sENVIRONMENT=node -sEXIT_RUNTIME)
  file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/package.json "{\"type\": \"commonjs\"}\n")
  # Emscripten's own choice can carry flags that a newer Node.js refuses.
  find_program(UMSRD_NODE node REQUIRED)
  set(CMAKE_CROSSCOMPILING_EMULATOR ${UMSRD_NODE})
endif()

# Makes the executable <name>_tests of some folders of core/, as one unit.
function(umsrd_add_tests name)
  list(TRANSFORM ARGN REPLACE ".+" "core/\\0/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_executable(${name}_tests ${sources})
  target_include_directories(${name}_tests PRIVATE . core ${PROJECT_SOURCE_DIR}/core/src)
  target_link_libraries(${name}_tests PRIVATE umsrd::core umsrd_catch nlohmann_json::nlohmann_json)
  set_target_properties(${name}_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  add_test(NAME ${name} COMMAND ${name}_tests "~[slow]~[.]")
  if(NOT EMSCRIPTEN AND NOT UMSRD_SANITIZE)
    add_test(NAME ${name}_slow COMMAND ${name}_tests "[slow]~[.]")
    set_tests_properties(${name}_slow PROPERTIES LABELS slow COST 1000)
  endif()
endfunction()

file(GLOB areas CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/core core/*/*_test.cpp)
list(TRANSFORM areas REPLACE "/.*" "")
list(REMOVE_DUPLICATES areas)
# Each unit pays again for the headers, their templates and a link, so most areas share one.
set(apart problem)
if(NOT EMSCRIPTEN AND NOT UMSRD_MERGE_UNITS)
  list(PREPEND apart cases)
endif()
foreach(area IN LISTS apart)
  umsrd_add_tests(${area} ${area})
endforeach()
list(REMOVE_ITEM areas ${apart})
umsrd_add_tests(numerics ${areas})

if(TARGET umsrd)
  add_test(NAME example COMMAND own_solver)
  add_test(NAME verification COMMAND umsrd verify --quick)
  find_package(Python3 REQUIRED COMPONENTS Interpreter)
  # The system's meshio may be out of sight of the first Python on PATH.
  set(python "")
  foreach(candidate ${Python3_EXECUTABLE} /usr/bin/python3)
    if(NOT python)
      execute_process(COMMAND ${candidate} -c "import meshio" RESULT_VARIABLE failed ERROR_QUIET)
      if(NOT failed)
        set(python ${candidate})
      endif()
    endif()
  endforeach()
  if(NOT python)
    message(WARNING "Python has no meshio (python3-meshio), so the tests that read VTU will be skipped.")
    set(python ${Python3_EXECUTABLE})
  endif()
  file(GLOB scripts CONFIGURE_DEPENDS command/*_test.py)
  foreach(script IN LISTS scripts)
    cmake_path(GET script STEM name)
    add_test(NAME command_${name}
      COMMAND ${python} -B -m unittest discover -v -s tests/command -p ${name}.py
      WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
    set_tests_properties(command_${name} PROPERTIES ENVIRONMENT UMSRD=$<TARGET_FILE:umsrd>)
  endforeach()
  # It starts first, so that it is not left to run alone at the end.
  set_tests_properties(verification PROPERTIES LABELS slow COST 1000)

  # Each release's program sees the public headers only, as a user's does.
  file(GLOB releases CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}/release release/[0-9]*)
  foreach(release IN LISTS releases)
    set(name release_${release})
    file(GLOB sources CONFIGURE_DEPENDS release/${release}/cpp/*.cpp)
    add_executable(${name}_tests ${sources})
    target_include_directories(${name}_tests PRIVATE core)
    target_link_libraries(${name}_tests PRIVATE umsrd::core umsrd_catch)
    # A later release may append members to a struct that the program initializes.
    target_compile_options(${name}_tests PRIVATE
      $<$<CXX_COMPILER_ID:GNU,Clang,AppleClang>:-Wno-missing-field-initializers>)
    set_target_properties(${name}_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
    add_test(NAME ${name} COMMAND ${name}_tests)

    add_test(NAME ${name}_command
      COMMAND ${python} -B -m unittest discover -v -s release/${release}/command -p *_test.py
      WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set(helpers ${CMAKE_CURRENT_SOURCE_DIR}/command:${CMAKE_CURRENT_SOURCE_DIR}/release/support)
    set_tests_properties(${name}_command PROPERTIES
      ENVIRONMENT "UMSRD=$<TARGET_FILE:umsrd>;PYTHONPATH=${helpers}")
  endforeach()
endif()
