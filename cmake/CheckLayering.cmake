# Fails if a file in FOLDER includes a project header from outside the folders in ALLOWED, which
# has `|` between their names. Touches STAMP if all is well.
file(GLOB files ${FOLDER}/*.cpp ${FOLDER}/*.hpp)
foreach(file IN LISTS files)
  file(STRINGS ${file} includes REGEX "^#include \"")
  list(FILTER includes EXCLUDE REGEX "^#include \"(${ALLOWED})/[^/]*\"")
  if(includes)
    message(FATAL_ERROR "${file} may use only ${ALLOWED}, but has: ${includes}")
  endif()
endforeach()
file(TOUCH ${STAMP})
