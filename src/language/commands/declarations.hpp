#pragma once

#include "language/commands/piece.hpp"
#include "language/reading/term_builder.hpp"

namespace impcheck {

/// Throws the `InputError` for a declaration that could only be meant as a local one.
[[noreturn]] void refuseLocalVariables(const TokenReader& reader, const Token& declaration);

/// Warns where the declarations among `pieces`, of which `command` was made, do not do what they
/// seem to: they leave a variable out, overwrite an input, or hide that a variable is unset.
void warnOfDeclarations(const Pieces& pieces, TermId command, TermBuilder& builder);

}  // namespace impcheck
