# What `cmake --install` and `cpack -G DEB` deliver.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(package ${CMAKE_INSTALL_LIBDIR}/cmake/impcheck)
set(data ${CMAKE_INSTALL_DATADIR}/impcheck)
set(manual ${CMAKE_CURRENT_BINARY_DIR}/impcheck.1)

add_custom_command(OUTPUT ${manual}
  COMMAND ${CMAKE_COMMAND} -DIMPCHECK=$<TARGET_FILE:impcheck> -DVERSION=${PROJECT_VERSION}
          -DOUTPUT=${manual} -P ${CMAKE_CURRENT_SOURCE_DIR}/WriteManual.cmake
  DEPENDS impcheck impcheck.1.in WriteManual.cmake VERBATIM)
add_custom_target(impcheck_manual ALL DEPENDS ${manual})
write_basic_package_version_file(impcheckConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

install(TARGETS impcheck impcheck_api EXPORT impcheckTargets
        INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(EXPORT impcheckTargets NAMESPACE impcheck:: DESTINATION ${package})
install(FILES impcheckConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/impcheckConfigVersion.cmake
              ${PROJECT_SOURCE_DIR}/cmake/ImpcheckClaimTests.cmake DESTINATION ${package})
install(DIRECTORY ${PROJECT_SOURCE_DIR}/include/impcheck TYPE INCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/properties/rules ${PROJECT_SOURCE_DIR}/examples
        DESTINATION ${data} USE_SOURCE_PERMISSIONS PATTERN __pycache__ EXCLUDE)
install(DIRECTORY ${PROJECT_SOURCE_DIR}/docs/ TYPE DOC)
install(FILES ${manual} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash RENAME impcheck
        DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_PACKAGE_CONTACT "The impcheck project")
  set(CPACK_PACKAGE_DESCRIPTION
      "Tests and proves claims about programs in IMP, and checks semantics and interpreters for it.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION education)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS "graphviz, libgmp-dev, librapidcheck-dev")
  include(CPack)
endif()
