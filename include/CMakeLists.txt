# The library behind the public headers. It is shared and exports only what they declare, so its
# users need none of the product's own dependencies but GMP.
file(GLOB sources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/src/api/*.cpp)
add_library(impcheck_api SHARED ${sources})
add_library(impcheck::impcheck ALIAS impcheck_api)
set_target_properties(impcheck_api PROPERTIES OUTPUT_NAME impcheck EXPORT_NAME impcheck
                      VERSION ${PROJECT_VERSION} SOVERSION 0)
target_include_directories(impcheck_api PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
target_compile_features(impcheck_api PUBLIC cxx_std_17)
target_compile_definitions(impcheck_api PRIVATE IMPCHECK_VERSION="${PROJECT_VERSION}")
target_link_libraries(impcheck_api PUBLIC gmpxx gmp PRIVATE impcheck_driver)
impcheck_warnings(impcheck_api)
