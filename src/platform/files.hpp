#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

namespace impcheck {

/// What a path leads to. Devices and pipes are `Other`.
enum class FileKind : std::uint8_t { Missing, Regular, Folder, Link, Other };

/// The files that a command may read and write. Any thread may call it. A function that takes
/// `error` sets it on failure and clears it on success.
class Files {
 public:
  virtual ~Files() = default;

  /// Follows links. What cannot be looked at is `Missing`.
  virtual FileKind kindOf(const std::string& path) const = 0;
  /// As `kindOf`, but does not follow a link at the end of the path.
  virtual FileKind kindOfEntry(const std::string& path, std::error_code& error) const = 0;
  /// The paths of a folder's entries, in the order of their names.
  virtual std::vector<std::string> entriesOf(const std::string& folder,
                                             std::error_code& error) const = 0;
  /// Whether both paths lead to one file or folder, which exists.
  virtual bool areSame(const std::string& a, const std::string& b) const = 0;
  /// The absolute path without links. The file need not exist.
  virtual std::string resolved(const std::string& path) const = 0;

  /// The bytes of a file. Reading stops soon after `mostBytes`, so a longer result is cut short.
  virtual std::string read(const std::string& path, std::size_t mostBytes,
                           std::error_code& error) const = 0;
  /// As `read`, for standard input.
  virtual std::string readInput(std::size_t mostBytes, std::error_code& error) const = 0;

  /// Makes `text` the content of a file. A regular file is replaced whole or not at all, even by a
  /// crash, and keeps its permissions. A link is followed. A device or a pipe is written to.
  [[nodiscard]] virtual std::error_code replace(const std::string& path, std::string_view text) = 0;
  /// The error that `replace` would give, as far as that can be seen without writing.
  [[nodiscard]] virtual std::error_code whyNotReplaceable(const std::string& path) const = 0;
  /// Makes a folder and those above it, unless they exist.
  [[nodiscard]] virtual std::error_code makeFolder(const std::string& path) = 0;
  /// Runs `work` while nobody else is in this function for the same file.
  virtual void whileLocked(const std::string& path, const std::function<void()>& work) = 0;
};

/// The files of this machine.
Files& systemFiles();

}  // namespace impcheck
