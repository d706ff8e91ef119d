#pragma once

#include <span>

#include "language/reading/term_builder.hpp"
#include "language/terms/variables.hpp"

namespace impcheck {

/// What a program or a claim does with its variables.
struct VariableUses {
  VarSet read;
  VarSet assigned;
  /// Those that an initial state, a precondition or an assumption speaks of.
  VarSet inputs;
  /// Those that an initial state gives values to.
  VarSet initialised;
};

/// Warns of names in `terms` that differ only in letters which look alike. A warning is placed in
/// one of `texts`, from which the terms were read.
void warnOfLookAlikes(const Terms& terms, std::span<const TokenReader> texts);

/// As `warnOfLookAlikes`, and also of a variable that is read without a value, if something else
/// was likely meant: the same name in another case, or a word such as `input`.
void warnOfNames(const Terms& terms, const VariableUses& uses, std::span<const TokenReader> texts);

}  // namespace impcheck
