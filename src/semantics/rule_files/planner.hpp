#pragma once

#include "language/tokens/source.hpp"
#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// Orders the premises and conditions of a rule so that each needs only letters that earlier ones
/// determine. Throws an `InputError` at a letter that nothing determines.
///
/// Conditions come as early as they can, and premises on expressions before those on commands, so
/// that a search does not run a branch which the rule's guard rules out.
Plan planOf(const Rule& rule, const Source& source);

}  // namespace impcheck
