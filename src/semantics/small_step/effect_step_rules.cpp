// The transition rules of the simple commands beyond `x := a`, and of guarded commands.
//
// n: numeral   b: condition   c: command   s: state   G: guarded commands

#include "language/terms/operands.hpp"
#include "semantics/small_step/wider_step_rules.hpp"

namespace impcheck {
namespace {

/// The values of the command's operands; nothing if one has none.
std::optional<std::vector<Integer>> operandValues(Redex& redex) {
  std::vector<Integer> values;
  for (const TermId operand : operandsOf(redex.terms(), redex.node())) {
    if (values.emplace_back(redex.evaluate(operand)).isNone()) return {};
  }
  return values;
}

//  <x, y := n1, n2, s> → s[x ↦ n1][y ↦ n2]
void assignAll(Redex& redex) {
  const auto values = operandValues(redex);
  if (!values) return;
  const std::vector<Node> links = Links(redex.terms(), redex.node().first()).all();
  redex.perform([&](Execution& run) {
    std::size_t subscript = 0;
    Completion done = Completion::Normal;
    for (std::size_t i = 0; i < links.size() && done == Completion::Normal; ++i) {
      const Node& target = redex.terms()[links[i].first()];
      const Integer& value = (*values)[values->size() - links.size() + i];
      done = target.kind() == Kind::Assign ? run.write(target.var(), value)
                                           : run.writeCell(target, (*values)[subscript++], value);
    }
    return done;
  });
}

//  <x[n1] := n2, s> → s[x ↦ s(x)[n1 ↦ n2]]
void assignCell(Redex& redex) {
  if (const auto values = operandValues(redex))
    redex.perform(
        [&](Execution& run) { return run.writeCell(redex.node(), values->at(0), values->at(1)); });
}

//  <x := [n0, n1, …], s> → s[x ↦ that array]
void assignArray(Redex& redex) {
  const auto values = operandValues(redex);
  if (!values) return;
  redex.perform([&](Execution& run) {
    auto next = values->begin();
    const Node& node = redex.node();
    run.exchange(
        node.var(),
        node.kind() == Kind::NewArray
            ? run.blank()
            : run.valueOf(redex.terms(), node.first(), [&](TermId) { return *next++; }).value());
    return Completion::Normal;
  });
}

//  <havoc x, s> → s[x ↦ n]   for every n
void havoc(Redex& redex) { redex.storeAnyNumber(redex.node().var()); }

//  <assume true, s> → s
void assume(Redex& redex) {
  const Integer& holds = redex.evaluateFirst();
  if (holds.isZero()) return redex.halt(Halt::Dropped);
  if (!holds.isNone()) redex.stepTo(noTerm);
}

//  <print n, s> → s, with n printed
void print(Redex& redex) {
  const Integer& value = redex.evaluateFirst();
  if (!value.isNone()) redex.perform([&](Execution& run) { return run.print(value); });
}

void printText(Redex& redex) {
  redex.perform(
      [&](Execution& run) { return run.printText(redex.terms().name(redex.node().var())); });
}

//  <read x, s> → s[x ↦ n], with n taken from the input
void read(Redex& redex) {
  redex.perform([&](Execution& run) { return run.readInput(redex.node().var()); });
}

/// The commands whose guards are true; nothing if a guard has no value.
std::optional<std::vector<TermId>> openBranches(Redex& redex) {
  std::vector<TermId> open;
  for (const Node arm : Links(redex.terms(), redex.node().first())) {
    const Integer guard = redex.evaluate(arm.first());
    if (guard.isNone()) return {};
    if (!guard.isZero()) open.push_back(arm.second());
  }
  return open;
}

//  <if … [] b -> c [] … fi, s> → <c, s>   if b is true in s
void guardedIf(Redex& redex) {
  const auto open = openBranches(redex);
  if (!open) return;
  if (open->empty()) redex.halt(Halt::NoGuard);
  for (const TermId branch : *open) redex.stepTo(branch);
}

//  <do G od, s> → <c; do G od, s>   if G has b -> c, and b is true in s
//  <do G od, s> → s                 if no guard of G is true in s
void guardedDo(Redex& redex) {
  const auto open = openBranches(redex);
  if (!open) return;
  for (const TermId branch : *open) {
    const Kind joins = redex.jumps(branch) ? Kind::Round : Kind::Seq;
    redex.stepTo(redex.make(Node(joins, branch, redex.term())), true);
  }
  redex.by("do-od-false");
  if (open->empty()) redex.stepTo(noTerm);
}

}  // namespace

std::vector<StepRule> effectStepRules(Kind kind, Grain grain) {
  const std::string_view name = constructOf(kind).name;
  if (kind == Kind::AssignAll)
    return afterOperands<assignAll>(kind, grain, name, "assign-all-step");
  if (kind == Kind::AssignCell)
    return afterOperands<assignCell>(kind, grain, name, "assign-cell-step");
  if (kind == Kind::AssignArray)
    return afterOperands<assignArray>(kind, grain, name, "assign-array-step");
  if (kind == Kind::NewArray) return {{name, kind, assignArray}};
  if (kind == Kind::Havoc) return {{name, kind, havoc}};
  if (kind == Kind::Assume) return afterOperands<assume>(kind, grain, name, "assume-step");
  if (kind == Kind::Print) return afterOperands<print>(kind, grain, name, "print-step");
  if (kind == Kind::PrintText) return {{"print", kind, printText}};
  if (kind == Kind::Read) return {{name, kind, read}};
  if (kind == Kind::GuardedIf) return afterOperands<guardedIf>(kind, grain, name, "if-fi-step");
  // The guards of a loop are needed again, so they are never rewritten in place.
  if (kind == Kind::GuardedDo) return {{"do-od-true", kind, guardedDo, {"do-od-false"}}};
  unexpectedKind(kind);
}

}  // namespace impcheck
