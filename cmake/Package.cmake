# What `cmake --install` and `cpack` give, besides the programs.
include(CMakePackageConfigHelpers)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/spanwise)
install(TARGETS spanwise EXPORT spanwise)
install(DIRECTORY lib/include/ TYPE INCLUDE)
install(EXPORT spanwise NAMESPACE spanwise:: FILE spanwise-targets.cmake DESTINATION ${package_folder})
# Every release keeps what earlier ones offered, so any newer version will do.
write_basic_package_version_file(spanwise-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/spanwise-config.cmake cmake/Dependencies.cmake
              ${PROJECT_BINARY_DIR}/spanwise-config-version.cmake DESTINATION ${package_folder})
install(FILES README.md LICENSE CITATION.cff TYPE DOC)
install(DIRECTORY docs examples datasets TYPE DOC USE_SOURCE_PERMISSIONS
        PATTERN graphs EXCLUDE PATTERN __pycache__ EXCLUDE)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The spanwise developers")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_PACKAGE_DESCRIPTION
    "A command line and a C++ library for DIMACS, OpenStreetMap and telecom graphs, in\nwhich a cheap oracle predicts the forest so that an expensive one is asked little.")
# The library is static, so a program that links it needs these too.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
    "libfmt-dev, zlib1g-dev, libisal-dev, libbz2-dev, liblzma-dev, libzstd-dev, liblz4-dev, libexpat1-dev, libmetis-dev, libxxhash-dev, libmd-dev, libsimdjson-dev, libutf8proc-dev")
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "curl, ca-certificates, openmpi-bin, gdal-bin")
include(CPack)
