#pragma once

#include "courses/protocols/options.hpp"
#include "semantics/big_step/big_step.hpp"
#include "semantics/relations/configuration_graph.hpp"
#include "testing/space/case_space.hpp"

namespace impcheck {

/// Says which cases an interpreter may be sent, and what it should answer.
class Reference {
 public:
  Reference(Terms& terms, const Settings& settings, const Omissions& without);

  /// The outcomes, which are valid until the next call. Null if some run does not end within
  /// `fuel`, or needs something that the interpreter lacks. With `replaysChoices`, each `havoc`
  /// takes the next of the state's choices.
  const Outcomes* endsOf(TermId command, const State& state, std::uint64_t fuel,
                         bool replaysChoices = false);

 private:
  bool staysWithinAWord(TermId command, const State& state, const Budget& budget);

  Terms& terms_;
  const Omissions& without_;
  BigStep evaluator_;
  ConfigurationGraph allRuns_;
  ConfigurationGraph fineSteps_;
  Outcomes outcomes_;
};

}  // namespace impcheck
