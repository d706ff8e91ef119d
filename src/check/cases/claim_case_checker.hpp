#pragma once

#include "check/cases/endless_runs.hpp"
#include "check/cases/oracle.hpp"
#include "check/cases/premises.hpp"
#include "check/cases/statement_runner.hpp"
#include "language/terms/claim.hpp"
#include "testing/search/case_checker.hpp"

namespace impcheck {

/// Judges a claim on the reference evaluator.
class ClaimCaseChecker final : public CaseChecker {
 public:
  /// Without an oracle, no premise is proved unless its sides are the same, only a repeated
  /// configuration is divergence, and an assertion that evaluation leaves open is undecided.
  ClaimCaseChecker(const Claim& claim, const CaseSpace& space, Terms& terms,
                   std::unique_ptr<Oracle> oracle = nullptr);

  CaseResult judge(const Case& tried, const Budget& budget) override;
  void explain(const Case& tried, const Budget& budget, const OutcomeFormatter& formatter,
               Witness& witness) override;
  VarSet variables(const Case& /*tried*/) override { return claim_.concreteVariables(); }

 private:
  void instantiateFor(const Case& tried);
  void applyToArguments(const Case& tried, const Budget& budget, Observation observation);
  bool certifyDivergence(const State& initial, const Budget& budget);
  void certifyLack(const State& initial);
  Side sideOf(std::size_t index, const Outcome* focus, std::string label, const Case& tried,
              const Budget& budget, const OutcomeFormatter& formatter);
  void explainTriple(const Budget& budget, Witness& witness);

  const Claim& claim_;
  Terms& terms_;
  std::unique_ptr<Oracle> oracle_;
  StatementRunner runner_;
  std::optional<Premises> premises_;
  std::vector<Var> observed_;
  /// The instance of an assumption that the source of cases may have had to leave open.
  TermId openAssumption_ = noTerm;
  StatementRuns conclusion_;
  /// The arguments that both sides of `conclusion_` have been given.
  std::vector<TermId> arguments_;
  Statement unapplied_;
  std::array<std::optional<EndlessRun>, 2> endless_;
};

}  // namespace impcheck
