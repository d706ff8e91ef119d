#pragma once

#include <span>
#include <string_view>

namespace impcheck {

/// A reader of what users or their programs write, with checks of what it makes of any bytes.
struct FuzzedReader {
  /// Also that of its folder in corpus/.
  std::string_view name;
  /// Throws `InputError` for bytes that the reader refuses. Any other exception is a fault.
  void (*read)(std::string_view bytes);

  /// Whether the reader takes `bytes`. Throws `std::logic_error` if it refuses them badly.
  bool accepts(std::string_view bytes) const;
};

std::span<const FuzzedReader> fuzzedReaders();

}  // namespace impcheck
