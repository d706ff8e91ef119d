#pragma once

#include <functional>
#include <string>
#include <vector>

#include "language/printing/spelling.hpp"
#include "language/terms/variables.hpp"
#include "proof/hoare/rules.hpp"
#include "proof/hoare/weakest_precondition.hpp"
#include "semantics/big_step/derivation_search.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "semantics/small_step/stepper.hpp"

namespace impcheck {

/// The definitions that the properties are about. A test swaps one for a broken one, to show that
/// the property notices.
struct Subject {
  std::function<std::unique_ptr<Evaluator>(Style, Terms&, const Settings&, bool nondeterministic)>
      makeEvaluator;
  std::vector<BigStepRule> bigStepRules;
  std::function<std::vector<StepRule>(Grain)> stepRules;
  /// Makes an evaluator that applies Γⁿ(⊥) of the loops that it is given; `n` is read at each run.
  std::function<std::unique_ptr<Evaluator>(Terms&, const Settings&, const std::uint64_t& n)>
      makeApproximant;
  std::function<TermId(Terms&, TermId term, Var variable, TermId replacement)> substitute;
  std::function<VarSet(const Terms&, TermId)> freeVariables;
  std::function<VarSet(const Terms&, TermId)> modifiedVariables;
  /// Every node of a term, as a walk of its tree meets them.
  std::function<std::vector<Node>(const Terms&, TermId)> nodes;
  Spelling spelling;
  std::vector<HoareRule> hoareRules;
  std::function<decltype(impcheck::weakestPrecondition)> weakestPrecondition;

  /// The product's own definitions.
  static Subject builtIn();
};

}  // namespace impcheck
