#pragma once

#include <string>
#include <string_view>

namespace impcheck {

/// Turns the items that a program prints into text for a terminal, one at a time. Each has a line,
/// unless the program prints line breaks itself.
class OutputLayout {
 public:
  explicit OutputLayout(bool programBreaksLines) : programBreaksLines_(programBreaksLines) {}

  /// Control characters other than line breaks and tabs are replaced.
  std::string add(std::string_view item);
  /// What ends the last line.
  std::string finish();

 private:
  bool programBreaksLines_;
  char last_ = '\n';
};

}  // namespace impcheck
