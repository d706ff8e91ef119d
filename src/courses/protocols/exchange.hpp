#pragma once

#include <cstdint>
#include <optional>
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
  /// Whether the run is stuck or raised, which plain text does not tell apart.
  bool getsStuck = false;
};

/// What an interpreter did with a question.
struct Answer {
  /// Those up to `Stuck` are outcomes, and the others are failures to give one.
  // clang-format off
  enum class Type : std::uint8_t {
    Final, Raised, None, Stuck, Crash, Hang, Garbage, Flood, Interrupted
  };
  // clang-format on

  Type type = Type::Final;
  /// The variables that it gave. A whole number or an array is in canonical form.
  NamedValues state;
  /// For `Raised`.
  std::string name;
  /// What the run printed and left unread, and the values that `havoc` took, if it says so.
  std::optional<Items> printed;
  std::optional<Items> unread;
  std::optional<Items> choices;
  /// Unless it is an outcome: what went wrong, as the end of a sentence about the interpreter.
  std::string problem;
  std::string output;
  std::string errors;
};

}  // namespace impcheck
