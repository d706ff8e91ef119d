// The rules that big_step.cpp and big_step_functions.cpp draw, each on its own. Nothing here
// assumes that at most one of them applies: the property `determinism` checks that.

#include "language/lowering/lowering.hpp"
#include "semantics/big_step/derivation_search.hpp"
#include "semantics/big_step/wider_rules.hpp"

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

void unary(Goal& goal) {
  for (const auto a : goal.derive(goal.node().first())) {
    if (goal.givesNumber(a))
      goal.yield(goal.operators().unary(goal.node().kind(), goal.value(a)), {a});
  }
}

void cell(Goal& goal) {
  const Node& node = goal.node();
  for (const auto a : goal.derive(node.first())) {
    if (!goal.givesNumber(a)) continue;
    if (!node.admits(goal.value(a))) return goal.halt(Halt::OutOfBounds, node.var());
    goal.yield(goal.valueOf(node.var()).cell(goal.value(a)), {a});
  }
}

void negation(Goal& goal) {
  for (const auto b : goal.derive(goal.node().first())) goal.yield(goal.holds(b) ? 0 : 1, {b});
}

void binary(Goal& goal) {
  const Kind op = goal.node().kind();
  for (const auto a1 : goal.derive(goal.node().first())) {
    if (!goal.givesNumber(a1)) continue;
    for (const auto a2 : goal.deriveAfter({a1}, goal.node().second())) {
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
      for (const auto a2 : goal.deriveAfter({a1}, goal.node().second())) {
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
    for (const auto b2 : goal.deriveAfter({b1}, goal.node().second())) {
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
    if (goal.completion(c1) == Completion::Normal) goal.continueWith(goal.node().second(), {c1});
  }
}

//  <c1, s> ⇓ k, s'    k is abrupt
//  ────────────────────────────── seq-abrupt
//  <c1; c2, s> ⇓ k, s'
void abruptSequence(Goal& goal) {
  for (const auto c1 : goal.derive(goal.node().first())) {
    if (goal.completion(c1) != Completion::Normal) goal.completeLike(c1, {c1});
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
    for (const auto c : goal.deriveAfter({b}, goal.node().second())) {
      if (leavesLoop(goal, {b, c}, "while-break", "while-abrupt")) continue;
      goal.by(goal.completion(c) == Completion::Normal ? "while-true" : "while-continue");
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

/// `for-break` and `for-abrupt`, or the like.
const std::array<std::string, 2>& exitRulesOf(Kind loop) {
  static const ByKind<std::array<std::string, 2>> names = [] {
    ByKind<std::array<std::string, 2>> all;
    for (const Construct& row : signature())
      all[row.kind] = {std::string(row.name) + "-break", std::string(row.name) + "-abrupt"};
    return all;
  }();
  return names[loop];
}

/// Derives the premises of a derived form's rule that come after those in `done`. A loop pays for a
/// round just before its body.
void derivePremises(Goal& goal, const Translation::Rule& rule, std::vector<DerivationId> done) {
  goal.by(rule.name);
  if (done.size() == rule.premises.size()) return goal.finish(done);
  const Kind kind = goal.node().kind();
  const Template& premise = rule.premises[done.size()];
  const Node& top = premise.terms()[premise.root()];
  // The premise `not b` is shown as `b ⇓ false`.
  const bool negated = top.kind() == Kind::Not;
  const TermId term = goal.instanceOf(premise, negated ? top.first() : premise.root());
  const bool isCommand = goal.terms().sortOf(term) == Sort::Com;
  const bool isBody = isCommand && top.kind() == Kind::Meta && isLoop(kind);
  if (isBody && !goal.iterate(done)) return;
  if (isCommand && done.size() + 1 == rule.premises.size()) return goal.continueWith(term, done);
  for (const DerivationId id : goal.deriveAfter(done, term)) {
    if (!isCommand && goal.holds(id) == negated) continue;
    done.push_back(id);
    const auto& [onBreak, onOthers] = exitRulesOf(kind);
    if (!isBody && goal.completion(id) != Completion::Normal) {
      goal.by(onOthers);
      goal.completeLike(id, done);
    } else if (!leavesLoop(goal, done, onBreak, onOthers)) {
      derivePremises(goal, rule, done);
    }
    done.pop_back();
  }
}

template <std::size_t Index>
void writtenRule(Goal& goal) {
  if (!evaluatesOnce(goal.terms(), goal.node(), goal.settings()))
    derivePremises(goal, translationOf(goal.node().kind()).rules[Index], {});
}

void unfolding(Goal& goal) {
  if (evaluatesOnce(goal.terms(), goal.node(), goal.settings())) return;
  const Template& unfolded = translationOf(goal.node().kind()).unfolding;
  goal.continueWith(goal.instanceOf(unfolded, unfolded.root()));
}

//  <a1, s> ⇓ n1    <a2, s> ⇓ n2    <for x := n1 to n2 do c, s> ⇓ s'
//  ──────────────────────────────────────────────────────────────── once
//  <for x := a1 to a2 do c, s> ⇓ s'
void evaluateOnce(Goal& goal) {
  Node node = goal.node();
  if (!evaluatesOnce(goal.terms(), node, goal.settings())) return;
  std::vector<TermId> numbers;
  for (const Hole& hole : constructOf(node.kind()).holes()) {
    if (hole.sort == Sort::Aexp) numbers.push_back(node.child(hole.child));
  }
  const auto premises = goal.deriveAll(numbers);
  if (!premises) return;
  auto next = premises->begin();
  for (const Hole& hole : constructOf(node.kind()).holes()) {
    if (hole.sort == Sort::Aexp) node.setChild(hole.child, goal.numeral(goal.value(*next++)));
  }
  goal.continueWith(goal.make(node), *premises);
}

using Rules = std::vector<BigStepRule>;

Rules derivedRules(Kind kind) {
  constexpr std::array applied{writtenRule<0>, writtenRule<1>, writtenRule<2>, writtenRule<3>};
  Rules rules;
  for (const WrittenRule& rule : constructOf(kind).rules) {
    if (!rule.name.empty()) rules.push_back({rule.name, kind, applied.at(rules.size())});
  }
  if (rules.empty()) {
    rules.push_back({constructOf(kind).name, kind, unfolding});
  } else {
    rules.back().variants = {exitRulesOf(kind)[0], exitRulesOf(kind)[1]};
  }
  if (constructOf(kind).onceUnder != nullptr) rules.push_back({"once", kind, evaluateOnce});
  return rules;
}

Rules rulesFor(Kind kind) {
  if (isDerived(kind)) return derivedRules(kind);
  if (isArithmetic(kind)) return {{constructOf(kind).name, kind, binary}};
  if (isComparison(kind)) return {{"compare", kind, binary}};
  switch (kind.asAexp()) {
    case Kind::Num: return {{"num", kind, numeral}};
    case Kind::Var: return {{"var", kind, variable}};
    case Kind::Neg: return {{"neg", kind, unary}};
    case Kind::Abs: return {{"abs", kind, unary}};
    case Kind::Cell: return {{"cell", kind, cell}};
    case Kind::Cond:
      return {{"cond-true", kind, conditional<true>}, {"cond-false", kind, conditional<false>}};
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
    case Kind::Seq: return {{"seq", kind, sequence}, {"seq-abrupt", kind, abruptSequence}};
    case Kind::If:
      return {{"if-true", kind, conditional<true>}, {"if-false", kind, conditional<false>}};
    case Kind::While:
      return {{"while-true", kind, whileTrue, {"while-continue", "while-break", "while-abrupt"}},
              {"while-false", kind, whileFalse}};
    case Kind::Choice: return {{"choice-left", kind, choose<0>}, {"choice-right", kind, choose<1>}};
    case Kind::AssignAll:
    case Kind::AssignCell:
    case Kind::AssignArray:
    case Kind::NewArray:
    case Kind::Havoc:
    case Kind::Assume:
    case Kind::GuardedIf:
    case Kind::GuardedDo:
    case Kind::Print:
    case Kind::PrintText:
    case Kind::Read: return effectRules(kind);
    case Kind::Local:
    case Kind::Break:
    case Kind::Continue:
    case Kind::Exit:
    case Kind::Throw:
    case Kind::ThrowNamed:
    case Kind::Catch:
    case Kind::CatchNamed:
    case Kind::Finally:
    case Kind::Procedures:
    case Kind::Call:
    case Kind::CallInto:
    case Kind::Return: return blockRules(kind);
    case Kind::Abort:
    case Kind::Par:
    case Kind::Loop:  // trees show terms as they are written, and nobody writes these four
    case Kind::Round:
    case Kind::Frame:
    case Kind::FrameInto: break;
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
