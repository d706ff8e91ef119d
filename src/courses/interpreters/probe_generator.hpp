#pragma once

#include <vector>

#include "courses/interpreters/edge_numbers.hpp"
#include "testing/space/case_space.hpp"

namespace impcheck {

/// Draws programs without loops, in which the value of every expression shows in the final state.
/// Each function gives a command, and sets in `state` the variables that it reads.
class ProbeGenerator {
 public:
  ProbeGenerator(const CaseSpace& space, Terms& terms, Random& random, std::size_t mostBits);

  /// A few expressions of any shape. Some operands get stuck, which shows what is evaluated.
  TermId expressions(State& state);
  /// Every operator on one pair of operands.
  TermId operatorTable(std::uint64_t serial, State& state);
  /// Something that may overflow a fixed table or stack: a deep expression, or many commands over
  /// many variables.
  TermId oversized(State& state);

 private:
  void startCase(std::size_t variables, State& state);
  TermId leaf();
  TermId number(std::size_t operators);
  TermId condition(std::size_t operators);
  TermId stuckCondition();
  TermId deepExpression(Sort sort);
  /// A command that leaves the value of an expression in the variable at this place in the space.
  TermId record(std::size_t place, TermId expression);

  const CaseSpace& space_;
  Terms& terms_;
  Random& random_;
  std::size_t mostBits_;
  EdgeNumbers numbers_;
  std::vector<Kind> allOperators_;
  std::vector<Kind> relations_;
  std::vector<Kind> connectives_;
  std::vector<Kind> truths_;
  bool hasConditions_;
  // Of the case being drawn:
  std::vector<Kind> operators_;
  std::size_t readable_ = 0;
  std::size_t unaryPercent_ = 0;
  std::size_t stuckPercent_ = 0;
};

}  // namespace impcheck
