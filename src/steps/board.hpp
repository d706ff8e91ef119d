#pragma once

#include <unordered_map>

#include "explain/narrator.hpp"
#include "rules/store.hpp"
#include "semantics/budget.hpp"
#include "steps/written.hpp"

namespace impcheck {

/// What a check of a sequence or a tree by one set of rules found.
struct StepsFinding {
  /// `Proved`, `Refuted` or `Unknown`.
  Verdict verdict = Verdict::Proved;
  /// The steps before the one that is wrong or undecided.
  std::size_t rightSteps = 0;
  std::size_t line = 0;
  NamedValues rows;
  bool complete = false;
  bool isTree = false;
  /// Names in labels that the rules do not have.
  std::vector<std::string> unknownRules;
};

/// One attempt at a derivation: under which settings, and what its arbitrary state is taken for.
struct StepsAttempt {
  const WrittenDerivation& written;
  Terms& terms;  ///< a copy of the derivation's, to add to
  const Settings& settings;
  const State& arbitrary;
  const Budget& budget;
};

/// Sets written configurations beside those that rules derive, in one store.
class Board {
 public:
  /// `store` must have been started.
  Board(const StepsAttempt& attempt, Store& store);

  /// A configuration that is written without a state gets `otherwise`.
  Configuration place(const WrittenConfiguration& written, StateId otherwise);
  StateId blankState() { return store_.intern(blank_); }
  /// Whether they differ at most in how `;` is grouped, which textbooks leave open, and in the
  /// names of bound variables.
  bool alike(TermId one, TermId other);
  bool alike(Configuration one, Configuration other);

  const Narrator& narrator() const { return narrator_; }
  std::string text(Configuration shown) const;
  /// Where a written configuration departs from the right one; empty if that is plain to see.
  std::string difference(Configuration written, Configuration right);

 private:
  /// The term with each `;` grouped to the right.
  TermId plain(TermId term);

  const StepsAttempt& attempt_;
  Store& store_;
  State blank_;
  Narrator narrator_;
  std::unordered_map<TermId, TermId> plain_;
};

/// `1 step`, `2 steps`.
std::string counted(std::size_t count, std::string_view noun);

}  // namespace impcheck
