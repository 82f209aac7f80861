# What `cmake --install` and CPack deliver: the program, the shared library and its CMake package.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/tightspan)
install(TARGETS tightspan_cli)
install(TARGETS tightspan EXPORT tightspan INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/tightspan TYPE INCLUDE)
# The library's own dependencies are private, so that the exported target is all of the package.
install(EXPORT tightspan NAMESPACE tightspan:: FILE tightspanConfig.cmake
        DESTINATION ${package_folder})
write_basic_package_version_file(tightspanConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/tightspanConfigVersion.cmake DESTINATION ${package_folder})
install(DIRECTORY docs examples schema TYPE DOC)
install(FILES README.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The tightspan developers")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_PACKAGE_DESCRIPTION "The program, and the C++ library with its headers and CMake package.")
include(CPack)
