#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "courses/derivations/rule_fit.hpp"

namespace impcheck {

/// The rules by which the judgements of a tree follow from their premises, whether they are built
/// in or read from a file.
class Inferences {
 public:
  struct Tried {
    std::string_view name;
    RuleFit::Attempt attempt;
  };
  /// One judgement of a tree, with what stands around it.
  struct Subject {
    /// The ways in which it can be read, the first being as it is written.
    std::vector<PlacedJudgement> readings;
    /// These are right.
    std::vector<PlacedJudgement> premises;
    /// The lists of procedures that the judgements below it declare, innermost last.
    std::span<const TermId> declarations;
  };

  Inferences() = default;
  Inferences(const Inferences&) = delete;
  Inferences& operator=(const Inferences&) = delete;
  virtual ~Inferences() = default;

  virtual ConfigurationTable& table() = 0;
  virtual ConfigurationMatcher& matcher() = 0;
  virtual bool isBig() const = 0;
  virtual bool hasRule(std::string_view name) const = 0;
  /// Whether the work so far has used up what a check may take.
  virtual bool exhausted() = 0;
  /// Whether a limit was met, so that a rule may have been missed.
  virtual bool cut() const = 0;
  /// How nearly each rule for the judgement's construct fits.
  virtual std::vector<Tried> tryRules(const Subject& subject) = 0;
  /// See `RuleFit::inShape`.
  virtual Configuration inShape(PlacedJudgement written, bool hasTerm, bool hasState) = 0;

  /// What the rules do derive about a judgement's left side.
  struct RightStep {
    /// A judgement and then its premises, each with its rule. Empty if there is none.
    std::vector<std::pair<PlacedJudgement, std::string_view>> lines;
    bool isTheOnlyOne = true;
    /// If there is none: why, or nothing if that is not known.
    std::string_view why;
  };
  virtual RightStep rightStep(const Subject& subject) = 0;
};

/// With `derivesExpressions`, premises about expressions may be left out.
std::unique_ptr<Inferences> inferencesBy(const StepsAttempt& attempt, const RuleSet& rules,
                                         bool derivesExpressions);
/// The reference's natural semantics of the whole language, which no rule file can state.
std::unique_ptr<Inferences> referenceInferences(const StepsAttempt& attempt);

}  // namespace impcheck
