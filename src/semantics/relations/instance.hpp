#pragma once

#include "semantics/relations/configuration_table.hpp"
#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// One application of a rule: the values of its letters, and the evaluation of its terms.
class Instance {
 public:
  /// The id of a term or of a state, depending on the sort.
  using Id = std::uint32_t;
  /// The id of a letter that has no value yet, or of an undefined term such as `n / 0`.
  static constexpr Id nothing = UINT32_MAX;

  Instance(ConfigurationTable& table, const RuleSet& rules);

  void limit(const Budget& budget);
  /// Starts on `plan`, if its conclusion is about this configuration.
  bool begin(const Plan& plan, Configuration from);
  /// Matches a result against a premise's right side.
  bool match(const Shape& pattern, Configuration result);
  /// Takes a step that is not `Derive`, and says whether the rule still applies.
  bool passes(const Plan::Step& step);
  /// Nothing if a part is undefined.
  std::optional<Configuration> build(const Shape& shape);
  /// Whether the configuration is a loop that is about to go round, by the built-in meaning.
  bool iterates(Configuration from);

  /// The values of the letters, for suspending and resuming an application.
  Id* letters() { return letters_.data(); }
  /// Why a term was last undefined, or `Halt::None` if none was since the previous call.
  Outcome takeObstacle() { return {.halt = std::exchange(obstacle_, Halt::None), .unset = unset_}; }
  /// Whether a limit, and not the rule, made a term undefined.
  bool hitLimit() const { return obstacle_ >= Halt::Fuel; }
  /// The nodes of the terms that have been evaluated or searched.
  std::uint64_t nodesVisited() const { return nodesVisited_; }

 private:
  bool match(const RuleTerm& pattern, Id value);
  Id build(const RuleTerm& ruleTerm);
  Id construct(const RuleTerm& ruleTerm);
  Id substituted(const RuleTerm& ruleTerm);
  /// The value of a `Num` term, or 1 or 0 for a `Bool` one; `none()` if it is undefined.
  Integer compute(const RuleTerm& ruleTerm);
  Integer operate(const RuleTerm& ruleTerm);
  Integer decide(const RuleTerm& ruleTerm);
  Integer evaluate(TermId term, StateId state);
  bool lacksSlot(TermId term);
  Integer undefined(Halt why, Var unset = {});

  ConfigurationTable& table_;
  Terms& terms_;
  bool opensBinders_;
  Operators operators_;
  std::unique_ptr<Evaluator> evaluator_;
  Budget budget_;
  Outcomes evaluated_;
  std::vector<Id> letters_;
  Halt obstacle_ = Halt::None;
  Var unset_{};
  std::uint64_t nodesVisited_ = 0;
};

}  // namespace impcheck
