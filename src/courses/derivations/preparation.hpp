#pragma once

#include "courses/derivation_files/written.hpp"
#include "courses/derivations/configuration_matcher.hpp"

namespace impcheck {

/// Makes the terms of a derivation those that the rules work on. Each subscript gets the length
/// that the first program declares for its array. The rules for calls have dynamic scope, so under
/// any other, the names of the first program that could be captured are changed.
void prepareTerms(WrittenDerivation& written);

/// A course may keep such names apart in another way, with environments, say. So a step of a
/// renamed program is wrong for sure only if it claims an ending that the program does not have.
/// Otherwise this leaves `finding` open.
void allowForRenaming(const WrittenDerivation& written, const Budget& budget,
                      StepsFinding& finding);

}  // namespace impcheck
