#include <fmt/core.h>

#include "properties/definitions.hpp"
#include "properties/property_trial.hpp"

namespace impcheck {
namespace {

std::vector<Var> variablesOf(const State& state) {
  std::vector<Var> variables;
  for (std::uint32_t i = 0; i < state.width(); ++i) variables.push_back(Var{i});
  return variables;
}

class Substitution final : public PropertyTrial {
 public:
  using PropertyTrial::PropertyTrial;

 private:
  void check(const Case& tried, const Budget& budget) override {
    const Var y = terms()[tried.bindings[0]].var();
    const TermId a0 = tried.bindings[1];
    semantics().front().evaluator->run(a0, tried.state, budget, left_);
    if (!left_.front().isFinal()) return discard();
    State updated = tried.state;
    updated[y] = left_.front().value;
    for (const TermId term : std::span(tried.bindings).subspan(2)) {
      const TermId substituted = subject().substitute(terms(), term, y, a0);
      for (const Semantics& each : semantics()) {
        each.evaluator->run(substituted, tried.state, budget, left_);
        each.evaluator->run(term, updated, budget, right_);
        if (Witness* witness =
                expectSame({"substituted", substituted, left_}, {"state updated", term, right_})) {
          witness->replay = {narrator().replay(substituted, tried.state, optionFor(each.style)),
                             narrator().replay(term, updated, optionFor(each.style))};
        }
      }
    }
  }

  Outcomes left_;
  Outcomes right_;
};

class FreeVariables final : public PropertyTrial {
 public:
  using PropertyTrial::PropertyTrial;

 private:
  void check(const Case& tried, const Budget& budget) override {
    const Integer shift = terms().valueOf(terms()[tried.bindings.back()]).abs() + 1;
    for (const TermId term : std::span(tried.bindings).first(3)) {
      const VarSet free = subject().freeVariables(terms(), term);
      // With no variable to compare, only the endings are; an empty list would mean all of them.
      std::vector<Var> observed = free.list();
      State other = tried.state;
      for (const Var variable : variablesOf(other)) {
        if (free.contains(variable)) continue;
        other[variable] = other[variable].isNone() ? shift : other[variable] + shift;
      }
      State one = tried.state;
      if (observed.empty()) {
        observed.push_back(Var{static_cast<std::uint32_t>(one.width())});
        one.values().emplace_back();
        other.values().emplace_back();
      }
      for (const Semantics& each : semantics()) {
        each.evaluator->run(term, one, budget, left_);
        each.evaluator->run(term, other, budget, right_);
        if (Witness* witness =
                expectSame({"this state", term, left_}, {"the other", term, right_}, observed)) {
          witness->details.emplace_back("other", joined(narrator().state(other)));
          witness->replay = {narrator().replay(term, one, optionFor(each.style)),
                             narrator().replay(term, other, optionFor(each.style))};
        }
      }
    }
  }

  Outcomes left_;
  Outcomes right_;
};

class Frame final : public PropertyTrial {
 public:
  using PropertyTrial::PropertyTrial;

 private:
  void check(const Case& tried, const Budget& budget) override {
    const TermId c = tried.bindings[0];
    const VarSet modified = subject().modifiedVariables(terms(), c);
    std::vector<Var> kept = variablesOf(tried.state);
    std::erase_if(kept, [&](Var variable) { return modified.contains(variable); });
    for (const Semantics& each : semantics()) {
      each.evaluator->run(c, tried.state, budget, outcomes_);
      noteRun(outcomes_);
      for (const Outcome& outcome : outcomes_) {
        for (const Var variable : kept) {
          if (!outcome.isFinal() || outcome.state[variable] == tried.state[variable]) continue;
          if (Witness* witness = note(Finding::Fails)) {
            witness->sides = {narrator().side(std::string(each.name()), c, outcomes_, &outcome)};
            witness->difference =
                fmt::format("{} changes, but is not in MOD(c)", terms().name(variable));
            witness->replay = {narrator().replay(c, tried.state, optionFor(each.style))};
          }
        }
      }
    }
  }

  Outcomes outcomes_;
};

}  // namespace

Property substitutionProperty() {
  return {"substitution",
          "a[y |-> a0] in s has the value of a in s[y |-> the value of a0 in s]; likewise for b",
          {{"y", Sort::Var}, {"a0", Sort::Aexp}, {"a", Sort::Aexp}, {"b", Sort::Bexp}},
          PropertyTrial::make<Substitution>,
          [](Settings& settings) { settings.with.choice = settings.with.par = false; }};
}

Property freeVariablesProperty() {
  return {"free-variables",
          "two states that agree on the free variables of a term give it the same outcome",
          {{"c", Sort::Com}, {"a", Sort::Aexp}, {"b", Sort::Bexp}, {"n", Sort::Num}},
          PropertyTrial::make<FreeVariables>};
}

Property frameProperty() {
  return {"frame", "a run changes only MOD(c)", {{"c", Sort::Com}}, PropertyTrial::make<Frame>};
}

}  // namespace impcheck
