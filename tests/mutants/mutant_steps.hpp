#pragma once

#include <vector>

#include "mutants/mutants.hpp"
#include "semantics/small_step/reduction.hpp"

namespace impcheck {

/// The small-step rules of the core language, with one of them wrong.
///
/// A unit of fuel is spent whenever a rule for `while` fires with a true guard. The run diverges
/// only if a whole configuration repeats: a wrong rule may leave more to do at the same loop head.
class MutantSteps final : public Evaluator {
 public:
  MutantSteps(Terms& terms, const Settings& settings, Bug bug)
      : terms_(terms), bug_(bug), run_(settings), expressions_(terms, run_) {}

  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) override;

 private:
  /// `<((focus; following[n]); ...); following[0], state>`.
  struct Configuration {
    TermId focus = noTerm;
    std::vector<TermId> following;
    State state;
  };

  // Each of these gives the new focus, or `noTerm` if the run is over.
  TermId step(TermId focus);
  TermId done();
  TermId assign(const Node& assignment);
  TermId branch(const Node& conditional);
  TermId loop(TermId command);

  TermId unfolding(TermId command);
  TermId ifThen(TermId guard, TermId command);
  TermId hangIf(TermId guard);
  TermId trapped(TermId command);
  bool repeats(TermId focus);

  Terms& terms_;
  Bug bug_;
  Execution run_;
  Reduction expressions_;
  std::vector<TermId> following_;
  /// Each loop is unfolded once, so that equal configurations have equal ids.
  std::vector<std::pair<TermId, TermId>> unfolded_;
  /// `while true do skip`, made once for the same reason.
  TermId spin_ = noTerm;
  Configuration watched_;
  std::uint64_t unfoldings_ = 0;
  std::uint64_t iterations_ = 0;
  std::uint64_t idleSteps_ = 0;
};

}  // namespace impcheck
