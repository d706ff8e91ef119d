#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "results/outcome_view.hpp"

namespace impcheck {

/// One case as an interpreter gets it, with what is known of the right answer.
struct Question {
  /// Without its last line break.
  std::string request;
  /// Those of the program, by name.
  std::vector<std::string> variables;
  std::uint64_t iterations = 0;
  bool getsStuck = false;
};

/// What an interpreter did with a question.
struct Answer {
  enum class Type : std::uint8_t { Final, Stuck, Crash, Hang, Garbage, Flood, Interrupted };

  Type type = Type::Final;
  /// The variables that it gave. A value that is a whole number is in canonical form.
  NamedValues state;
  /// Unless it is `Final`: what went wrong, as the end of a sentence about the interpreter.
  std::string problem;
  std::string output;
  std::string errors;
};

}  // namespace impcheck
