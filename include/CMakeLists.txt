# The library behind the public header. Its users see no other header.
add_library(impcheck_api STATIC ${PROJECT_SOURCE_DIR}/src/api/impcheck.cpp)
add_library(impcheck::impcheck ALIAS impcheck_api)
target_include_directories(impcheck_api PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_features(impcheck_api PUBLIC cxx_std_17)
target_compile_definitions(impcheck_api PRIVATE IMPCHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(impcheck_api PRIVATE impcheck_check impcheck_report)
impcheck_warnings(impcheck_api)
