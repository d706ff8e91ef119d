# Checks the includes of the files at the path FOLDER, which the project calls NAME. Headers of the
# project must come from the folders in ALLOWED, which has `|` between their names. Headers of the
# operating system are for the folders below platform/ alone. Touches STAMP if all is well.

# No list of a system's headers is complete, so every C header counts unless it is a library's.
set(c_header "[^>]*\\.h")
set(library_header "fmt/.*|rapidcheck.*|gmp.h|gmpxx.h|iconv.h|utf8proc.h|z3.*")
set(standard_header "csignal|cstdio|filesystem|fstream|future|iostream|thread")
set(include "^[ \t]*#[ \t]*include[ \t]*")

file(GLOB files ${FOLDER}/*.cpp ${FOLDER}/*.hpp)
foreach(file IN LISTS files)
  file(STRINGS ${file} includes REGEX "${include}\"")
  list(FILTER includes EXCLUDE REGEX "\"(${ALLOWED})/[^/]*\"")
  if(includes)
    message(FATAL_ERROR "${file} may use only ${ALLOWED}, but has: ${includes}")
  endif()

  file(STRINGS ${file} includes REGEX "${include}<(${c_header}|${standard_header})>")
  list(FILTER includes EXCLUDE REGEX "<(${library_header})>")
  if(NAME STREQUAL platform)
    list(FILTER includes EXCLUDE REGEX "<filesystem>")  # for paths as text
  endif()
  if(includes AND NOT NAME MATCHES "^platform/")
    message(FATAL_ERROR "${file} may use only platform/ to reach the system, but has: ${includes}")
  endif()
endforeach()
file(TOUCH ${STAMP})
