#pragma once

#include <string>
#include <vector>

#include "loading/load.hpp"

namespace impcheck {

/// What a command works on: paths of files, with `-` for standard input, or the texts themselves.
struct Operands {
  std::vector<std::string> words;
  bool areTexts = false;

  /// The operand at `place`. Messages call a text `textName`. Throws `InputError`.
  Source load(const Files& files, std::size_t place, const std::string& textName) const {
    return areTexts ? Source(textName, words.at(place)) : loadSource(files, words.at(place));
  }
  /// A name for the text at `place`: `<claim>`, or `<claim 2>` among several.
  std::string nameOfText(const std::string& noun, std::size_t place) const {
    return "<" + noun + (words.size() > 1 ? " " + std::to_string(place + 1) : "") + ">";
  }
};

/// The error for a request that lacks an operand.
class MissingOperand : public InputError {
 public:
  using InputError::InputError;
};

}  // namespace impcheck
