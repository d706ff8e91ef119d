# Each NAME_benchmark.cpp is one program, benchmarks/NAME_benchmark.
file(GLOB sources CONFIGURE_DEPENDS *_benchmark.cpp)
foreach(source IN LISTS sources)
  cmake_path(GET source STEM name)
  add_executable(${name} ${source})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(${name} PRIVATE impcheck_properties fmt::fmt)
  target_compile_definitions(${name} PRIVATE IMPCHECK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  impcheck_warnings(${name})
endforeach()

set(tests ${PROJECT_SOURCE_DIR}/tests)
target_sources(mutant_benchmark PRIVATE ${tests}/mutants/mutants.cpp ${tests}/mutants/mutant_steps.cpp)
target_include_directories(mutant_benchmark PRIVATE ${tests})
