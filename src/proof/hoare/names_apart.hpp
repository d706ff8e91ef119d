#pragma once

#include <map>
#include <string>

#include "language/terms/variables.hpp"

namespace impcheck {

/// As `freshVariable`, but never a name that the arena has for the other sort.
Var freshName(Terms& terms, std::string name, const VarSet& taken, bool isArray = false);

/// A command in which no local or parameter has the name of another variable that is alive at the
/// same time, and no two procedures have one name. Under static scope it does what the written one
/// does. To reason about it, a block can be taken for an assignment, and a call for its body.
struct NamesApart {
  TermId command = noTerm;
  /// The written name of each variable that was renamed.
  std::map<Var, Var> writtenNames;
};

/// `outside` has the variables of the assertions around `command`. Requires that there is no
/// metavariable.
NamesApart withNamesApart(Terms& terms, TermId command, const VarSet& outside);

/// The assignment that gives a local or a parameter its value, which is a number or an array.
TermId bindingOf(Terms& terms, Var variable, TermId value);

}  // namespace impcheck
