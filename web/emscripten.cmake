# What every WebAssembly target shares, and all that depends on Emscripten's version.

add_compile_options(-msimd128 -mnontrapping-fptoint -msign-ext -fwasm-exceptions)
# Older versions turn all inlining off at -Os and -Oz, which makes set-up four times slower.
add_compile_options(-finline-functions)
add_link_options(-fwasm-exceptions -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB)
if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 3.1.27)
  add_link_options(-sSTACK_SIZE=5MB) # The default of earlier versions.
endif()

# Makes an interface target of the host's header-only library that has `header`, if it is there.
# Only the library's own folder is exposed: the host's C library must stay off the include path.
function(umsrd_import_host_headers target header)
  cmake_path(GET header PARENT_PATH folder)
  find_path(UMSRD_${folder}_INCLUDE_DIR ${header}
    PATHS /usr/local/include /usr/include /opt/homebrew/include NO_CMAKE_FIND_ROOT_PATH)
  if(UMSRD_${folder}_INCLUDE_DIR)
    set(links ${PROJECT_BINARY_DIR}/host-include)
    file(MAKE_DIRECTORY ${links})
    file(CREATE_LINK ${UMSRD_${folder}_INCLUDE_DIR}/${folder} ${links}/${folder} SYMBOLIC)
    add_library(${target} INTERFACE IMPORTED)
    target_include_directories(${target} INTERFACE ${links})
  endif()
endfunction()

umsrd_import_host_headers(nlohmann_json::nlohmann_json nlohmann/json.hpp)
if(NOT TARGET nlohmann_json::nlohmann_json)
  message(FATAL_ERROR "Install nlohmann/json, or set UMSRD_nlohmann_INCLUDE_DIR.")
endif()

# Debian's Emscripten looks for its own JavaScript tools where only Debian's Node.js would.
if(EXISTS /usr/share/nodejs/acorn)
  set(CMAKE_CXX_LINKER_LAUNCHER ${CMAKE_COMMAND} -E env NODE_PATH=/usr/share/nodejs)
endif()
