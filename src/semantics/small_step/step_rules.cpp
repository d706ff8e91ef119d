// The transition rules, each on its own. Nothing here assumes that at most one of them applies:
// the property `determinism` checks that.
//
// e: expression   v: numeral or truth constant   c: command   s: state

#include "semantics/runtime/unfolding.hpp"
#include "semantics/small_step/stepper.hpp"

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

//  -v → its negation,   not v → its opposite
void unary(Redex& redex) {
  const Integer operand = redex.valueAt(0);
  if (redex.isFunctionAt(0)) redex.halt(Halt::FunctionAsNumber);
  if (operand.isNone()) return;
  if (redex.node().kind() == Kind::Not) return redex.stepToValue(operand.isZero() ? 1 : 0);
  redex.stepToValue(redex.operators().negate(operand));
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
  redex.stepTo(redex.node().child(Guard ? 1 : 2),
               Guard && loopTestOf(redex.node()) == LoopTest::While);
}

void unfold(Redex& redex) {
  const auto make = [&](const Node& node) { return redex.make(node); };
  redex.stepTo(unfoldLoop(redex.term(), redex.node(), make), redex.node().kind() == Kind::Repeat);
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

//  <c1 par c2, s> → <c1 par c2', s'>   if <c2, s> → <c2', s'>
void secondThread(Redex& redex) { redex.stepInside(1); }

std::vector<StepRule> expressionRules() {
  std::vector<StepRule> rules{
      {"var", Kind::Var, variable},
      {"neg-step", Kind::Neg, insideFirst},
      {"neg", Kind::Neg, unary},
      {"not-step", Kind::Not, insideFirst},
      {"not", Kind::Not, unary},
      {"and-true", Kind::And, shortCircuit<true>},
      {"and-false", Kind::And, shortCircuit<false>},
      {"or-true", Kind::Or, shortCircuit<true>},
      {"or-false", Kind::Or, shortCircuit<false>},
      {"app-left", Kind::App, insideFirst},
      {"app-right", Kind::App, insideArgument},
      {"beta", Kind::App, beta},
      {"let-step", Kind::Let, insideLet},
      {"let", Kind::Let, let},
  };
  const auto add = [&](Kind kind, std::string_view left, std::string_view right,
                       std::string_view both) {
    rules.insert(rules.end(),
                 {{left, kind, insideFirst}, {right, kind, insideSecond}, {both, kind, binary}});
  };
  add(Kind::Add, "add-left", "add-right", "add");
  add(Kind::Sub, "sub-left", "sub-right", "sub");
  add(Kind::Mul, "mul-left", "mul-right", "mul");
  add(Kind::Div, "div-left", "div-right", "div");
  add(Kind::Mod, "mod-left", "mod-right", "mod");
  add(Kind::And, "and-left", "and-right", "and");
  add(Kind::Or, "or-left", "or-right", "or");
  for (const Kind kind : {Kind::Eq, Kind::Le, Kind::Lt, Kind::Ge, Kind::Gt, Kind::Ne}) {
    add(kind, "compare-left", "compare-right", "compare");
  }
  return rules;
}

template <Grain Size>
std::vector<StepRule> commandRules() {
  std::vector<StepRule> rules{
      {"skip", Kind::Skip, skip},
      {"assign", Kind::Assign, assign<Size>},
      {"seq-step", Kind::Seq, insideFirst},
      {"seq-done", Kind::Seq, finish<0>},
      {"if-true", Kind::If, conditional<Size, true>},
      {"if-false", Kind::If, conditional<Size, false>},
      {"while", Kind::While, unfold},
      {"repeat", Kind::Repeat, unfold},
      {"choice-left", Kind::Choice, choose<0>},
      {"choice-right", Kind::Choice, choose<1>},
      {"par-left", Kind::Par, insideFirst},
      {"par-left-done", Kind::Par, finish<0>},
      {"par-right", Kind::Par, secondThread},
      {"par-right-done", Kind::Par, finish<1>},
  };
  if (Size == Grain::Operator) {
    rules.push_back({"assign-step", Kind::Assign, insideFirst});
    rules.push_back({"if-step", Kind::If, insideFirst});
  }
  return rules;
}

}  // namespace

std::vector<StepRule> stepRules(Grain grain) {
  std::vector<StepRule> rules = grain == Grain::Statement ? commandRules<Grain::Statement>()
                                                          : commandRules<Grain::Operator>();
  for (const StepRule& rule : expressionRules()) rules.push_back(rule);
  return rules;
}

}  // namespace impcheck
