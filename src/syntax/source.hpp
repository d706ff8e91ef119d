#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "syntax/diagnostic.hpp"

namespace impcheck {

/// Text that a user wrote, decoded. All input comes through here, so that every reader accepts
/// the same encodings and reports places in the same way.
class Source {
 public:
  /// Throws `InputError` if `bytes` are not text or are too many.
  Source(std::string name, std::string_view bytes);
  /// Reads a file, or standard input for `-`. Throws `InputError`.
  static Source fromFile(const std::string& path);

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }
  /// The line of a byte offset, from 1.
  std::size_t lineOf(std::size_t offset) const;

  Diagnostic error(std::size_t offset, std::string message) const;
  Diagnostic warning(std::size_t offset, std::string message) const;

 private:
  std::string name_;
  std::string text_;
  std::vector<std::size_t> lineStarts_;
};

}  // namespace impcheck
