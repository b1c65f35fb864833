file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} src/*.cpp)
add_library(umsrd_core STATIC ${sources})
add_library(umsrd::core ALIAS umsrd_core)
target_compile_features(umsrd_core PUBLIC cxx_std_20)
target_include_directories(umsrd_core
  PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  PRIVATE src ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_link_libraries(umsrd_core PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# Each folder compiles as one unit, so that the standard headers are parsed once for all its files.
# An equation instantiates the whole scheme, which is enough work for a unit of its own.
set_target_properties(umsrd_core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source IN LISTS sources)
  if(source MATCHES "^src/([^/]+)/" AND NOT CMAKE_MATCH_1 STREQUAL "equations")
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${CMAKE_MATCH_1})
  endif()
endforeach()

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
