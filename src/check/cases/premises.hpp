#pragma once

#include <vector>

#include "check/cases/statement_runner.hpp"
#include "testing/space/assumption.hpp"

namespace impcheck {

/// The `suppose` clauses of a claim. They speak of all states, so tests can only rule a case out:
/// a counterexample counts once they are proved.
class Premises {
 public:
  /// `oracle` may be null, and must outlive this.
  Premises(const Claim& claim, const CaseSpace& space, Terms& terms, Oracle* oracle);

  /// Whether they pass on a few states, so that the case is worth running.
  bool plausible(const Case& tried);
  /// What a case that fails or is suspect comes to, once its premises are weighed.
  Finding weigh(const Case& tried, const Statement& conclusion, Finding finding,
                const Budget& budget);
  /// `Holds` if all are proved, `Fails` if one is refuted, and otherwise `Undecided`.
  Finding proved(const Case& tried);

 private:
  bool passSample(const Case& tried, std::size_t states);
  Finding alongRuns(const Case& tried, const Statement& conclusion, Budget budget);
  Finding from(const State& state, const Budget& budget);

  const Claim& claim_;
  Terms& terms_;
  Oracle* oracle_;
  StatementRunner runner_;
  Assumption steering_;
  std::vector<State> sample_;
  StatementRuns premise_;
};

}  // namespace impcheck
