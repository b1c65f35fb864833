if(NOT EMSCRIPTEN)
  # The library may end up in a shared one, such as a Python module. It still inlines its own calls.
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  add_compile_options($<$<CXX_COMPILER_ID:GNU>:-fno-semantic-interposition>)
endif()

add_library(umsrd_core STATIC)
add_library(umsrd::core ALIAS umsrd_core)
target_compile_features(umsrd_core PUBLIC cxx_std_20)
target_include_directories(umsrd_core PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
include_directories(include src ${CMAKE_CURRENT_BINARY_DIR}/generated)

# Adds sources that compile as one unit, so that the standard headers are parsed once for them all.
# `optimization` applies in a release build, and under a parent that names no build type: most of
# the core runs once, and compiles slowly at -O3.
function(umsrd_add_part name optimization)
  add_library(umsrd_${name} OBJECT ${ARGN})
  set_target_properties(umsrd_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(umsrd_${name} PRIVATE
    "$<$<OR:$<CONFIG:Release>,$<CONFIG:>>:SHELL:${optimization}>")
  target_link_libraries(umsrd_${name} PRIVATE nlohmann_json::nlohmann_json)
  target_sources(umsrd_core PRIVATE $<TARGET_OBJECTS:umsrd_${name}>)
endfunction()

function(umsrd_add_folders optimization)
  list(TRANSFORM ARGN REPLACE ".+" "src/\\0/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${patterns})
  list(FILTER sources EXCLUDE REGEX "/(kernels|eigenvalues).cpp$")
  if(NOT UMSRD_MERGE_UNITS)
    list(FILTER sources EXCLUDE REGEX "/(finite_volume|paper_sweeps|velocities|sampler).cpp$")
  endif()
  umsrd_add_part(${ARGV1} ${optimization} ${sources})
endfunction()

if(EMSCRIPTEN) # The page must be small, even if less inlining costs a little speed.
  add_compile_options(-fno-rtti -fno-threadsafe-statics -fno-c++-static-destructors)
  set(cold "-Oz -mllvm -inline-threshold=0")
  set(meshing ${cold})
  set(warm "-Os -mllvm -inline-threshold=15")
  set(hot "-O2 -mllvm -inline-threshold=120")
else()
  set(cold -O1)
  set(meshing -O2)
  set(warm -O2)
  set(hot -O2)
endif()
if(UMSRD_MERGE_UNITS)
  umsrd_add_folders(${cold} problem studies report)
  umsrd_add_folders(${warm} scheme numerics riemann geometry mesh equations redistribution motion remap stepping simulation)
else()
  umsrd_add_folders(${cold} problem)
  umsrd_add_folders(${meshing} mesh geometry)
  umsrd_add_folders(${warm} scheme equations numerics riemann)
  umsrd_add_part(finite_volume ${hot} src/scheme/finite_volume.cpp)
  umsrd_add_folders(${hot} redistribution)
  umsrd_add_folders(${meshing} motion remap)
  umsrd_add_folders(${warm} stepping simulation)
  umsrd_add_folders(${cold} studies report)
  umsrd_add_part(loops $<IF:$<BOOL:${EMSCRIPTEN}>,-O2,-O3>
    src/scheme/paper_sweeps.cpp src/scheme/velocities.cpp src/problem/expression/sampler.cpp)
endif()
if(UMSRD_SANITIZE) # With the sanitizers, optimizing this part takes longer than running it.
  target_compile_options(umsrd_problem PRIVATE -O0)
endif()

# Without Eigen the rest still builds, and a matrix is refused.
find_path(UMSRD_EIGEN_INCLUDE_DIR Eigen/Eigenvalues PATH_SUFFIXES eigen3
  PATHS /usr/local/include /usr/include /opt/homebrew/include NO_CMAKE_FIND_ROOT_PATH)
umsrd_add_part(eigenvalues ${meshing} src/studies/matrix/eigenvalues.cpp)
if(UMSRD_SANITIZE) # It is nearly all Eigen's code.
  target_compile_options(umsrd_eigenvalues PRIVATE -fno-sanitize=all)
endif()
if(UMSRD_EIGEN_INCLUDE_DIR)
  target_include_directories(umsrd_eigenvalues SYSTEM PRIVATE ${UMSRD_EIGEN_INCLUDE_DIR})
  target_compile_definitions(umsrd_eigenvalues PRIVATE UMSRD_HAS_EIGEN)
else()
  message(WARNING "Eigen 3.4 (libeigen3-dev) was not found, so matrices will be refused.")
endif()

# The kernels for interior cells, with `width` doubles to a vector.
function(umsrd_add_kernels width)
  umsrd_add_part(kernels_${width} -O3 src/scheme/interior/kernels.cpp)
  target_compile_definitions(umsrd_kernels_${width} PRIVATE UMSRD_WIDTH=${width})
  target_compile_options(umsrd_kernels_${width} PRIVATE ${ARGN})
  target_compile_definitions(umsrd_scheme PRIVATE UMSRD_HAS_WIDTH_${width})
endfunction()

umsrd_add_kernels(2) # SSE2, NEON or SIMD128
if(UMSRD_ALL_WIDTHS AND NOT EMSCRIPTEN)
  umsrd_add_kernels(1 -fno-tree-vectorize -fno-tree-slp-vectorize)
  if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64|amd64")
    # Optimized in any build, since these must leave no shared inline function behind.
    umsrd_add_kernels(4 -O3 -mavx2)
    umsrd_add_kernels(8 -O3 -mavx512f -mavx512dq -mprefer-vector-width=512)
  endif()
endif()

if(UMSRD_THREADS AND NOT EMSCRIPTEN)
  find_package(Threads REQUIRED)
  target_compile_definitions(umsrd_scheme PRIVATE UMSRD_THREADS)
  target_link_libraries(umsrd_core PRIVATE Threads::Threads)
endif()

# presets.inc has a {name, text} row for each problem file in presets/.
file(GLOB presets CONFIGURE_DEPENDS presets/*.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${presets})
list(TRANSFORM presets REPLACE "^.*/(.*)\\.json$" "\\1")
list(SORT presets COMPARE NATURAL)
set(rows "")
foreach(name IN LISTS presets)
  file(READ presets/${name}.json text)
  string(APPEND rows "{\"${name}\", R\"preset(${text})preset\"},\n")
endforeach()
file(CONFIGURE OUTPUT generated/presets.inc CONTENT "@rows@" @ONLY)
