#pragma once

#include "courses/derivations/configuration_matcher.hpp"
#include "semantics/relations/rule_run.hpp"

namespace impcheck {

/// `from ⇓ to` or `from → to`. The left side always has a state.
struct PlacedJudgement {
  Configuration from;
  Configuration to;
};

/// Tries single rules on a judgement and the premises that are written for it.
class RuleFit {
 public:
  /// How nearly a rule fits, from worst to best.
  enum class Degree : std::uint8_t {
    OtherConstruct,
    FailedCondition,
    OtherPremiseResult,
    MissingPremise,
    SparePremise,
    OtherConclusion,
    Fits
  };
  struct Attempt {
    Degree degree = Degree::OtherConstruct;
    /// The end of a sentence that starts with the rule's name.
    std::string obstacle;
    /// For `OtherConclusion`: the result that the rule gives.
    Configuration gives;
  };

  /// With `derivesExpressions`, a premise about an expression may be left out.
  RuleFit(RuleRun& run, ConfigurationMatcher& matcher, bool derivesExpressions)
      : search_(run.search()), matcher_(matcher), derivesExpressions_(derivesExpressions) {}

  /// The premises must be right.
  Attempt attempt(const Plan& plan, PlacedJudgement conclusion,
                  const std::vector<PlacedJudgement>& premises);
  /// The judgement's result, with or without a term and a state as asked: `s` may become `⟨skip,
  /// s⟩`, `3` may become `⟨3, s⟩`, and the reverse.
  Configuration inShape(PlacedJudgement written, bool hasTerm, bool hasState);

 private:
  void advance(std::size_t step);
  void derive(std::size_t step, Configuration goal);
  void conclude();
  void note(Degree degree, std::string obstacle, Configuration gives = {});
  std::string undefinedOr(std::string otherwise);

  ProofSearch& search_;
  ConfigurationMatcher& matcher_;
  bool derivesExpressions_;

  const Plan* plan_ = nullptr;
  PlacedJudgement conclusion_;
  const std::vector<PlacedJudgement>* premises_ = nullptr;
  std::vector<PlacedJudgement> used_;
  Attempt best_;
};

}  // namespace impcheck
