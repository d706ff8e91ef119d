#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "language/reading/term_builder.hpp"
#include "language/reading/text_shape.hpp"
#include "language/tokens/source.hpp"

namespace impcheck {

struct ReadOptions {
  /// The sort that the text must have; by default a command or an expression.
  std::optional<Sort> sort;
  bool greedyBodies = false;
  /// The shape of what the text is compared with, which settles a lone `x = 1`.
  TextShape beside = TextShape::Either;
  /// The initial state that the program will be run with. Some warnings depend on it.
  Inputs inputs;
  /// A few spellings stand for different terms under different settings.
  Settings settings;
  /// Whether the program is about to be run. If it is one block, that block's variables then stay
  /// in the state, so that they are shown.
  bool isRun = false;
  /// Whether it is given an input, so that `k := input` reads.
  bool hasInput = false;
  /// Whether the text is a part of a program, which may call procedures that it does not declare,
  /// and whose `return` stays one.
  bool isPart = false;
  /// If set, the term is kept as it was written, and recorded here as the only passage.
  Transcript* transcript = nullptr;
};

/// Reads all of `source` as one term, and drops the annotations of a command. Throws `InputError`.
TermId readTerm(const Source& source, Terms& terms, Diagnostics& warnings,
                const ReadOptions& options = {});

/// Reads names with commas between them. Throws `InputError`.
std::vector<Var> readVariables(const Source& source, Terms& terms);

}  // namespace impcheck
