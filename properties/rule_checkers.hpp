#pragma once

#include <mutex>

#include "semantics/rule_files/rule_set.hpp"
#include "testing/search/case_checker.hpp"

namespace impcheck {

/// What the checkers of one test plan on rules learn besides their findings.
struct RuleLog {
  std::mutex mutex;
  /// For each rule set and each of its headings. A checker adds its counts when it is destroyed.
  std::vector<std::vector<std::uint64_t>> fired;
  /// The nodes of the program of the latest witness.
  std::size_t witnessNodes = 0;

  /// The configuration in the latest witness that has two results, or none.
  struct Culprit {
    Terms terms;
    TermId term = noTerm;
    State state;
  };
  Culprit culprit;
};

/// What a checker on rules is made from.
struct RuleCheckerContext {
  /// One rule set, or for `agreement` perhaps two.
  std::vector<const RuleSet*> sets;
  Constructs constructs;
  bool onlyClosed = false;
  /// Rules are counted in runs with this fuel, so that closer looks at a case are not.
  std::uint64_t countedFuel = 0;
  RuleLog* log = nullptr;
};

using MakeRuleChecker = std::unique_ptr<CaseChecker> (*)(Terms& terms,
                                                         const RuleCheckerContext& context);

// All but the last take one binding, which may be of any sort.

/// Fails if a configuration that the run meets, premises included, has two results.
std::unique_ptr<CaseChecker> makeRuleDeterminism(Terms& terms, const RuleCheckerContext& context);
/// Fails only if the case itself is such a configuration.
std::unique_ptr<CaseChecker> makeRuleFork(Terms& terms, const RuleCheckerContext& context);
std::unique_ptr<CaseChecker> makeRuleProgress(Terms& terms, const RuleCheckerContext& context);
/// Fails only if the case is stuck before it takes a step.
std::unique_ptr<CaseChecker> makeRuleDeadEnd(Terms& terms, const RuleCheckerContext& context);
/// Sets one rule set against the reference, or two against each other.
std::unique_ptr<CaseChecker> makeRuleAgreement(Terms& terms, const RuleCheckerContext& context);
/// Takes the guard and the body of a loop.
std::unique_ptr<CaseChecker> makeRuleUnfolding(Terms& terms, const RuleCheckerContext& context);

/// A rule set as reports call it: its file's name without the folder and the extension.
std::string shortNameOf(const RuleSet& set);

}  // namespace impcheck
