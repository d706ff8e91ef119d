// The approximants of the loops that a run meets.

#include <fmt/format.h>

#include <algorithm>

#include "explain/listings.hpp"
#include "language/lowering/scopes.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/denotational/denotational.hpp"

namespace impcheck {
namespace {

/// Follows each loop from where the run first enters it to where it leaves it. A loop cannot be run
/// on its own instead, since it may call procedures that are declared around it.
class LoopWatcher {
 public:
  explicit LoopWatcher(const ShownRun& run) : run_(run) {}

  void atHead(TermId loop, std::uint64_t peeled, const State& state) {
    constexpr std::size_t mostLoops = 20;
    Watched* watched = find(loop);
    if (watched == nullptr) {
      if (loops_.size() == mostLoops) return;
      watched = &loops_.emplace_back(
          Watched{loop, run_.formatter.showingAlso(freeVariables(run_.terms, loop))});
    }
    if (peeled == 0) ++watched->entered;
    if (watched->entered == 1 && !watched->hasEnded && ++watched->heads <= mostHeads)
      watched->view.heads.push_back(watched->formatter.configuration(noTerm, state));
  }

  void atEnd(TermId loop, const Outcome& end) {
    Watched* watched = find(loop);
    if (watched == nullptr || --watched->entered > 0 || std::exchange(watched->hasEnded, true))
      return;
    watched->view.result = watched->formatter.configuration(noTerm, end.state);
    watched->view.result->program = watched->formatter.abruptCommand(end);
  }

  /// `outcome` is that of the whole run, and so of the loops that it has not left.
  void addTo(RunReport& report, const Outcome& outcome) {
    if (loops_.empty()) report.notes.emplace_back("no approximants to show: the run meets no loop");
    for (Watched& watched : loops_) {
      ApproximantsView& view = watched.view;
      view.loop = Phrase(run_.terms, watched.loop);
      if (!watched.hasEnded) {
        view.remark =
            outcome.isKnown()
                ? "no approximant is defined here, as the loop " +
                      inWords(run_.formatter.outcome(watched.loop, outcome))
                : fmt::format("Γⁿ(⊥) is not defined here for any n below {}", watched.heads);
      } else if (watched.heads > mostHeads) {
        view.remark = fmt::format("Γⁿ(⊥) is first defined here for n = {}", watched.heads);
        view.result.reset();
      }
      if (!view.result) view.heads.resize(1);
      report.approximants.push_back(std::move(view));
    }
  }

 private:
  static constexpr std::uint64_t mostHeads = 100;

  struct Watched {
    TermId loop;
    OutcomeFormatter formatter;
    ApproximantsView view;
    std::uint64_t heads = 0;
    /// How often the run is inside it now, which is more than once only by recursion.
    std::size_t entered = 0;
    bool hasEnded = false;
  };

  Watched* find(TermId loop) {
    const auto found = std::ranges::find(loops_, loop, &Watched::loop);
    return found == loops_.end() ? nullptr : &*found;
  }

  const ShownRun& run_;
  std::vector<Watched> loops_;
};

}  // namespace

void listApproximants(const ShownRun& run, RunReport& report) {
  const ScratchTerms scratch(run.terms);
  // Scopes are set apart here and in a copy, so that a loop is shown with the names of its states.
  Settings settings = run.formatter.settings();
  const Scoping scope = std::exchange(settings.scope, Scoping::Dynamic);
  const TermId term = rebuild(run.terms, withScopesApart(run.terms, run.term, scope),
                              [&](TermId, const Node& node) { return run.terms.add(node); });
  LoopWatcher watcher(run);
  Denotational meaning(run.terms, settings);
  meaning.listen([&](TermId loop, std::uint64_t peeled,
                     const State& state) { watcher.atHead(loop, peeled, state); },
                 [&](TermId loop, const Outcome& end) { watcher.atEnd(loop, end); });
  Outcomes outcomes;
  meaning.run(term, run.initial, run.budget, outcomes);
  watcher.addTo(report, outcomes.front());
}

}  // namespace impcheck
