#pragma once

#include "testing/space/number_source.hpp"

namespace impcheck {

/// Draws the arrays, the input and the choices of a state whose numbers are drawn already.
///
/// Claims about arrays mostly speak of the first few cells, and often assume that those are sorted
/// or hold some variable's value. So most arrays here have such a shape.
void drawArraysAndStreams(const CaseSpace& space, Random& random, NumberSource& numbers,
                          State& state);

}  // namespace impcheck
