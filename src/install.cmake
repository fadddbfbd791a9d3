# What `cmake --install` and `cpack` deliver, beside bpds-check.
install(TARGETS bpds)
install(TARGETS bpds_api EXPORT bpds)
install(DIRECTORY front/api/include/ trusted/include/ TYPE INCLUDE)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/bpds)
write_basic_package_version_file(bpds-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT bpds NAMESPACE bpds:: FILE bpds-config.cmake DESTINATION ${package_folder})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/bpds-config-version.cmake DESTINATION ${package_folder})

add_custom_command(OUTPUT bpds.1 completion.bash DEPENDS bpds
  COMMAND bpds --man-page > bpds.1
  COMMAND bpds --completion > completion.bash)
add_custom_target(manual ALL DEPENDS bpds.1 completion.bash)
foreach(name bpds bpds-check)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/bpds.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 RENAME ${name}.1)
endforeach()
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/completion.bash
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME bpds)

install(DIRECTORY ${PROJECT_SOURCE_DIR}/models ${PROJECT_SOURCE_DIR}/proofs/atlas ${PROJECT_SOURCE_DIR}/proofs/exponents
  DESTINATION ${CMAKE_INSTALL_DATADIR}/bpds)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs TYPE DOC)
install(FILES ${PROJECT_SOURCE_DIR}/README.md ${PROJECT_SOURCE_DIR}/LICENSE TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_MAINTAINER "The bpds project")
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_PACKAGE_DESCRIPTION "Finds schemes or proves that none exists, and exports certificates for a small checker.")
# The libraries are read off the binaries. Graphviz is run as a program.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS graphviz)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libgvplugin-neato-layout8, libgvplugin-pango8")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "parallel, slurm-client")
include(CPack)
