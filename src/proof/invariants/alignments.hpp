#pragma once

#include "proof/graphs/product.hpp"

namespace impcheck::prove {

/// The ways to align the problem's programs that are worth a try, the likeliest first. Strides and
/// offsets come from counting iterations in runs from `inputs`.
std::vector<Alignment> alignmentsOf(const Problem& problem, const std::vector<Valuation>& inputs);

}  // namespace impcheck::prove
