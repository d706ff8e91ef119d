#pragma once

#include <string>
#include <string_view>

namespace impcheck {

/// Eight hexadecimal digits that tell texts apart, the same on every machine.
std::string checksumOf(std::string_view text);

}  // namespace impcheck
