#pragma once

#include "check/prover/solver_oracle.hpp"
#include "proof/strategy/prover.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// The work on one claim, in which testing and the prover help each other. Each step improves
/// `result`, and whatever the prover suggests is replayed and shrunk like any other case.
class ClaimChecker {
 public:
  ClaimChecker(const Claim& claim, const CheckOptions& options, Result& result);

  /// When the prover must stop.
  const Deadline& deadline() const { return proverDeadline_; }
  bool isSettled() const {
    return result_.verdict == Verdict::Proved || result_.verdict == Verdict::Refuted;
  }

  /// A round of testing, which is all of it unless many cases were asked for.
  void testFirst();
  /// Gives the proof, if it finds one.
  std::optional<prove::Proof> tryProver();
  /// The cases that `testFirst` left.
  void testRest();

 private:
  bool testWithOracle();
  bool testWithMoreFuel();
  bool follow(const prove::CandidateCase& candidate);
  std::optional<Case> caseOf(const prove::CandidateCase& candidate, Terms& terms) const;
  bool adopt(Result other);

  const Claim& claim_;
  const CheckOptions& options_;
  Result& result_;
  CheckOptions firstRound_;
  Deadline testDeadline_;
  Deadline proverDeadline_;
  SolverOracles oracles_;
  TestPlan plain_;
  TestPlan advised_;
  bool vacuous_ = false;
};

}  // namespace impcheck
