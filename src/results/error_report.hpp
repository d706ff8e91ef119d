#pragma once

#include <string>
#include <vector>

namespace impcheck {

/// What stands in the place of a report when the input is bad, so that nobody reads an old one.
struct ErrorReport {
  struct Error {
    std::string message;
    std::string file;      ///< empty if it is about no file
    std::size_t line = 0;  ///< 0 if it is about the whole file
    std::size_t column = 0;
    /// As a terminal shows it: with its place, its source line and its notes.
    std::string text;
  };

  static constexpr const char* headline = "the input has an error, so there are no results";
  std::vector<Error> errors;
};

}  // namespace impcheck
