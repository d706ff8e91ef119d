// libFuzzer's way in to the reader that this program is named after.

#include <cerrno>
#include <cstdint>

#include "fuzz/readers.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chose the name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  for (const impcheck::FuzzedReader& reader : impcheck::fuzzedReaders()) {
    if (!std::string_view(program_invocation_short_name).ends_with(reader.name)) continue;
    reader.accepts({reinterpret_cast<const char*>(data), size});
  }
  return 0;
}
