#pragma once

#include "semantics/relations/proof_search.hpp"

namespace impcheck {

/// Runs terms by a rule file: one search for big-step results, or a walk through every
/// configuration that small steps reach. The visits are kept until the next run so that they can be
/// shown, and their terms stay in the arena.
class RuleRun {
 public:
  using Id = ProofSearch::Id;

  /// Options for a small-step run.
  struct Aim {
    /// Stop at the first configuration with two successors.
    bool onlyFork = false;
    /// If not 0, stop after so many configurations.
    std::size_t listed = 0;
    /// Discard past configurations while the run has had no choice, to save memory.
    bool forgets = false;
  };
  /// A configuration that the run reached, and the first step that led there.
  struct Visit {
    Id goal = ProofSearch::none;
    Id parent = ProofSearch::none;
    Id step = ProofSearch::none;  ///< an answer of the parent's goal
    std::uint64_t iterations = 0;
    std::uint64_t calls = 0;  ///< among them, since the run last forgot its past
    bool onPath = false;
  };
  /// Where an outcome arose: at a visit, or at one more step from it that closes a cycle. Under
  /// big-step rules the only visit is the start, and `step` is the derivation.
  struct End {
    Id visit = 0;
    Id step = ProofSearch::none;
  };

  RuleRun(Terms& terms, const RuleSet& rules) : terms_(terms), search_(terms, rules) {}

  /// Replaces `outcomes` by those of `term` from `initial`. Big-step rules are `stuck` or diverge
  /// only where they derive no result at all.
  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes, Aim aim);
  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) {
    run(term, initial, budget, outcomes, {});
  }
  /// Only finds the results or successors of `<term, initial>` itself, and gives its goal.
  Id solve(TermId term, const State& initial, const Budget& budget);

  const RuleSet& rules() const { return search_.rules(); }
  ProofSearch& search() { return search_; }
  const std::vector<Visit>& visits() const { return visits_; }
  /// One for each outcome of the last run.
  const std::vector<End>& ends() const { return ends_; }
  /// The visit that a step leads to; `none` if the run did not get there.
  Id visitAfter(Id step);
  /// Whether a run that has reached this configuration is over.
  bool isTerminal(Configuration configuration);
  /// Whether `term` is a constant or a function. Where one takes no step, a run has ended.
  bool isValue(TermId term) const;
  /// For a goal without answers: the premise, however deep, at which its search failed.
  Id blockedGoal(Id stuck);
  /// For a goal without answers: the construct, if any, whose lack of a rule blocks it.
  std::optional<Kind> missingRule(Id stuck);

 private:
  Id start(TermId term, const State& initial);
  void deriveResults(Id root);
  void walk(Id root, Aim aim);
  void enter(Id goal, Id parent, Id step, std::uint64_t iterations);
  Id forgetAllBut(Id goal);
  Configuration targetOf(Id step) const;
  void addFinal(Configuration configuration, std::uint64_t iterations, End end);
  void addHalted(Halt halt, End end);

  Terms& terms_;
  ProofSearch search_;
  Budget budget_;
  Terms::Mark mark_;
  std::uint64_t applicationsLeft_ = 0;
  Outcomes* outcomes_ = nullptr;

  std::vector<Visit> visits_;
  std::vector<Id> visitOfGoal_;
  /// The visits from the start to the present one, each with the next step to take from it.
  std::vector<std::pair<Id, Id>> path_;
  std::vector<End> ends_;
  InternTable results_;
  std::vector<std::uint32_t> resultIds_;
};

}  // namespace impcheck
