#pragma once

#include <span>
#include <string>

#include "language/terms/term.hpp"

namespace impcheck {

/// `term[variable |-> replacement]`, for a term without metavariables. Where the variable is
/// assigned or subscripted, it is replaced only by another variable.
/// A binder that would capture a variable of `replacement` is renamed. That may add a name to
/// `terms`, but the name stays bound, so states need no slot for it.
TermId substitute(Terms& terms, TermId term, Var variable, TermId replacement);

/// The same binder with `name` for its variable. `name` must not be free in its scope.
Node renameBinder(Terms& terms, Node binder, Var name);

/// A name that stands for any term of its sort.
struct Metavariable {
  Var name{};
  Sort sort = Sort::Aexp;
};

/// Replaces each metavariable of `pattern` by its binding, all at once, and carries out the
/// substitutions that `pattern` spells. A `Var` is bound to a variable node. A metavariable that
/// is bound to `noTerm` stays as it is. A binder of `pattern` binds in the bindings too: that is
/// what lets a claim speak of `forall x. A` for any `A`.
TermId instantiate(Terms& terms, TermId pattern, std::span<const Metavariable> given,
                   std::span<const TermId> bindings);

}  // namespace impcheck
