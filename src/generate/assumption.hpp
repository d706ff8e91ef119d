#pragma once

#include "generate/case_space.hpp"
#include "generate/random.hpp"
#include "semantics/big_step.hpp"

namespace impcheck {

/// The `assume` of a space: says whether a case meets it, and steers states towards it.
class Assumption {
 public:
  Assumption(const CaseSpace& space, Terms& terms)
      : space_(space), terms_(terms), evaluator_(terms, space.settings) {}

  /// An assumption that gets stuck is not met.
  bool metBy(const Case& candidate);
  /// Changes the state so that it may meet the assumption, and says whether it then does.
  bool steer(Case& candidate, Random& random);

 private:
  Integer value(TermId expression, const State& state);
  void force(TermId condition, bool wanted, State& state, Random& random);
  void forceComparison(TermId comparison, bool wanted, State& state, Random& random);

  const CaseSpace& space_;
  Terms& terms_;
  BigStep evaluator_;
  Outcomes outcomes_;
};

}  // namespace impcheck
