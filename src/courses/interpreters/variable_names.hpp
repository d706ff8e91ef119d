#pragma once

#include <array>
#include <vector>

#include "courses/protocols/options.hpp"
#include "testing/space/case_space.hpp"

namespace impcheck {

/// The first variables of an interpreter's space, `x y z w`, which most programs keep to.
constexpr std::size_t plainVariables = 4;
/// The first variables, each of which is a small letter.
constexpr std::size_t letterVariables = 26;

/// Names that a careless lexer or table takes for one another, or for something else.
using LookAlikes = std::array<Var, plainVariables>;

/// Adds to a space of `x y z w` the other letters, and the look-alikes that the interpreter takes.
void addVariables(CaseSpace& space, const InterpreterOptions& options);
/// The sets of look-alikes that `addVariables` has put in `terms`.
std::vector<LookAlikes> lookAlikesIn(Terms& terms);

}  // namespace impcheck
