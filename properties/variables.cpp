#include <fmt/core.h>

#include "language/terms/traversal.hpp"
#include "properties/definitions.hpp"
#include "properties/property_checker.hpp"
#include "semantics/assertions/assertion_evaluator.hpp"

namespace impcheck {
namespace {

std::vector<Var> variablesOf(const State& state) {
  std::vector<Var> variables;
  for (std::uint32_t i = 0; i < state.width(); ++i) variables.push_back(Var{i});
  return variables;
}

/// A checker that compares assertions, which have one evaluator, besides the terms of programs.
class AssertionChecker : public PropertyChecker {
 public:
  using PropertyChecker::PropertyChecker;

 protected:
  /// An assertion in a state, under the name by which a witness calls it.
  struct Reading {
    std::string_view label;
    TermId assertion;
    const State& state;
  };

  /// Checks that both are true, both false or both stuck; gives the witness if it describes them.
  Witness* expectSameTruth(const Reading& left, const Reading& right, const Budget& budget) {
    if (!evaluate(left, budget, leftTruth_) || !evaluate(right, budget, rightTruth_)) {
      note(Finding::Undecided);
      return nullptr;
    }
    return expectSame({left.label, left.assertion, leftTruth_},
                      {right.label, right.assertion, rightTruth_});
  }

 private:
  /// Gives the truth of an assertion as the outcome of a condition; false if it is not known.
  bool evaluate(const Reading& reading, const Budget& budget, Outcomes& outcomes) {
    const Possibilities truth = assertions_.truth(reading.assertion, reading.state, budget);
    outcomes.clear();
    if (truth.isStuck) {
      outcomes.addHalted(Halt::NoRule);
      return !truth.isTrue && !truth.isFalse;
    }
    outcomes.addFinal(reading.state, truth.isTrue ? 1 : 0, 0);
    return truth.isTrue != truth.isFalse;
  }

  AssertionEvaluator assertions_{terms(), settings()};
  Outcomes leftTruth_;
  Outcomes rightTruth_;
};

class Substitution final : public AssertionChecker {
 public:
  using AssertionChecker::AssertionChecker;

 private:
  void check(const Case& tried, const Budget& budget) override {
    const Var y = terms()[tried.bindings[0]].var();
    const TermId a0 = tried.bindings[1];
    semantics().front().evaluator->run(a0, tried.state, budget, left_);
    if (!left_.front().isFinal() || left_.front().function) return discard();
    State updated = tried.state;
    updated[y] = left_.front().value;
    for (const TermId term : std::span(tried.bindings).subspan(2, 2)) {
      const TermId substituted = subject().substitute(terms(), term, y, a0);
      for (const Semantics& each : semantics()) {
        each.evaluator->run(substituted, tried.state, budget, left_);
        each.evaluator->run(term, updated, budget, right_);
        // A function has yet to read y, so the two differ by the very substitution.
        if (areFunctions(left_, right_) && differBy(y, a0)) continue;
        if (Witness* witness =
                expectSame({"substituted", substituted, left_}, {"state updated", term, right_})) {
          witness->replay = {formatter().replay(substituted, tried.state, optionFor(each.style)),
                             formatter().replay(term, updated, optionFor(each.style))};
        }
      }
    }
    const TermId assertion = tried.bindings.back();
    expectSameTruth({"substituted", subject().substitute(terms(), assertion, y, a0), tried.state},
                    {"state updated", assertion, updated}, budget);
  }

  bool differBy(Var y, TermId a0) {
    const FunctionValue& after = *left_.front().function;
    FunctionValue before = *right_.front().function;
    const TermId replacement = copyTerm(terms(), a0, before.terms);
    const TermId expected =
        substitute(before.terms, before.term, before.terms.intern(terms().name(y)), replacement);
    return sameUpToRenaming(before.terms, expected, after.terms, after.term);
  }

  Outcomes left_;
  Outcomes right_;
};

class FreeVariables final : public AssertionChecker {
 public:
  using AssertionChecker::AssertionChecker;

 private:
  /// A state that agrees with `state` on `kept`, and on nothing else.
  static State shifted(State state, const VarSet& kept, const Integer& shift) {
    for (const Var variable : variablesOf(state)) {
      if (kept.contains(variable)) continue;
      state[variable] = state[variable].isNone() ? shift : state[variable] + shift;
    }
    return state;
  }

  void check(const Case& tried, const Budget& budget) override {
    const Integer shift = terms().valueOf(terms()[tried.bindings.back()]).abs() + 1;
    for (const TermId term : std::span(tried.bindings).first(3)) {
      const VarSet free = subject().freeVariables(terms(), term);
      // With no variable to compare, only the endings are; an empty list would mean all of them.
      std::vector<Var> observed = free.list();
      State other = shifted(tried.state, free, shift);
      State one = tried.state;
      if (observed.empty()) {
        observed.push_back(Var{static_cast<std::uint32_t>(one.width())});
        one.slots().emplace_back();
        other.slots().emplace_back();
      }
      for (const Semantics& each : semantics()) {
        each.evaluator->run(term, one, budget, left_);
        each.evaluator->run(term, other, budget, right_);
        if (Witness* witness =
                expectSame({"this state", term, left_}, {"the other", term, right_}, observed)) {
          witness->details.emplace_back("other", joined(formatter().state(other)));
          witness->replay = {formatter().replay(term, one, optionFor(each.style)),
                             formatter().replay(term, other, optionFor(each.style))};
        }
      }
    }
    const TermId assertion = tried.bindings[3];
    const State other = shifted(tried.state, subject().freeVariables(terms(), assertion), shift);
    if (Witness* witness = expectSameTruth({"this state", assertion, tried.state},
                                           {"the other", assertion, other}, budget)) {
      witness->details.emplace_back("other", joined(formatter().state(other)));
    }
  }

  Outcomes left_;
  Outcomes right_;
};

class Frame final : public PropertyChecker {
 public:
  using PropertyChecker::PropertyChecker;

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
            witness->sides = {formatter().side(std::string(each.name()), c, outcomes_, &outcome)};
            witness->difference =
                fmt::format("{} changes, but is not in MOD(c)", terms().name(variable));
            witness->replay = {formatter().replay(c, tried.state, optionFor(each.style))};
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
          "a[y |-> a0] in s has the value of a in s[y |-> the value of a0 in s]; likewise for b "
          "and for assertions",
          {{"y", Sort::Var},
           {"a0", Sort::Aexp},
           {"a", Sort::Aexp},
           {"b", Sort::Bexp},
           {"A", Sort::Assn}},
          PropertyChecker::make<Substitution>,
          [](Settings& settings) { settings.with.choice = settings.with.par = false; }};
}

Property freeVariablesProperty() {
  return {
      "free-variables",
      "two states that agree on the free variables of a term give it the same outcome",
      {{"c", Sort::Com}, {"a", Sort::Aexp}, {"b", Sort::Bexp}, {"A", Sort::Assn}, {"n", Sort::Num}},
      PropertyChecker::make<FreeVariables>};
}

Property frameProperty() {
  return {"frame", "a run changes only MOD(c)", {{"c", Sort::Com}}, PropertyChecker::make<Frame>};
}

}  // namespace impcheck
