# Writes the sample reports with the command IMPCHECK. With ONLY_COMPARE, fails if one is stale.

function(sample name)
  execute_process(COMMAND ${IMPCHECK} ${ARGN} WORKING_DIRECTORY ${CMAKE_CURRENT_LIST_DIR}/..
                  OUTPUT_VARIABLE fresh RESULT_VARIABLE status)
  if(NOT status EQUAL 0)
    message(FATAL_ERROR "The command for reports/${name} ended with ${status}:\n${fresh}")
  endif()
  set(file ${CMAKE_CURRENT_LIST_DIR}/${name})
  if(NOT ONLY_COMPARE)
    file(WRITE ${file} "${fresh}")
    return()
  endif()
  file(READ ${file} kept)
  if(NOT kept STREQUAL fresh)
    message(SEND_ERROR "reports/${name} is stale; run: cmake --build build --target reports")
  endif()
endfunction()

# With --cases, the clock cannot cut testing short on a slow machine.
set(repeatable --seed 1 --cases 2000 --no-timings --no-prove)

sample(properties.txt props ${repeatable})
sample(laws.txt check examples/laws.claims ${repeatable})
sample(optimisations.md check examples/optimisations.claims ${repeatable} --format markdown)
sample(programs.json check examples/programs.claims ${repeatable} --format json)
sample(programs.junit.xml check examples/programs.claims ${repeatable} --format junit)
foreach(show steps tree approximants)
  sample(factorial-${show}.txt run examples/factorial.imp --state x=3 --show ${show})
endforeach()
