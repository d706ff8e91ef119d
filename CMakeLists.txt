cmake_minimum_required(VERSION 3.25)
project(impcheck VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Equivalence and determinism checker for IMP")

option(IMPCHECK_TESTS "Build the tests and benchmarks" ${PROJECT_IS_TOP_LEVEL})
option(IMPCHECK_FUZZ "Add the libFuzzer targets, which need clang++" OFF)
option(IMPCHECK_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

# Most of the time for a small file goes into library headers, so each folder is compiled as one.
if(NOT DEFINED CMAKE_UNITY_BUILD)
  set(CMAKE_UNITY_BUILD ON)
endif()
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
# The modules go into the shared library too, and are private to it.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

find_package(Threads REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PkgConfig REQUIRED)
pkg_check_modules(GMP REQUIRED IMPORTED_TARGET gmp gmpxx)
pkg_check_modules(Z3 REQUIRED IMPORTED_TARGET z3)
pkg_check_modules(UTF8PROC REQUIRED IMPORTED_TARGET libutf8proc)

enable_testing()
include(cmake/Modules.cmake)
include(cmake/ImpcheckClaimTests.cmake)
add_subdirectory(src)
add_subdirectory(include)
add_subdirectory(reports)
add_subdirectory(packaging)

if(IMPCHECK_TESTS)
  add_subdirectory(tests)
  add_subdirectory(benchmarks)
endif()
