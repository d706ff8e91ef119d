#pragma once

#include "semantics/relations/configuration_table.hpp"
#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// One use of a rule: the values of its letters, and its forms under them.
class Instance {
 public:
  /// The id of a term or of a state, by the sort of its letter or form.
  using Id = std::uint32_t;
  /// Of a letter that has no value yet, and of a form that is undefined, such as `n / 0`.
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

  /// For putting a use aside, and taking it up again.
  Id* letters() { return letters_.data(); }
  /// Why a form was last undefined, since this was last asked; `Halt::None` if none was.
  Outcome takeTrouble() { return {.halt = std::exchange(trouble_, Halt::None), .unset = unset_}; }
  /// Whether a limit, and not the rule, made a form undefined.
  bool hitLimit() const { return trouble_ >= Halt::Fuel; }
  /// The nodes of the terms that have been evaluated or searched.
  std::uint64_t nodesVisited() const { return nodesVisited_; }

 private:
  bool match(const RuleTerm& pattern, Id value);
  Id build(const RuleTerm& form);
  Id construct(const RuleTerm& form);
  Id substituted(const RuleTerm& form);
  /// The value of a `Num` form, or 1 and 0 for a `Bool` one; `none()` if it is undefined.
  Integer compute(const RuleTerm& form);
  Integer operate(const RuleTerm& form);
  Integer decide(const RuleTerm& form);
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
  Halt trouble_ = Halt::None;
  Var unset_{};
  std::uint64_t nodesVisited_ = 0;
};

}  // namespace impcheck
