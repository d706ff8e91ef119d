#pragma once

#include <unordered_map>

#include "courses/derivation_files/written.hpp"
#include "courses/derivations/shipped_labels.hpp"
#include "explain/outcome_formatter.hpp"
#include "semantics/relations/configuration_table.hpp"
#include "semantics/runtime/budget.hpp"

namespace impcheck {

/// The result of checking a sequence or a tree by one set of rules.
struct StepsFinding {
  /// `Proved`, `Refuted` or `Unknown`.
  Verdict verdict = Verdict::Proved;
  /// The steps before the one that is wrong or undecided.
  std::size_t rightSteps = 0;
  std::size_t line = 0;
  /// How far the wrong step is from a right one, from best to worst.
  enum class Miss : std::uint8_t {
    OnlyTheLabel,
    Near,  ///< it is of the shape that these rules give, or is several of their steps
    Far,
  };
  Miss miss = Miss::Far;
  NamedValues rows;
  bool complete = false;
  /// Whether it is complete because the run ends, and not because it is stuck or goes round.
  bool ends = false;
  bool isTree = false;
  /// Names in labels that the rules do not have.
  std::vector<std::string> unknownRules;
};

/// One check of a derivation, under given settings and with a given value for its arbitrary state.
struct StepsAttempt {
  const WrittenDerivation& written;
  Terms& terms;  ///< a copy of the derivation's, to add to
  const Settings& settings;
  const State& arbitrary;
  const Budget& budget;
  ShippedLabels& labels;
};

/// `state`, with the values and the streams of a written configuration.
State stateOf(const WrittenConfiguration& written, State state, const Terms& terms,
              const Settings& settings);

/// Compares written configurations with derived ones, by interning both in one table.
class ConfigurationMatcher {
 public:
  /// `table` must have been started.
  ConfigurationMatcher(const StepsAttempt& attempt, ConfigurationTable& table);

  /// Interns a written configuration. If it has no state, it gets `otherwise`.
  Configuration place(const WrittenConfiguration& written, StateId otherwise);
  StateId blankState() { return table_.intern(blank_); }
  /// Whether two terms are equal up to the grouping of `;`, bound names, and `-3` for `-(3)`.
  bool alike(TermId one, TermId other);
  bool alike(Configuration one, Configuration other);
  /// Once a written output has left items out, only the ends of long ones are compared.
  bool alike(StateId one, StateId other);

  /// As `alike`. Under `numbers nat`, a `-3` that is derived may also be written as 0.
  bool fits(Configuration derived, Configuration written);

  /// The term with `-(3)` for each numeral `-3`.
  TermId withSignsApart(TermId term);
  /// The term with the value of each `-(3)` in its place.
  TermId withSignsApplied(TermId term);
  Configuration withSignsApplied(Configuration place) {
    return {withSignsApplied(place.term), place.state};
  }

  const OutcomeFormatter& formatter() const { return formatter_; }
  std::string text(Configuration shown);
  /// Where a written configuration departs from the right one; empty if that is plain to see.
  std::string difference(Configuration written, Configuration right);

 private:
  /// The term with each `;` grouped to the right, and without the lengths of arrays, which only
  /// their declarations show.
  TermId plain(TermId term);

  const StepsAttempt& attempt_;
  ConfigurationTable& table_;
  State blank_;
  OutcomeFormatter formatter_;
  std::unordered_map<TermId, TermId> plain_;
  /// Whether a `-(3)` can occur at all.
  bool hasSigns_ = false;
  bool omitsItems_ = false;
  std::unordered_map<TermId, TermId> applied_;
};

/// `1 step`, `2 steps`.
std::string counted(std::size_t count, std::string_view noun);

}  // namespace impcheck
