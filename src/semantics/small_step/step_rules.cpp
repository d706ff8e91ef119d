// The transition rules, each on its own. Nothing here assumes that at most one of them applies:
// the property `determinism` checks that.
//
// e: expression   v: numeral or truth constant   c: command   s: state

#include "language/lowering/lowering.hpp"
#include "language/lowering/translation.hpp"
#include "semantics/small_step/stepper.hpp"
#include "semantics/small_step/unfolding.hpp"
#include "semantics/small_step/wider_step_rules.hpp"

namespace impcheck {
namespace {

//  <x, s> → <s(x), s>
void variable(Redex& redex) {
  const Integer& value = redex.read(redex.node().var());
  if (value.isNone()) return redex.halt(Halt::UnsetVariable, redex.node().var());
  redex.stepToValue(value);
}

//  A step of the first part, in its place: `e1 op e2 → e1' op e2`, `c1; c2 → c1'; c2`, and so on.
void insideFirst(Redex& redex) { redex.stepInside(0); }

//  v op e2 → v op e2'   if e2 → e2'
void insideSecond(Redex& redex) {
  const bool shortCircuits = isConnective(redex.node().kind()) && !redex.settings().strictLogic;
  if (!shortCircuits && !redex.valueAt(0).isNone()) redex.stepInside(1);
}

//  -v → its negation,   abs(v) → its magnitude,   not v → its opposite,   x[v] → s(x)(v)
void unary(Redex& redex) {
  const Integer operand = redex.valueAt(0);
  if (redex.isFunctionAt(0)) redex.halt(Halt::FunctionAsNumber);
  if (operand.isNone()) return;
  if (redex.node().kind() == Kind::Not) return redex.stepToValue(operand.isZero() ? 1 : 0);
  const Node& node = redex.node();
  if (node.kind() != Kind::Cell)
    return redex.stepToValue(redex.operators().unary(node.kind(), operand));
  if (!node.admits(operand)) return redex.halt(Halt::OutOfBounds, node.var());
  redex.stepToValue(redex.state().valueOf(node.var()).cell(operand));
}

//  v1 op v2 → the result of the operator
void binary(Redex& redex) {
  const Kind op = redex.node().kind();
  const Integer left = redex.valueAt(0);
  const Integer right = redex.valueAt(1);
  if (left.isNone() || right.isNone()) {
    if (redex.isFunctionAt(left.isNone() ? 0 : 1)) redex.halt(Halt::FunctionAsNumber);
    return;
  }
  if (isComparison(op)) return redex.stepToValue(Operators::compare(op, left, right) ? 1 : 0);
  if (isConnective(op)) {
    const bool settled = left.isZero() == (op == Kind::And);
    if (redex.settings().strictLogic) redex.stepToValue(settled ? left : right);
    return;
  }
  const Integer result = redex.operators().arithmetic(op, left, right);
  if (result.isNone()) return redex.halt(Operators::whyNone(op));
  redex.stepToValue(result);
}

//  true and e → e,   false and e → false,   true or e → true,   false or e → e
template <bool Left>
void shortCircuit(Redex& redex) {
  const Integer left = redex.valueAt(0);
  if (redex.settings().strictLogic || left.isNone() || left.isZero() == Left) return;
  redex.stepTo(redex.node().child(Left == (redex.node().kind() == Kind::And) ? 1 : 0));
}

bool byValue(const Redex& redex) { return redex.settings().calls == Calls::ByValue; }

bool isValueAt(const Redex& redex, std::size_t child) {
  return redex.isFunctionAt(child) || !redex.valueAt(child).isNone();
}

//  By value:  v e2 → v e2'   if e2 → e2'
void insideArgument(Redex& redex) {
  if (byValue(redex) && isValueAt(redex, 0)) redex.stepInside(1);
}

//  (fun x -> e1) e2 → e1[x ↦ e2]   by name, or if e2 is a numeral or a function
void beta(Redex& redex) {
  if (!isValueAt(redex, 0) || (byValue(redex) && !isValueAt(redex, 1))) return;
  if (!redex.isFunctionAt(0)) return redex.halt(Halt::NumberApplied);
  redex.call(redex.nodeAt(0), redex.node().second());
}

//  By value:  let x = e1 in e2 → let x = e1' in e2   if e1 → e1'
void insideLet(Redex& redex) {
  if (byValue(redex)) redex.stepInside(0);
}

//  let x = e1 in e2 → e2[x ↦ e1]   by name, or if e1 is a numeral or a function
void let(Redex& redex) {
  if (!byValue(redex) || isValueAt(redex, 0)) redex.call(redex.node(), redex.node().first());
}

template <Grain Size>
Integer firstValue(Redex& redex) {
  return Size == Grain::Statement ? redex.evaluateFirst() : redex.valueAt(0);
}

//  <skip, s> → s
void skip(Redex& redex) { redex.stepTo(noTerm); }

//  <x := n, s> → s[x ↦ n]
template <Grain Size>
void assign(Redex& redex) {
  const Integer value = firstValue<Size>(redex);
  if (!value.isNone()) return redex.store(redex.node().var(), value);
  if (redex.isFunctionAt(0)) redex.halt(Halt::FunctionStored);
}

//  <if true then c1 else c2, s> → <c1, s>,   <if false then c1 else c2, s> → <c2, s>
template <Grain Size, bool Guard>
void conditional(Redex& redex) {
  const Integer guard = firstValue<Size>(redex);
  if (guard.isNone() || guard.isZero() == Guard) return;
  redex.stepTo(redex.node().child(Guard ? 1 : 2), Guard && isFromLoop(redex.node()));
}

//  <while b do c, s> → <if b then (c; while b do c) else skip, s>
//  where c has a jump, the `;` is `round c next while b do c`
void unfold(Redex& redex) {
  const auto make = [&](const Node& node) { return redex.make(node); };
  const TermId body = redex.node().second();
  redex.stepTo(unfoldLoop(redex.term(), redex.node().first(), body,
                          Node(redex.jumps(body) ? Kind::Round : Kind::Seq), make));
}

/// A loop with a step of its own pays for a round where its body is about to run: at the `if`
/// around that, or else here. Any other derived form leaves that to what it means.
void unfoldDerived(Redex& redex) {
  const Node& written = redex.node();
  const Construct& row = constructOf(written.kind());
  if (evaluatesOnce(redex.terms(), written, redex.settings())) return;
  const Template& unfolding = translationOf(row.kind).unfolding;
  const Terms& pattern = unfolding.terms();
  const bool pays = isLoop(row.kind) && !row.unfolding.empty();
  const auto startsRound = [&](TermId part) {
    return pays && pattern.kind(part) == Kind::Seq &&
           pattern.kind(pattern[part].first()) == Kind::Meta;
  };
  const TermId next = unfolding.instanceBy(written, [&](TermId part, Node node) {
    if (startsRound(part) && redex.jumps(node.first())) node = node.withKind(Kind::Round);
    if (node.kind() == Kind::If && startsRound(pattern[part].second()))
      node = node.withVar(ofUnfoldedLoop);
    return redex.make(node);
  });
  redex.stepTo(next, startsRound(unfolding.root()));
}

//  <for x := a1 to a2 do c, s> → <for x := n1 to n2 do c, s>   under `for once`
void evaluateOnce(Redex& redex) {
  Node node = redex.node();
  if (!evaluatesOnce(redex.terms(), node, redex.settings())) return;
  for (const Hole& hole : constructOf(node.kind()).holes()) {
    if (hole.sort != Sort::Aexp) continue;
    node.setChild(hole.child, redex.evaluateToTerm(node.child(hole.child)));
    if (node.child(hole.child) == noTerm) return;
  }
  redex.stepTo(redex.make(node));
}

//  <c1 [] c2, s> → <c1, s>,   <c1 [] c2, s> → <c2, s>
template <std::size_t Side>
void choose(Redex& redex) {
  redex.stepTo(redex.node().child(Side));
}

//  <c1; c2, s> → <c2, s'> and <c1 par c2, s> → <c2, s'>   if <c1, s> → s'; `par` also the other way
template <std::size_t Side>
void finish(Redex& redex) {
  redex.finishInside(Side, redex.node().child(1 - Side));
}

//  <A; c, s> → <A, s> and <A par c, s> → <A, s>   if A is abrupt; `par` also the other way
template <std::size_t Side>
void abrupt(Redex& redex) {
  if (redex.completionAt(Side) != Completion::Normal) redex.stepTo(redex.node().child(Side));
}

//  <c1 par c2, s> → <c1 par c2', s'>   if <c2, s> → <c2', s'>
void secondThread(Redex& redex) { redex.stepInside(1); }

using Rules = std::vector<StepRule>;

/// `add-left`, `add-right` and `add`, or the like.
Rules operatorRules(Kind kind) {
  static const ByKind<std::array<std::string, 3>> names = [] {
    ByKind<std::array<std::string, 3>> all;
    for (const Construct& row : signature()) {
      const std::string name(isComparison(row.kind) ? "compare" : row.name);
      all[row.kind] = {name + "-left", name + "-right", name};
    }
    return all;
  }();
  const auto& [left, right, both] = names[kind];
  return {{left, kind, insideFirst}, {right, kind, insideSecond}, {both, kind, binary}};
}

Rules connectiveRules(Kind kind, std::string_view whenTrue, std::string_view whenFalse) {
  Rules rules = operatorRules(kind);
  rules.insert(rules.begin(),
               {{whenTrue, kind, shortCircuit<true>}, {whenFalse, kind, shortCircuit<false>}});
  return rules;
}

Rules expressionRules(Kind kind) {
  if (isArithmetic(kind) || isComparison(kind)) return operatorRules(kind);
  switch (kind.asAexp()) {
    case Kind::Var: return {{"var", kind, variable}};
    case Kind::Neg: return {{"neg-step", kind, insideFirst}, {"neg", kind, unary}};
    case Kind::Abs: return {{"abs-step", kind, insideFirst}, {"abs", kind, unary}};
    case Kind::Cell: return {{"cell-step", kind, insideFirst}, {"cell", kind, unary}};
    case Kind::Cond:
      return {{"cond-step", kind, insideFirst},
              {"cond-true", kind, conditional<Grain::Operator, true>},
              {"cond-false", kind, conditional<Grain::Operator, false>}};
    case Kind::App:
      return {{"app-left", kind, insideFirst},
              {"app-right", kind, insideArgument},
              {"beta", kind, beta}};
    case Kind::Let: return {{"let-step", kind, insideLet}, {"let", kind, let}};
    case Kind::Num:  // these two are values
    case Kind::Fun:
    case Kind::Factorial:
    case Kind::Sum: break;
  }
  switch (kind.asBexp()) {
    case Kind::Not: return {{"not-step", kind, insideFirst}, {"not", kind, unary}};
    case Kind::And: return connectiveRules(kind, "and-true", "and-false");
    case Kind::Or: return connectiveRules(kind, "or-true", "or-false");
    case Kind::True:  // these two are values
    case Kind::False:
    case Kind::Implies:
    case Kind::Forall:
    case Kind::Exists: break;
  }
  return {};
}

template <Grain Size>
Rules commandRules(Kind kind) {
  // Where a step is one operator, a further rule takes such steps inside the command's expression.
  const auto withSteps = [&](std::string_view name, Rules rules) {
    if (Size == Grain::Operator) rules.push_back({name, kind, insideFirst});
    return rules;
  };
  switch (kind.asCom()) {
    case Kind::Skip: return {{"skip", kind, skip}};
    case Kind::Assign: return withSteps("assign-step", {{"assign", kind, assign<Size>}});
    case Kind::Seq:
      return {{"seq-step", kind, insideFirst},
              {"seq-done", kind, finish<0>},
              {"seq-abrupt", kind, abrupt<0>}};
    case Kind::If:
      return withSteps("if-step", {{"if-true", kind, conditional<Size, true>},
                                   {"if-false", kind, conditional<Size, false>}});
    case Kind::While: return {{"while", kind, unfold}};
    case Kind::Choice: return {{"choice-left", kind, choose<0>}, {"choice-right", kind, choose<1>}};
    case Kind::Par:
      return {{"par-left", kind, insideFirst},      {"par-left-done", kind, finish<0>},
              {"par-right", kind, secondThread},    {"par-right-done", kind, finish<1>},
              {"par-left-abrupt", kind, abrupt<0>}, {"par-right-abrupt", kind, abrupt<1>}};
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
    case Kind::Read: return effectStepRules(kind, Size);
    case Kind::Local:
    case Kind::Exit:
    case Kind::Round:
    case Kind::Catch:
    case Kind::CatchNamed:
    case Kind::Finally:
    case Kind::Procedures:
    case Kind::Call:
    case Kind::CallInto:
    case Kind::Return:
    case Kind::Frame:
    case Kind::FrameInto: return blockStepRules(kind, Size);
    case Kind::Abort:
    case Kind::Loop:   // steps show terms as they are written, and nobody writes this
    case Kind::Break:  // these four are abrupt: what is around them takes the step
    case Kind::Continue:
    case Kind::Throw:
    case Kind::ThrowNamed: break;
  }
  return {};
}

Rules rulesFor(const Construct& row, Grain grain) {
  if (row.onceUnder != nullptr)
    return {{row.name, row.kind, unfoldDerived}, {"once", row.kind, evaluateOnce}};
  if (isDerived(row.kind)) return {{row.name, row.kind, unfoldDerived}};
  if (row.sort != Sort::Com) return expressionRules(row.kind);
  return grain == Grain::Statement ? commandRules<Grain::Statement>(row.kind)
                                   : commandRules<Grain::Operator>(row.kind);
}

}  // namespace

std::vector<StepRule> stepRules(Grain grain) {
  Rules rules;
  for (const Construct& row : signature()) {
    for (const StepRule& rule : rulesFor(row, grain)) rules.push_back(rule);
  }
  return rules;
}

}  // namespace impcheck
