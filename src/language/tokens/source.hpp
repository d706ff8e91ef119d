#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "language/messages/diagnostic.hpp"

namespace impcheck {

/// Text that a user wrote, decoded. All input comes through here, so that every reader accepts
/// the same encodings and reports places in the same way.
class Source {
 public:
  /// Throws `InputError` if `bytes` are not text or are too many.
  Source(std::string name, std::string_view bytes);

  const std::string& name() const { return name_; }
  std::string_view text() const { return text_; }
  /// The number of Markdown blocks that the text was taken from.
  std::size_t fencedBlocks() const { return fencedBlocks_; }
  /// The whole file with `code` in the place of the text. Requires at most one Markdown block.
  std::string withCode(std::string_view code) const {
    return std::string(beforeCode_).append(code) + afterCode_;
  }
  /// The line of a byte offset, from 1.
  std::size_t lineOf(std::size_t offset) const;

  Diagnostic error(std::size_t offset, std::string message) const;
  Diagnostic warning(std::size_t offset, std::string message) const;

 private:
  void keepInsideFences();

  std::string name_;
  std::string text_;
  std::vector<std::size_t> lineStarts_;
  std::size_t fencedBlocks_ = 0;
  std::string beforeCode_;
  std::string afterCode_;
};

}  // namespace impcheck
