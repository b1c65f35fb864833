# Installs the library as a CMake package, and the command if it is built.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)
set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/umsrd)

set_target_properties(umsrd_core PROPERTIES EXPORT_NAME core)
install(TARGETS umsrd_core EXPORT umsrd INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY core/include/umsrd TYPE INCLUDE)
install(EXPORT umsrd NAMESPACE umsrd:: FILE umsrd-targets.cmake DESTINATION ${package_dir})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/umsrd)
if(TARGET umsrd)
  install(TARGETS umsrd)
endif()

# Threads are all that a user's link can need: nlohmann/json is compiled in.
set(config ${PROJECT_BINARY_DIR}/package/umsrd-config)
file(CONFIGURE OUTPUT ${config}.cmake @ONLY
  CONTENT [[include(CMakeFindDependencyMacro)
find_dependency(Threads)
include("${CMAKE_CURRENT_LIST_DIR}/umsrd-targets.cmake")
]])
write_basic_package_version_file(${config}-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${config}.cmake ${config}-version.cmake DESTINATION ${package_dir})
