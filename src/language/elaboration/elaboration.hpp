#pragma once

#include "language/reading/term_builder.hpp"

namespace impcheck {

/// Turns a command as it was put together into a term of the language. That takes the whole
/// command, since procedures and arrays may be used before anything says what they are.
/// `declared` are its global variables that have a declaration. Throws `InputError`.
TermId elaborate(TermBuilder& builder, TermId command, const std::set<Var>& declared);

}  // namespace impcheck
