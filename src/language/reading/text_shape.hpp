#pragma once

#include <cstdint>

namespace impcheck {

/// What some text is, as far as it alone can tell. `x = 1` is `Either`.
enum class TextShape : std::uint8_t { Expression, Command, Either };

}  // namespace impcheck
