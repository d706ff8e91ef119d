#pragma once

#include <filesystem>
#include <string_view>
#include <system_error>

namespace impcheck {

/// Does what `Files::replace` promises, by writing a draft and renaming it.
[[nodiscard]] std::error_code replaceFile(const std::filesystem::path& path, std::string_view text);

/// The error that `replaceFile` would give, as far as that can be seen without writing.
[[nodiscard]] std::error_code whyNotReplaceable(const std::filesystem::path& path);

}  // namespace impcheck
