# The CMake package, the manual and the Debian package. Each folder installs its own targets.

include(CMakePackageConfigHelpers)

# The build tree has the package too, so plugins can be built against it without an install.
set(package_folder lib/cmake/Dulse)
set(package_files ${PROJECT_BINARY_DIR}/${package_folder}/DulseConfig)
configure_file(cmake/DulseConfig.cmake ${package_files}.cmake COPYONLY)
write_basic_package_version_file(${package_files}Version.cmake COMPATIBILITY SameMajorVersion)
export(EXPORT DulseTargets NAMESPACE Dulse:: FILE ${package_folder}/DulseTargets.cmake)
install(EXPORT DulseTargets NAMESPACE Dulse:: DESTINATION ${package_folder})
install(FILES ${package_files}.cmake ${package_files}Version.cmake DESTINATION ${package_folder})

configure_file(docs/dulse.1 share/man/man1/dulse.1 @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/share/man/man1/dulse.1 DESTINATION share/man/man1)
install(DIRECTORY docs/ DESTINATION share/doc/dulse PATTERN dulse.1 EXCLUDE)
install(DIRECTORY workflow DESTINATION share/dulse USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME dulse)
set(CPACK_PACKAGE_CONTACT "Dulse maintainers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, libhwy-dev, python3-numpy, snakemake")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Dulse annotates the genes of a genome from proteins, transcripts, reads or\n"
    "the annotation of a relative. This package has the program, its plugins and\n"
    "presets, the SDK for writing plugins, and the alignment library.")
string(CONCAT CPACK_DEBIAN_PACKAGE_DESCRIPTION ${CPACK_DEBIAN_PACKAGE_DESCRIPTION})
include(CPack)
