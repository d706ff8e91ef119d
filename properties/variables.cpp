#include <fmt/core.h>
#include <algorithm>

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
  /// A term in a state, under the name by which a witness calls it.
  struct Reading {
    std::string_view label;
    TermId term;
    const State& state;
  };

  /// Checks that both are true, both false or both stuck; gives the witness if it describes them.
  Witness* expectSameTruth(const Reading& left, const Reading& right, const Budget& budget) {
    if (!evaluate(left, budget, leftTruth_) || !evaluate(right, budget, rightTruth_)) {
      note(Finding::Undecided);
      return nullptr;
    }
    return expectSame({left.label, left.term, leftTruth_}, {right.label, right.term, rightTruth_});
  }

 private:
  /// Gives the truth of an assertion as the outcome of a condition; false if it is not known.
  bool evaluate(const Reading& reading, const Budget& budget, Outcomes& outcomes) {
    const Possibilities truth = assertions_.truth(reading.term, reading.state, budget);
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

  /// A command may be given any variable in the place of y.
  VarSet variables(const Case& tried) override {
    return hasWider(settings().with) ? VarSet(variablesOf(tried.state)) : VarSet();
  }

 private:
  void check(const Case& tried, const Budget& budget) override {
    const Var y = terms()[tried.bindings[0]].var();
    const TermId a0 = tried.bindings[1];
    semantics().front().evaluator->run(a0, tried.state, budget, left_);
    if (!left_.front().isFinal() || left_.front().function) return discard();
    State updated = tried.state;
    updated[y] = left_.front().value;
    // An expression that raises has a state too, in which y is bound to differ.
    std::vector<Var> others = variablesOf(tried.state);
    std::erase(others, y);
    if (hasWider(settings().with)) checkCommand(tried, updated, others, budget);
    for (const TermId term : std::span(tried.bindings).subspan(2, 2)) {
      const TermId substituted = subject().substitute(terms(), term, y, a0);
      for (const Semantics& each : semantics()) {
        each.evaluator->run(substituted, tried.state, budget, left_);
        each.evaluator->run(term, updated, budget, right_);
        // A function has yet to read y, so the two differ by the very substitution.
        if (areFunctions(left_, right_) && differBy(y, a0)) continue;
        if (Witness* witness = expectSame({"substituted", substituted, left_},
                                          {"state updated", term, right_}, others)) {
          witness->replay = {formatter().replay(substituted, tried.state, optionFor(each.style)),
                             formatter().replay(term, updated, optionFor(each.style))};
        }
      }
    }
    const TermId assertion = tried.bindings[4];
    expectSameTruth({"substituted", subject().substitute(terms(), assertion, y, a0), tried.state},
                    {"state updated", assertion, updated}, budget);
  }

  void checkCommand(const Case& tried, const State& updated, const std::vector<Var>& others,
                    const Budget& budget) {
    const Var y = terms()[tried.bindings[0]].var();
    const TermId a0 = tried.bindings[1];
    const TermId c = tried.bindings.back();
    // Without static scope, the name of a local matters to the procedures that it calls.
    if (settings().scope != Scoping::Static && contains(terms(), c, Kind::Procedures)) return;
    const VarSet modified = modifiedVariables(terms(), c);
    if (!modified.contains(y) && !modified.intersects(freeVariables(terms(), a0))) {
      expectAlike({"substituted", subject().substitute(terms(), c, y, a0), tried.state},
                  {"state updated", c, updated}, others, budget);
    }
    checkRenaming(c, y, tried.state, budget);
    for (const Var array : freeVariables(terms(), c)) {
      if (terms().isArray(array)) checkRenaming(c, array, tried.state, budget);
    }
  }

  /// Where z is not free, `c[y |-> z]` does what `c` does with the two names swapped throughout,
  /// binders included. A z that `c` binds is the one that could be captured.
  void checkRenaming(TermId c, Var y, const State& state, const Budget& budget) {
    const VarSet free = freeVariables(terms(), c);
    std::vector<Var> names = allVariables(terms(), c).list();
    for (const Var any : variablesOf(state)) names.push_back(any);
    const auto z = std::ranges::find_if(names, [&](Var name) {
      return !free.contains(name) && terms().isArray(name) == terms().isArray(y);
    });
    if (z == names.end() || !free.contains(y)) return;
    const TermId swapped = rebuild(terms(), c, [&](TermId id, Node node) {
      if (hasVariable(node.kind()) && (node.var() == y || node.var() == *z))
        node = node.withVar(node.var() == y ? *z : y);
      return reuseOrAdd(terms(), id, node);
    });
    expectAlike({"substituted", subject().substitute(terms(), c, y, terms().variable(*z)), state},
                {"names swapped", swapped, state}, {}, budget);
  }

  void expectAlike(const Reading& left, const Reading& right, const std::vector<Var>& observed,
                   const Budget& budget) {
    for (const Semantics& each : semantics()) {
      each.evaluator->run(left.term, left.state, budget, left_);
      each.evaluator->run(right.term, right.state, budget, right_);
      if (Witness* witness = expectSame({left.label, left.term, left_},
                                        {right.label, right.term, right_}, observed)) {
        witness->replay = {formatter().replay(left.term, left.state, optionFor(each.style)),
                           formatter().replay(right.term, right.state, optionFor(each.style))};
      }
    }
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
  State shifted(State state, const VarSet& kept, const Integer& shift) const {
    for (const Var variable : variablesOf(state)) {
      if (kept.contains(variable)) continue;
      Value& value = state.valueOf(variable);
      if (terms().isArray(variable)) {
        value = Value(Array(value.cell(0) + shift), State::blank(settings()));
      } else {
        value.number() = value.number().isNone() ? shift : value.number() + shift;
      }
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
          if (outcome.halt != Halt::None ||
              outcome.state.valueOf(variable) == tried.state.valueOf(variable))
            continue;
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
  const auto narrow = [](Settings& settings) {
    if (!hasWider(settings.with)) narrowToOneRun(settings);
  };
  const auto restate = [](Property& property, const Settings& settings) {
    if (!hasWider(settings.with)) return;
    property.given.emplace_back("c", Sort::Com);
    property.statement =
        "a[y |-> a0] in s has the value of a in s[y |-> the value of a0 in s]; likewise for b, for "
        "assertions, and for c if it changes neither y nor a0 and its calls have static scope";
  };
  return {
      .name = "substitution",
      .statement =
          "a[y |-> a0] in s has the value of a in s[y |-> the value of a0 in s]; likewise for b "
          "and for assertions",
      .given = {{"y", Sort::Var},
                {"a0", Sort::Aexp},
                {"a", Sort::Aexp},
                {"b", Sort::Bexp},
                {"A", Sort::Assn}},
      .makeChecker = PropertyChecker::make<Substitution>,
      .narrow = narrow,
      .restate = restate};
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
