# Gives a target the project's warnings.
function(impcheck_warnings target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Woverloaded-virtual
    -Werror=switch  # which is how the compiler lists what a new construct needs
    -Wno-missing-field-initializers  # designated initialisers leave defaults out on purpose
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>  # GCC 12 warns of its own std::string at -O2
    $<$<BOOL:${IMPCHECK_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# Makes the library for the files that lie directly in a folder, such as impcheck_proof_smt for
# proof/smt. The build fails if they include a header from a folder that `used` does not reach.
function(impcheck_folder folder used)
  set(path ${PROJECT_SOURCE_DIR}/src/${folder})
  if(NOT EXISTS ${path})
    set(path ${PROJECT_SOURCE_DIR}/${folder})
  endif()
  string(REPLACE / _ target impcheck_${folder})
  file(GLOB files CONFIGURE_DEPENDS ${path}/*.cpp ${path}/*.hpp)
  list(FILTER files EXCLUDE REGEX "/main\\.cpp$")

  set(allowed ${folder})
  foreach(library IN LISTS used)
    get_target_property(inherited ${library} IMPCHECK_ALLOWED)
    list(APPEND allowed ${inherited})
  endforeach()
  list(REMOVE_DUPLICATES allowed)
  list(JOIN allowed "|" pattern)
  # The check is a target of its own, so that no folder waits for another before it compiles.
  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/${target}.layering)
  add_custom_command(OUTPUT ${stamp}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${path} -DALLOWED=${pattern} -DSTAMP=${stamp}
            -P ${PROJECT_SOURCE_DIR}/cmake/CheckLayering.cmake
    DEPENDS ${files} COMMENT "Checking what ${folder} includes" VERBATIM)
  set_property(DIRECTORY APPEND PROPERTY IMPCHECK_LAYERING_STAMPS ${stamp})

  add_library(${target} STATIC ${files})
  set_target_properties(${target} PROPERTIES IMPCHECK_ALLOWED "${allowed}" LINKER_LANGUAGE CXX)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PUBLIC ${used} PRIVATE fmt::fmt Boost::headers)
  impcheck_warnings(${target})
endfunction()

# impcheck_layer(NAME [USES layer...] [FOLDERS folder...])
#
# Makes the library impcheck_NAME from src/NAME, or from its FOLDERS. Each of those may use the
# layers in USES and the folders before it. Folders that are joined by `+` may not use each other.
function(impcheck_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "USES;FOLDERS")
  list(TRANSFORM layer_USES REPLACE / _)
  list(TRANSFORM layer_USES PREPEND impcheck_ OUTPUT_VARIABLE used)
  if(NOT layer_FOLDERS)
    impcheck_folder(${name} "${used}")
    return()
  endif()

  set(allowed "")
  foreach(peers IN LISTS layer_FOLDERS)
    string(REPLACE + ";" peers ${peers})
    foreach(folder IN LISTS peers)
      impcheck_folder(${name}/${folder} "${used}")
      get_target_property(reached impcheck_${name}_${folder} IMPCHECK_ALLOWED)
      list(APPEND allowed ${reached})
    endforeach()
    list(TRANSFORM peers PREPEND impcheck_${name}_ OUTPUT_VARIABLE used)
  endforeach()
  add_library(impcheck_${name} INTERFACE)
  target_link_libraries(impcheck_${name} INTERFACE ${used})
  set_target_properties(impcheck_${name} PROPERTIES IMPCHECK_ALLOWED "${allowed}")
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
