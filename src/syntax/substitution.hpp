#pragma once

#include <span>
#include <string>

#include "syntax/term.hpp"

namespace impcheck {

/// `term[variable |-> replacement]`, for an expression without metavariables.
TermId substitute(Terms& terms, TermId term, Var variable, TermId replacement);

/// A name that stands for any term of its sort.
struct Metavariable {
  Var name{};
  Sort sort = Sort::Aexp;
};

/// Replaces each metavariable of `pattern` by its binding, all at once, and carries out the
/// substitutions that `pattern` spells. A `Var` is bound to a variable node. A metavariable that
/// is bound to `noTerm` stays as it is.
TermId instantiate(Terms& terms, TermId pattern, std::span<const Metavariable> given,
                   std::span<const TermId> bindings);

}  // namespace impcheck
