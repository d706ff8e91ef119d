#pragma once

#include <optional>
#include <string>
#include <vector>

#include "courses/derivation_files/chain_scanner.hpp"
#include "language/terms/claim.hpp"

namespace impcheck {

/// `⟨term, state⟩` as someone wrote it, with the names written out. Either part may be missing.
struct WrittenConfiguration {
  TermId term = noTerm;
  bool hasState = false;
  /// Whether `values` update the derivation's arbitrary state, and not a blank one.
  bool arbitrary = false;
  std::vector<std::pair<Var, Integer>> values;
};

/// One arrow of a sequence, or one judgement of a tree.
struct WrittenStep {
  /// Missing where a sequence simply goes on.
  std::optional<WrittenConfiguration> from;
  WrittenConfiguration to;
  StepCount count;
  std::vector<std::string> rules;
  std::size_t line = 0;
  /// Places among the steps of the derivation.
  std::vector<std::size_t> premises;
};

/// A sequence, a tree or an outline.
struct WrittenDerivation {
  std::string name;  ///< empty if it has no heading of its own
  std::size_t line = 0;
  Settings settings;
  /// The shipped sets that the text names.
  std::vector<std::string> rules;
  Terms terms;

  std::optional<Statement> outline;

  WrittenConfiguration start;
  std::vector<WrittenStep> steps;
  /// The steps that are no premise of another.
  std::vector<std::size_t> roots;
  bool bigArrow = false;
  bool maySkipSteps = true;
  /// The name of the initial state if that is undefined, and so stands for any state.
  std::string arbitraryState;

  bool hasPremises() const { return roots.size() < steps.size(); }
};

}  // namespace impcheck
