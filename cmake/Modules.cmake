# Gives a target the project's warnings.
function(impcheck_warnings target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Woverloaded-virtual
    -Wno-missing-field-initializers  # designated initialisers leave defaults out on purpose
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>  # GCC 12 warns of its own std::string at -O2
    $<$<BOOL:${IMPCHECK_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# impcheck_module(NAME [FOLDER path] [USES module...] [LINKS library...])
#
# Makes the library impcheck_NAME from a folder, by default src/NAME. The build fails if the folder
# includes a header of a module that it does not use, directly or through another.
function(impcheck_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "" FOLDER "USES;LINKS")
  if(NOT module_FOLDER)
    set(module_FOLDER ${PROJECT_SOURCE_DIR}/src/${name})
  endif()
  file(GLOB files CONFIGURE_DEPENDS ${module_FOLDER}/*.cpp ${module_FOLDER}/*.hpp)
  list(FILTER files EXCLUDE REGEX "/main\\.cpp$")

  set(allowed ${name})
  foreach(used IN LISTS module_USES)
    get_target_property(inherited impcheck_${used} IMPCHECK_ALLOWED)
    list(APPEND allowed ${inherited})
  endforeach()
  list(REMOVE_DUPLICATES allowed)
  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/${name}.layering)
  list(JOIN allowed "|" pattern)
  add_custom_command(OUTPUT ${stamp}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${module_FOLDER} -DALLOWED=${pattern} -DSTAMP=${stamp}
            -P ${PROJECT_SOURCE_DIR}/cmake/CheckLayering.cmake
    DEPENDS ${files} COMMENT "Checking what ${name} includes" VERBATIM)

  add_library(impcheck_${name} STATIC ${files} ${stamp})
  set_target_properties(impcheck_${name} PROPERTIES IMPCHECK_ALLOWED "${allowed}")
  target_include_directories(impcheck_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR})
  list(TRANSFORM module_USES PREPEND impcheck_)
  target_link_libraries(impcheck_${name} PUBLIC ${module_USES} PRIVATE fmt::fmt ${module_LINKS})
  set_target_properties(impcheck_${name} PROPERTIES LINKER_LANGUAGE CXX)
  impcheck_warnings(impcheck_${name})
endfunction()

# impcheck_embed(MODULE HEADER NAME STEM|FILENAME FILES pattern...)
#
# Gives a module a header with an entry `{"name", "text"},` for each file, so that the command needs
# none of them where it is installed.
function(impcheck_embed module header)
  cmake_parse_arguments(PARSE_ARGV 2 embed "" NAME FILES)
  file(GLOB files CONFIGURE_DEPENDS ${embed_FILES})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${files})
  set(entries "")
  foreach(file IN LISTS files)
    cmake_path(GET file ${embed_NAME} name)
    file(READ ${file} text)
    string(APPEND entries "{\"${name}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/generated/${header} CONTENT "@entries@" @ONLY)
  target_include_directories(impcheck_${module} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
endfunction()
