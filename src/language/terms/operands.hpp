#pragma once

#include <functional>
#include <vector>

#include "language/terms/term.hpp"

// The operands of a primitive command are the numbers and conditions that it evaluates before it
// does anything else. They are in the order of evaluation, so the subscripts of a multiple
// assignment come before its right sides.

namespace impcheck {

std::vector<TermId> operandsOf(const Terms& terms, const Node& command);

/// `command` with each operand replaced by its image. `add` puts a changed list in the arena.
Node withOperands(const Terms& terms, Node command, const std::function<TermId(TermId)>& image,
                  const std::function<TermId(const Node&)>& add);

}  // namespace impcheck
