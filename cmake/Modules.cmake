# Gives a target the project's warnings.
function(impcheck_warnings target)
  target_compile_options(${target} PRIVATE
    -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Woverloaded-virtual
    -Werror=switch  # which is how the compiler lists what a new construct needs
    -Wno-missing-field-initializers  # designated initialisers leave defaults out on purpose
    $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>  # GCC 12 warns of its own std::string at -O2
    $<$<BOOL:${IMPCHECK_WARNINGS_AS_ERRORS}>:-Werror>)
endfunction()

# Where a folder such as proof/smt lies: in src/, or else at the top of the project.
function(impcheck_path_of folder result)
  set(${result} ${PROJECT_SOURCE_DIR}/src/${folder} PARENT_SCOPE)
  if(NOT EXISTS ${PROJECT_SOURCE_DIR}/src/${folder})
    set(${result} ${PROJECT_SOURCE_DIR}/${folder} PARENT_SCOPE)
  endif()
endfunction()

# Makes the build fail if a file of `folder` includes a header of the project from outside the
# folders in `allowed`, or, unless it is in the platform layer, a header of the operating system.
function(impcheck_check_includes folder allowed)
  impcheck_path_of(${folder} path)
  file(GLOB files CONFIGURE_DEPENDS ${path}/*.cpp ${path}/*.hpp)
  list(JOIN allowed "|" pattern)
  string(REPLACE / _ name ${folder})
  set(checker ${PROJECT_SOURCE_DIR}/cmake/CheckLayering.cmake)
  # The check is a target of its own, so that no folder waits for another before it compiles.
  set(stamp ${CMAKE_CURRENT_BINARY_DIR}/${name}.layering)
  add_custom_command(OUTPUT ${stamp}
    COMMAND ${CMAKE_COMMAND} -DFOLDER=${path} -DNAME=${folder} -DALLOWED=${pattern} -DSTAMP=${stamp}
            -P ${checker}
    DEPENDS ${files} ${checker} COMMENT "Checking what ${folder} includes" VERBATIM)
  set_property(DIRECTORY APPEND PROPERTY IMPCHECK_LAYERING_STAMPS ${stamp})
endfunction()

# Makes the library for the files that lie directly in a folder, such as impcheck_proof_smt for
# proof/smt. They may include only the folders that the libraries in `used` reach.
function(impcheck_folder folder used)
  impcheck_path_of(${folder} path)
  string(REPLACE / _ target impcheck_${folder})
  file(GLOB files CONFIGURE_DEPENDS ${path}/*.cpp ${path}/*.hpp)
  list(FILTER files EXCLUDE REGEX "/main\\.cpp$")

  set(allowed ${folder})
  foreach(library IN LISTS used)
    get_target_property(inherited ${library} IMPCHECK_ALLOWED)
    list(APPEND allowed ${inherited})
  endforeach()
  list(REMOVE_DUPLICATES allowed)
  impcheck_check_includes(${folder} "${allowed}")

  add_library(${target} STATIC ${files})
  set_target_properties(${target} PROPERTIES IMPCHECK_ALLOWED "${allowed}" LINKER_LANGUAGE CXX)
  target_include_directories(${target} PUBLIC ${PROJECT_SOURCE_DIR}/src ${PROJECT_SOURCE_DIR})
  target_link_libraries(${target} PUBLIC ${used} PRIVATE fmt::fmt Boost::headers)
  impcheck_warnings(${target})
endfunction()

# impcheck_layer(NAME [USES layer...] [FOLDERS folder... | SYSTEM folder])
#
# Makes the library impcheck_NAME from src/NAME, or from its FOLDERS. Each of those may use the
# layers in USES and the folders before it. Folders that are joined by `+` may not use each other.
# The SYSTEM folder implements the layer's headers for one operating system, and is private to it.
function(impcheck_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" SYSTEM "USES;FOLDERS")
  list(TRANSFORM layer_USES REPLACE / _)
  list(TRANSFORM layer_USES PREPEND impcheck_ OUTPUT_VARIABLE used)
  if(NOT layer_FOLDERS)
    impcheck_folder(${name} "${used}")
    if(layer_SYSTEM)
      file(GLOB files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/${name}/${layer_SYSTEM}/*.[ch]pp)
      target_sources(impcheck_${name} PRIVATE ${files})
      get_target_property(allowed impcheck_${name} IMPCHECK_ALLOWED)
      impcheck_check_includes(${name}/${layer_SYSTEM} "${name}/${layer_SYSTEM};${allowed}")
    endif()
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
