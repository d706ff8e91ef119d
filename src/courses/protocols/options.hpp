#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "courses/protocols/program_spelling.hpp"

namespace impcheck {

enum class Protocol : std::uint8_t {
  Json,  ///< one process, and a JSON line each way for a case
  Text,  ///< a process for each case, which reads a program and prints its variables
};

/// What an interpreter is known to lack, and so is never sent.
struct Omissions {
  std::vector<Kind> constructs;
  bool bigNumbers = false;  ///< values that need more than a signed 32-bit word
  bool longNames = false;   ///< names of more than one letter
  bool capitals = false;

  /// Adds what the words of `--without` name. Throws `InputError`.
  void add(std::string_view list);
  bool has(Kind kind) const;
};

/// How someone else's interpreter is run, and what it is sent.
struct InterpreterOptions {
  /// For `/bin/sh`.
  std::string command;
  Protocol protocol = Protocol::Json;
  ProgramSpelling spelling;
  Omissions without;
  /// Under the text protocol: whether `command` comes from `withInputApart`.
  bool takesInput = false;
  /// The time for the answer to a short run.
  double answerSeconds = 2;
  /// The extra time for the very first answer, for which the command may have to compile.
  double startSeconds = 8;
};

}  // namespace impcheck
