#pragma once

#include "check/comparison.hpp"
#include "check/oracle.hpp"
#include "check/trial.hpp"
#include "semantics/evaluator.hpp"
#include "syntax/claim.hpp"

namespace impcheck {

/// Judges a claim on the reference evaluator.
class ClaimTrial final : public Trial {
 public:
  /// Without an oracle, no premise is proved unless its sides are the same, and only a repeated
  /// configuration is divergence.
  ClaimTrial(const Claim& claim, const CaseSpace& space, Terms& terms,
             std::unique_ptr<Oracle> oracle = nullptr);

  Judgement judge(const Case& tried, const Budget& budget) override;
  void explain(const Case& tried, const Budget& budget, const Narrator& narrator,
               Witness& witness) override;
  VarSet variables(const Case& /*tried*/) override { return claim_.concreteVariables(); }

 private:
  /// A statement's instance with its outcomes from one state.
  struct Runs {
    Statement statement;
    std::array<Outcomes, 2> outcomes;
    std::array<std::string, 2> whyEndless;
    Comparison comparison;
  };

  Statement instanceOf(const Statement& statement, const Case& tried);
  void run(Runs& runs, const State& initial, const Budget& budget, Observation observation);
  void compare(Runs& runs, Observation observation);
  bool certifyDivergence(const State& initial, const Budget& budget);
  bool premisesPassTests(const Case& tried, std::size_t states);
  Finding premisesProved(const Case& tried);
  Side sideOf(std::size_t index, const Outcome* focus, std::string label, const Case& tried,
              const Budget& budget, const Narrator& narrator);

  const Claim& claim_;
  const CaseSpace& space_;
  Terms& terms_;
  std::unique_ptr<Oracle> oracle_;
  std::unique_ptr<Evaluator> oneRun_;
  std::unique_ptr<Evaluator> allRuns_;  ///< null if no term can have several runs
  std::vector<Var> observed_;
  std::vector<State> premiseStates_;
  Runs conclusion_;
  Runs premise_;
};

}  // namespace impcheck
