cmake_minimum_required(VERSION 3.25)
project(own_evaluator CXX)

# Uses an installed impcheck, or else fetches it: -DIMPCHECK_GIT=URL [-DIMPCHECK_TAG=COMMIT].
if(IMPCHECK_GIT)
  include(FetchContent)
  set(IMPCHECK_TAG main CACHE STRING "The commit, tag or branch of impcheck")
  FetchContent_Declare(impcheck GIT_REPOSITORY ${IMPCHECK_GIT} GIT_TAG ${IMPCHECK_TAG})
  FetchContent_MakeAvailable(impcheck)
else()
  find_package(impcheck 0.1 REQUIRED)
endif()
find_package(GTest REQUIRED)

enable_testing()
add_executable(evaluator_test evaluator_test.cpp)
target_link_libraries(evaluator_test PRIVATE impcheck::impcheck GTest::gtest_main)
add_test(NAME evaluator COMMAND evaluator_test)
impcheck_add_claim_tests(optimiser.claims OPTIONS --seed 7)
