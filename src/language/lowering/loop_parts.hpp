#pragma once

#include <optional>

#include "language/terms/term.hpp"

namespace impcheck {

/// A loop that is one test and one body. If it tests first, it goes on while the guard is true.
/// If it tests last, it ends once the guard is true.
struct LoopParts {
  bool testsFirst = true;
  TermId guard = noTerm;
  TermId body = noTerm;
};

/// The parts of such a loop, whether it is written or lowered. Nothing for any other command.
std::optional<LoopParts> loopPartsOf(const Terms& terms, TermId command);

/// Where the parts of such a loop are among the children of its node.
struct LoopLayout {
  bool testsFirst = true;
  std::size_t guard = 0;
  std::size_t body = 1;
};
std::optional<LoopLayout> loopLayoutOf(Kind kind);

}  // namespace impcheck
