# One libFuzzer program, fuzz_READER, for each folder of the corpus. scripts/fuzz builds and runs them.
add_library(fuzzed_readers STATIC EXCLUDE_FROM_ALL ../readers.cpp)
target_include_directories(fuzzed_readers PUBLIC ${PROJECT_SOURCE_DIR}/tests)
target_link_libraries(fuzzed_readers PUBLIC impcheck_courses)

file(GLOB folders CONFIGURE_DEPENDS ../corpus/*)
foreach(folder IN LISTS folders)
  cmake_path(GET folder FILENAME reader)
  add_executable(fuzz_${reader} EXCLUDE_FROM_ALL entry.cpp)
  target_link_libraries(fuzz_${reader} PRIVATE fuzzed_readers)
  target_link_options(fuzz_${reader} PRIVATE -fsanitize=fuzzer)
endforeach()
