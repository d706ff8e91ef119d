cmake_minimum_required(VERSION 3.25)
project(rapidcheck_example CXX)

set(CMAKE_CXX_STANDARD 20)
find_package(impcheck 0.1 REQUIRED)
find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)

enable_testing()
add_executable(skip_test skip_test.cpp)
target_link_libraries(skip_test PRIVATE impcheck::impcheck rapidcheck GTest::gtest_main)
add_test(NAME skip COMMAND skip_test)
