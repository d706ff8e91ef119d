#pragma once

#include <string>
#include <vector>

#include "language/terms/variables.hpp"
#include "results/result.hpp"
#include "results/run_report.hpp"
#include "semantics/runtime/outcome.hpp"

namespace impcheck {

/// Turns the states and outcomes of some terms into text, showing the same variables in each.
class OutcomeFormatter {
 public:
  OutcomeFormatter(const Terms& terms, const Settings& settings, const VarSet& shown);

  const Settings& settings() const { return settings_; }
  /// The same, but showing these variables too.
  OutcomeFormatter showingAlso(const VarSet& more) const;

  /// The shown variables that are set.
  NamedValues state(const State& state) const;
  /// `program` may be `noTerm`.
  StepView configuration(TermId program, const State& state) const;
  /// The command that ends in the way of an abrupt outcome, such as `throw E`; empty for others.
  Phrase abruptCommand(const Outcome& outcome) const;
  /// The shown variables that a blank state would not have.
  NamedState initialState(const State& state) const;
  /// `term` is the command or expression that had this outcome.
  OutcomeView outcome(TermId term, const Outcome& outcome) const;
  /// `focus` is the outcome that matters; by default the first.
  Side side(std::string label, TermId term, const Outcomes& outcomes,
            const Outcome* focus = nullptr) const;
  /// Where two outcomes that are not the same differ, such as "x is 1 in left and 2 in right".
  std::string difference(const Side& one, const Side& other,
                         const std::vector<Var>& observed = {}) const;
  /// A shell command that runs `term` from `state` and its input again. `options` are added to it.
  std::string replay(TermId term, const State& state, const std::string& options) const;

 private:
  const Terms& terms_;
  Settings settings_;
  std::vector<Var> shown_;
};

/// `text` as one word for a POSIX shell.
std::string shellWord(std::string_view text);
/// Numbers as the value of a flag such as `--input`.
std::string shellWord(const Items& numbers);

}  // namespace impcheck
