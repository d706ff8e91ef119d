#pragma once

#include "results/illustration.hpp"
#include "testing/space/case_space.hpp"

namespace impcheck {

/// Charts of a sample of the first `count` cases of a space: their initial values, the sizes and
/// constructs of their terms, and the small-step rules that their programs fire. The programs are
/// the instances of `programs`, or if there are none the generated commands.
std::vector<Chart> chartsOfCases(const CaseSpace& space, const std::vector<TermId>& programs,
                                 std::uint64_t seed, std::uint64_t count);

}  // namespace impcheck
