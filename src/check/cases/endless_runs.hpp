#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "language/terms/settings.hpp"
#include "results/outcome_view.hpp"
#include "semantics/runtime/budget.hpp"
#include "semantics/runtime/outcome.hpp"

namespace impcheck {

/// A run that is proved never to end, with the way to it if the command has several.
struct EndlessRun {
  std::string reason;
  std::vector<std::string> schedule;
  Items choices;

  /// Puts these into the view of its outcome.
  void describe(OutcomeView& view) const {
    view.reason = reason;
    view.schedule = schedule;
    view.choices = choices;
  }
};

/// Why a deterministic command never ends from a state; empty if that is not known.
using WhyEndless = std::function<std::string(TermId command, const State& initial)>;

/// Tries to show that a run of `command` which is out of fuel diverges. If it is the only run, that
/// outcome replaces `outcomes`, and otherwise it is added to them. Of several runs, only one that
/// has no choice left to make can be shown to.
std::optional<EndlessRun> certifyEndless(Terms& terms, const Settings& settings, TermId command,
                                         const State& initial, Budget budget, const WhyEndless& why,
                                         Outcomes& outcomes);

}  // namespace impcheck
