// The rules that big_step.cpp and big_step_functions.cpp draw, each on its own. Nothing here
// assumes that at most one of them applies: the property `determinism` checks that.

#include "semantics/big_step/derivation_search.hpp"

namespace impcheck {
namespace {

void numeral(Goal& goal) {
  goal.yield(goal.operators().literal(goal.terms().valueOf(goal.node())));
}

void variable(Goal& goal) {
  const Integer value = goal.read(goal.node().var());
  if (value.isNone()) return goal.halt(Halt::UnsetVariable, goal.node().var());
  goal.yield(value);
}

void constant(Goal& goal) { goal.yield(goal.node().kind() == Kind::True ? 1 : 0); }

void minus(Goal& goal) {
  for (const auto a : goal.derive(goal.node().first())) {
    if (goal.givesNumber(a)) goal.yield(goal.operators().negate(goal.value(a)), {a});
  }
}

void negation(Goal& goal) {
  for (const auto b : goal.derive(goal.node().first())) goal.yield(goal.holds(b) ? 0 : 1, {b});
}

void binary(Goal& goal) {
  const Kind op = goal.node().kind();
  for (const auto a1 : goal.derive(goal.node().first())) {
    if (!goal.givesNumber(a1)) continue;
    for (const auto a2 : goal.deriveAfter(a1, goal.node().second())) {
      if (!goal.givesNumber(a2)) continue;
      const Integer result =
          isComparison(op) ? Integer(Operators::compare(op, goal.value(a1), goal.value(a2)) ? 1 : 0)
                           : goal.operators().arithmetic(op, goal.value(a1), goal.value(a2));
      if (result.isNone()) {
        goal.halt(Operators::whyNone(op));
      } else {
        goal.yield(result, {a1, a2});
      }
    }
  }
}

void abstraction(Goal& goal) { goal.yieldItself(); }

void callResultOf(Goal& goal, DerivationId head, TermId argument, Goal::Premises premises) {
  const Node function = goal.terms()[goal.valueTerm(head)];
  if (function.kind() != Kind::Fun) return goal.halt(Halt::NumberApplied);
  goal.call(function, argument, premises);
}

template <Calls Convention>
void application(Goal& goal) {
  if (goal.settings().calls != Convention) return;
  for (const auto a1 : goal.derive(goal.node().first())) {
    if constexpr (Convention == Calls::ByName) {
      callResultOf(goal, a1, goal.node().second(), {a1});
    } else {
      for (const auto a2 : goal.deriveAfter(a1, goal.node().second())) {
        callResultOf(goal, a1, goal.valueTerm(a2), {a1, a2});
      }
    }
  }
}

void letByValue(Goal& goal) {
  if (goal.settings().calls != Calls::ByValue) return;
  for (const auto a1 : goal.derive(goal.node().first())) {
    goal.call(goal.node(), goal.valueTerm(a1), {a1});
  }
}

void letByName(Goal& goal) {
  if (goal.settings().calls == Calls::ByName) goal.call(goal.node(), goal.node().first());
}

bool settles(const Goal& goal, DerivationId left) {
  return goal.holds(left) == (goal.node().kind() == Kind::Or);
}

void shortCircuit(Goal& goal) {
  if (goal.settings().strictLogic) return;
  for (const auto b1 : goal.derive(goal.node().first())) {
    if (settles(goal, b1)) goal.yield(goal.value(b1), {b1});
  }
}

void connective(Goal& goal) {
  for (const auto b1 : goal.derive(goal.node().first())) {
    if (settles(goal, b1) && !goal.settings().strictLogic) continue;
    for (const auto b2 : goal.deriveAfter(b1, goal.node().second())) {
      goal.yield(goal.value(settles(goal, b1) ? b1 : b2), {b1, b2});
    }
  }
}

void skip(Goal& goal) { goal.finish(); }

void assign(Goal& goal) {
  for (const auto a : goal.derive(goal.node().first())) {
    if (goal.givesNumber(a, Halt::FunctionStored))
      goal.store(goal.node().var(), goal.value(a), {a});
  }
}

void sequence(Goal& goal) {
  for (const auto c1 : goal.derive(goal.node().first())) {
    goal.continueWith(goal.node().second(), {c1});
  }
}

template <bool Guard>
void conditional(Goal& goal) {
  for (const auto b : goal.derive(goal.node().first())) {
    if (goal.holds(b) == Guard) goal.continueWith(goal.node().child(Guard ? 1 : 2), {b});
  }
}

void whileTrue(Goal& goal) {
  for (const auto b : goal.derive(goal.node().first())) {
    if (!goal.holds(b) || !goal.iterate({b})) continue;
    for (const auto c : goal.deriveAfter(b, goal.node().second())) {
      goal.continueWith(goal.term(), {b, c});
    }
  }
}

void whileFalse(Goal& goal) {
  for (const auto b : goal.derive(goal.node().first())) {
    if (!goal.holds(b)) goal.finish({b});
  }
}

template <bool Done>
void repeat(Goal& goal) {
  if (!goal.iterate()) return;
  for (const auto c : goal.derive(goal.node().first())) {
    for (const auto b : goal.deriveAfter(c, goal.node().second())) {
      if (goal.holds(b) != Done) continue;
      if constexpr (Done) {
        goal.finish({c, b});
      } else {
        goal.continueWith(goal.term(), {c, b});
      }
    }
  }
}

//  <c1, s> ⇓ s'                       <c2, s> ⇓ s'
//  ────────────────── choice-left     ────────────────── choice-right
//  <c1 [] c2, s> ⇓ s'                 <c1 [] c2, s> ⇓ s'
template <std::size_t Side>
void choose(Goal& goal) {
  goal.continueWith(goal.node().child(Side));
}

}  // namespace

std::vector<BigStepRule> bigStepRules() {
  return {
      {"num", Kind::Num, numeral},
      {"var", Kind::Var, variable},
      {"neg", Kind::Neg, minus},
      {"add", Kind::Add, binary},
      {"sub", Kind::Sub, binary},
      {"mul", Kind::Mul, binary},
      {"div", Kind::Div, binary},
      {"mod", Kind::Mod, binary},
      {"fun", Kind::Fun, abstraction},
      {"app-value", Kind::App, application<Calls::ByValue>},
      {"app-name", Kind::App, application<Calls::ByName>},
      {"let-value", Kind::Let, letByValue},
      {"let-name", Kind::Let, letByName},
      {"true", Kind::True, constant},
      {"false", Kind::False, constant},
      {"not", Kind::Not, negation},
      {"and-short", Kind::And, shortCircuit},
      {"and", Kind::And, connective},
      {"or-short", Kind::Or, shortCircuit},
      {"or", Kind::Or, connective},
      {"compare", Kind::Eq, binary},
      {"compare", Kind::Le, binary},
      {"compare", Kind::Lt, binary},
      {"compare", Kind::Ge, binary},
      {"compare", Kind::Gt, binary},
      {"compare", Kind::Ne, binary},
      {"skip", Kind::Skip, skip},
      {"assign", Kind::Assign, assign},
      {"seq", Kind::Seq, sequence},
      {"if-true", Kind::If, conditional<true>},
      {"if-false", Kind::If, conditional<false>},
      {"while-true", Kind::While, whileTrue},
      {"while-false", Kind::While, whileFalse},
      {"repeat-true", Kind::Repeat, repeat<true>},
      {"repeat-false", Kind::Repeat, repeat<false>},
      {"choice-left", Kind::Choice, choose<0>},
      {"choice-right", Kind::Choice, choose<1>},
  };
}

}  // namespace impcheck
