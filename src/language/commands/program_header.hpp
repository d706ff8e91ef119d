#pragma once

#include "language/reading/term_builder.hpp"

namespace impcheck {

/// What stands before the command of `program N(x, y);` or `program N pre A post B is c end`.
struct ProgramHeader {
  Names variables;
  /// Several clauses are joined by `and`; `noTerm` if there is none.
  TermId pre = noTerm;
  TermId post = noTerm;
  /// The word of the first clause; null if there is none.
  const Token* contract = nullptr;
  /// Whether it ends with an `is`, which an `end` will close.
  bool opensBody = false;
};

/// Whether such a header starts here, and not a claim file's `program N = c`.
bool atProgramHeader(const TokenReader& reader);
/// Whether one starts here that has a `pre` or a `post`.
bool atContract(const TokenReader& reader);

ProgramHeader readProgramHeader(TermBuilder& builder);

}  // namespace impcheck
