#pragma once

#include "proof/graphs/problem.hpp"

namespace impcheck::prove {

/// What an invariant at one location is likely to be made of.
struct Vocabulary {
  /// The symbols that matter here: those that never change first, then counters, then the rest.
  Exprs symbols;
  /// The symbols that never change, and the counters.
  ExprSet simple;
  /// Quotients, remainders, products and calls that the programs compute.
  Exprs terms;
  /// Small sets of symbols that depend only on each other.
  std::vector<Exprs> families;
  /// The comparisons that decide the next step, with their negations and off-by-one variants.
  Exprs guards;
  /// The other comparisons of the claim, with the same variants.
  Exprs atoms;
  /// Conditions on which to split the states into cases.
  Exprs splits;
  /// Larger formulas that may be invariant as they stand.
  Exprs formulas;
  /// Numbers that may be bounds, in order.
  std::vector<Integer> thresholds;
};

/// For each location of a product of the problem's programs.
std::vector<Vocabulary> vocabularyOf(const Problem& problem, const Graph& product);

}  // namespace impcheck::prove
