#pragma once

#include <string>
#include <vector>

#include "results/result.hpp"

namespace impcheck {

/// How the outcomes of two sides differ, such as "x is 1 in left and 2 in right". Of their states,
/// only the `compared` variables count.
std::string differenceInWords(const Side& one, const Side& other,
                              const std::vector<std::string>& compared);

/// An outcome as it follows "can", such as "end with x = 1" or "print 1 and diverge".
std::string possibilityInWords(const OutcomeView& outcome);

}  // namespace impcheck
