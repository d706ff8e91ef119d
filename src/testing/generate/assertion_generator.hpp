#pragma once

#include "testing/generate/expression_generator.hpp"

namespace impcheck {

/// Draws assertions of about a given number of nodes.
///
/// Binders take their names from the palette, so that they shadow and may capture. Most
/// quantifiers confine their variable, so that an evaluator can decide them without a solver.
class AssertionGenerator {
 public:
  AssertionGenerator(Terms& terms, Random& random, ExpressionGenerator& expressions,
                     const Palette& palette)
      : terms_(terms), random_(random), expressions_(expressions), palette_(palette) {}

  TermId assertion(std::size_t nodes, Scope scope);

 private:
  TermId quantified(std::size_t nodes, Scope scope);
  TermId factorialOrSum(std::size_t nodes, Scope scope);
  TermId comparedWith(TermId term, std::size_t nodes, Scope scope);

  Terms& terms_;
  Random& random_;
  ExpressionGenerator& expressions_;
  const Palette& palette_;
};

}  // namespace impcheck
