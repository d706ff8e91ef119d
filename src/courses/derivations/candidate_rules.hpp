#pragma once

#include <list>

#include "courses/derivations/check_steps.hpp"
#include "courses/derivations/configuration_matcher.hpp"

namespace impcheck {

/// A set of rules that a derivation may have been written by.
struct CandidateRules {
  std::string name;
  Settings settings;
  /// Checks the derivation, with `arbitrary` as the value of its undefined state.
  std::function<StepsFinding(const State& arbitrary, const Budget& budget, ShippedLabels& labels)>
      check;
};

/// Finds the candidate rules for sequences and trees, and owns the rule sets that it loads.
class CandidateRuleFinder {
 public:
  explicit CandidateRuleFinder(const StepsOptions& options) : options_(options) {}

  /// The rule sets whose style suits the derivation, most likely first. They are taken from those
  /// that were given or named, or else from all known sets.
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
