#pragma once

#include "language/commands/piece.hpp"
#include "language/reading/term_builder.hpp"

namespace impcheck {

/// Throws the `InputError` for a declaration that could only be meant as a local one.
[[noreturn]] void refuseLocalVariables(const TokenReader& reader, const Token& declaration);

/// Warns of misleading declarations among the `pieces` of `command`: ones that leave a variable
/// out, overwrite an input, or hide that a variable is unset.
void warnOfDeclarations(const Pieces& pieces, TermId command, TermBuilder& builder);

}  // namespace impcheck
