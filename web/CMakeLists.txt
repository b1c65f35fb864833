# Makes solver.wasm and its loader solver.mjs, which build.mjs bundles.
add_executable(solver bindings/bindings.cpp)
target_include_directories(solver PRIVATE ${PROJECT_SOURCE_DIR}/core/src)
target_link_libraries(solver PRIVATE umsrd::core)
target_compile_options(solver PRIVATE "SHELL:-Oz -mllvm -inline-threshold=0")
# At -O3 the linker inlines much, and gains no speed. LDFLAGS can still override this.
string(PREPEND CMAKE_EXE_LINKER_FLAGS "-Oz ")
target_link_options(solver PRIVATE
  --bind -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0
  -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile)
# A large function that is inlined into its one caller compresses worse, and is no faster.
target_link_options(solver PRIVATE -sBINARYEN_EXTRA_PASSES=--one-caller-inline-max-function-size=40,--reorder-functions)
set_target_properties(solver PROPERTIES SUFFIX .mjs)
