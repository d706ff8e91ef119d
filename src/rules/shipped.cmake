# Embeds properties/rules/*.rules in the binary, so that their names work wherever it is installed.
file(GLOB shipped_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/properties/rules/*.rules)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shipped_files})
set(shipped_entries "")
foreach(shipped_file IN LISTS shipped_files)
  cmake_path(GET shipped_file STEM shipped_name)
  file(READ ${shipped_file} shipped_text)
  string(APPEND shipped_entries "{\"${shipped_name}\", R\"rules(${shipped_text})rules\"},\n")
endforeach()
file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/generated/shipped_rules.inc
     CONTENT "@shipped_entries@" @ONLY)
target_include_directories(impcheck_rules PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
