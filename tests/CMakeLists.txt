find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Python3 REQUIRED COMPONENTS Interpreter)
include(GoogleTest)

# The folders mirror those of src/. The tests of each layer are one program, tests/LAYER_tests, and
# what they share is in support/.
file(GLOB support CONFIGURE_DEPENDS support/*.cpp support/*.hpp)
add_library(test_support STATIC ${support})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC impcheck_driver impcheck::impcheck GTest::gmock
                                          rapidcheck fmt::fmt)
target_compile_definitions(test_support PUBLIC IMPCHECK_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(test_support PUBLIC -O0)  # the time goes into the product, not the tests
impcheck_warnings(test_support)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} *_test.cpp)
list(FILTER sources EXCLUDE REGEX ^stored/)  # cli.test_install builds those as a user would
list(TRANSFORM sources REPLACE "/.*" "" OUTPUT_VARIABLE folders)
list(REMOVE_DUPLICATES folders)
foreach(folder IN LISTS folders)
  file(GLOB_RECURSE files CONFIGURE_DEPENDS ${folder}/*.cpp)
  list(FILTER files EXCLUDE REGEX /driver/entry)
  add_executable(${folder}_tests ${files})
  set_target_properties(${folder}_tests PROPERTIES UNITY_BUILD_MODE GROUP
                        RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  foreach(file IN LISTS files)
    cmake_path(GET file PARENT_PATH parent)
    cmake_path(GET parent FILENAME group)
    set_source_files_properties(${file} PROPERTIES UNITY_GROUP ${group})
  endforeach()
  target_link_libraries(${folder}_tests PRIVATE test_support GTest::gmock_main)
  impcheck_warnings(${folder}_tests)
  gtest_discover_tests(${folder}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       NO_PRETTY_VALUES)
endforeach()

# The mutants are evaluators, and as hard at work as those of the product.
set_source_files_properties(mutants/mutant_steps.cpp PROPERTIES COMPILE_OPTIONS -O2)

if(IMPCHECK_FUZZ)
  add_subdirectory(fuzz/driver)
endif()

# Tests of the command as users run it.
file(GLOB scripts CONFIGURE_DEPENDS cli/test_*.py)
if(CMAKE_CXX_FLAGS_DEBUG MATCHES -fsanitize)
  list(FILTER scripts EXCLUDE REGEX test_install)  # nobody installs such a build
endif()
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  add_test(NAME cli.${name} COMMAND Python3::Interpreter -m unittest ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/cli)
  set_tests_properties(cli.${name} PROPERTIES ENVIRONMENT IMPCHECK=$<TARGET_FILE:impcheck>)
endforeach()
