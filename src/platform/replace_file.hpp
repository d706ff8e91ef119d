#pragma once

#include <filesystem>
#include <string_view>
#include <system_error>

namespace impcheck {

/// Makes `text` the content of the file at `path`, and gives the error if it cannot.
///
/// A regular file is replaced whole or not at all, even by a crash, and keeps its permissions. A
/// symbolic link is followed. A device or a pipe is written to, not replaced.
[[nodiscard]] std::error_code replaceFile(const std::filesystem::path& path, std::string_view text);

/// The error that `replaceFile` would give, as far as that can be seen without writing.
[[nodiscard]] std::error_code whyNotReplaceable(const std::filesystem::path& path);

}  // namespace impcheck
