#pragma once

#include "courses/protocols/options.hpp"
#include "semantics/big_step/big_step.hpp"
#include "semantics/relations/configuration_graph.hpp"
#include "testing/generate/case_space.hpp"

namespace impcheck {

/// Says which cases an interpreter may be sent, and what it should answer.
class Reference {
 public:
  Reference(Terms& terms, const Settings& settings, const Omissions& without);

  /// The outcome, which is `final` or `stuck` and valid until the next call. Null if the run does
  /// not end within `fuel`, or needs something that the interpreter lacks.
  const Outcome* endOf(const Case& tried, std::uint64_t fuel);

 private:
  bool staysWithinAWord(const Case& tried, const Budget& budget);

  Terms& terms_;
  const Omissions& without_;
  BigStep evaluator_;
  ConfigurationGraph fineSteps_;
  Outcomes outcomes_;
};

}  // namespace impcheck
