#pragma once

#include "language/reading/term_builder.hpp"

namespace impcheck {

/// `command` with the effects of its expressions made commands of their own. Each runs just before
/// its value is needed, and only if it is; operands to its left are evaluated before it.
TermId hoistEffects(TermBuilder& builder, TermId command);

}  // namespace impcheck
