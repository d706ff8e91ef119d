#pragma once

#include <list>

#include "courses/derivations/check_steps.hpp"
#include "courses/derivations/configuration_matcher.hpp"

namespace impcheck {

/// One set of rules by which a derivation may be right.
struct CandidateRules {
  std::string name;
  Settings settings;
  /// Checks the derivation, with its arbitrary state taken for this one.
  std::function<StepsFinding(const State& arbitrary, const Budget& budget, ShippedLabels& labels)>
      check;
};

/// Finds the candidate rule sets for sequences and trees, and keeps the rule sets that it reads for
/// them.
class CandidateRuleFinder {
 public:
  explicit CandidateRuleFinder(const StepsOptions& options) : options_(options) {}

  /// Those that were given or named, or else all; of these, the ones whose style suits the
  /// derivation. The most likely comes first. Empty if none suits it.
  std::vector<CandidateRules> of(const WrittenDerivation& written);

 private:
  CandidateRules inTheStyleOf(const RuleSet& rules, const WrittenDerivation& written);
  /// A shipped set, or for an empty name the reference's rules for trees.
  const RuleSet& named(const std::string& name, const Settings& settings);

  struct Kept {
    std::string name;
    Settings settings;
    RuleSet rules;
  };
  const StepsOptions& options_;
  std::list<Kept> kept_;
};

}  // namespace impcheck
