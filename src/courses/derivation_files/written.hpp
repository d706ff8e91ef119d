#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "courses/derivation_files/chain_scanner.hpp"
#include "language/terms/claim.hpp"
#include "semantics/runtime/state_text.hpp"
#include "semantics/runtime/streams.hpp"

namespace impcheck {

/// `⟨term, state⟩` as someone wrote it, with the names written out. Either part may be missing.
struct WrittenConfiguration {
  TermId term = noTerm;
  bool hasState = false;
  /// Whether `values` update the derivation's arbitrary state, and not a blank one.
  bool arbitrary = false;
  GivenValues values;
  /// Single cells of the arbitrary state's arrays.
  std::vector<std::pair<Var, std::map<Integer, Integer>>> cells;
  Streams io;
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

  /// The first program as it was written, if the rules rename some of its locals or procedures.
  TermId beforeRenaming = noTerm;

  bool hasPremises() const { return roots.size() < steps.size(); }
};

}  // namespace impcheck
