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

//  <c1, s> ⇓ s'                       <c2, s> ⇓ s'
//  ────────────────── choice-left     ────────────────── choice-right
//  <c1 [] c2, s> ⇓ s'                 <c1 [] c2, s> ⇓ s'
template <std::size_t Side>
void choose(Goal& goal) {
  goal.continueWith(goal.node().child(Side));
}

/// Derives the premises of a derived form's rule that come after those in `done`.
void derivePremises(Goal& goal, const Translation::Rule& rule, std::vector<DerivationId> done) {
  if (done.size() == rule.premises.size()) return goal.finish(done);
  const Template& premise = rule.premises[done.size()];
  const Node& top = premise.terms()[premise.root()];
  // The premise `not b` is shown as `b ⇓ false`.
  const bool negated = top.kind() == Kind::Not;
  const TermId term = goal.instanceOf(premise, negated ? top.first() : premise.root());
  const bool isCommand = goal.terms().sortOf(term) == Sort::Com;
  if (isCommand && done.size() + 1 == rule.premises.size()) return goal.continueWith(term, done);
  for (const DerivationId id :
       done.empty() ? goal.derive(term) : goal.deriveAfter(done.back(), term)) {
    if (!isCommand && goal.holds(id) == negated) continue;
    done.push_back(id);
    derivePremises(goal, rule, done);
    done.pop_back();
  }
}

template <std::size_t Index>
void writtenRule(Goal& goal) {
  const Kind kind = goal.node().kind();
  if (!isLoop(kind) || goal.iterate()) derivePremises(goal, translationOf(kind).rules[Index], {});
}

void unfolding(Goal& goal) {
  const Template& unfolded = translationOf(goal.node().kind()).unfolding;
  goal.continueWith(goal.instanceOf(unfolded, unfolded.root()));
}

using Rules = std::vector<BigStepRule>;

Rules derivedRules(Kind kind) {
  constexpr std::array applied{writtenRule<0>, writtenRule<1>, writtenRule<2>, writtenRule<3>};
  Rules rules;
  for (const WrittenRule& rule : constructOf(kind).rules) {
    if (!rule.name.empty()) rules.push_back({rule.name, kind, applied.at(rules.size())});
  }
  return rules.empty() ? Rules{{constructOf(kind).name, kind, unfolding}} : rules;
}

Rules rulesFor(Kind kind) {
  if (isDerived(kind)) return derivedRules(kind);
  if (isArithmetic(kind)) return {{constructOf(kind).name, kind, binary}};
  if (isComparison(kind)) return {{"compare", kind, binary}};
  switch (kind.asAexp()) {
    case Kind::Num: return {{"num", kind, numeral}};
    case Kind::Var: return {{"var", kind, variable}};
    case Kind::Neg: return {{"neg", kind, minus}};
    case Kind::Fun: return {{"fun", kind, abstraction}};
    case Kind::App:
      return {{"app-value", kind, application<Calls::ByValue>},
              {"app-name", kind, application<Calls::ByName>}};
    case Kind::Let: return {{"let-value", kind, letByValue}, {"let-name", kind, letByName}};
    case Kind::Factorial:
    case Kind::Sum: break;
  }
  switch (kind.asBexp()) {
    case Kind::True:
    case Kind::False: return {{constructOf(kind).name, kind, constant}};
    case Kind::Not: return {{"not", kind, negation}};
    case Kind::And: return {{"and-short", kind, shortCircuit}, {"and", kind, connective}};
    case Kind::Or: return {{"or-short", kind, shortCircuit}, {"or", kind, connective}};
    case Kind::Implies:
    case Kind::Forall:
    case Kind::Exists: break;
  }
  switch (kind.asCom()) {
    case Kind::Skip: return {{"skip", kind, skip}};
    case Kind::Assign: return {{"assign", kind, assign}};
    case Kind::Seq: return {{"seq", kind, sequence}};
    case Kind::If:
      return {{"if-true", kind, conditional<true>}, {"if-false", kind, conditional<false>}};
    case Kind::While: return {{"while-true", kind, whileTrue}, {"while-false", kind, whileFalse}};
    case Kind::Choice: return {{"choice-left", kind, choose<0>}, {"choice-right", kind, choose<1>}};
    case Kind::Abort:
    case Kind::Par:
    case Kind::Loop:  // trees show terms as they are written, and nobody writes these two
    case Kind::Break: break;
  }
  return {};
}

}  // namespace

std::vector<BigStepRule> bigStepRules() {
  Rules rules;
  for (const Construct& row : signature()) {
    for (const BigStepRule& rule : rulesFor(row.kind)) rules.push_back(rule);
  }
  return rules;
}

}  // namespace impcheck
