// The rules that big_step_effects.cpp draws, each on its own, and those of `havoc` and of guarded
// commands.
//
// b: condition   c: command   n: number   s: state   G: guarded commands

#include "language/terms/operands.hpp"
#include "semantics/big_step/wider_rules.hpp"

namespace impcheck {

Value derivedValue(const Goal& goal, TermId term, const DerivationId*& next) {
  const Node node = goal.terms()[term];
  if (node.kind() == Kind::ArrayName) return goal.valueOf(node.var());
  if (node.kind() != Kind::ArrayOf) return Value(goal.value(*next++));
  const DerivationId* otherwise = next + 2 * Links(goal.terms(), node.first()).all().size();
  Array array(goal.value(*otherwise));
  for (; next != otherwise; next += 2) array.set(goal.value(next[0]), goal.value(next[1]));
  ++next;
  return {std::move(array), State::blank(goal.settings())};
}

namespace {

using Operands = std::vector<DerivationId>;

/// A rule whose premises are the operands of its command, and which then changes the state.
template <Completion (*Effect)(const Goal&, const Operands&, Execution&)>
void simple(Goal& goal) {
  if (const auto operands = goal.deriveAll(operandsOf(goal.terms(), goal.node())))
    goal.perform(*operands, [&](Execution& run) { return Effect(goal, *operands, run); });
}

Completion assignAll(const Goal& goal, const Operands& operands, Execution& run) {
  const std::vector<Node> links = Links(goal.terms(), goal.node().first()).all();
  auto subscript = operands.begin();
  for (std::size_t i = 0; i < links.size(); ++i) {
    const Node& target = goal.terms()[links[i].first()];
    const Integer value = goal.value(operands[operands.size() - links.size() + i]);
    if (target.kind() == Kind::Assign) {
      run.write(target.var(), value);
    } else if (run.writeCell(target, goal.value(*subscript++), value) == Completion::Halted) {
      return Completion::Halted;
    }
  }
  return Completion::Normal;
}

Completion assignCell(const Goal& goal, const Operands& operands, Execution& run) {
  return run.writeCell(goal.node(), goal.value(operands[0]), goal.value(operands[1]));
}

Completion assignArray(const Goal& goal, const Operands& operands, Execution& run) {
  const Node& node = goal.node();
  const DerivationId* next = operands.data();
  run.exchange(node.var(), node.kind() == Kind::NewArray ? run.blank()
                                                         : derivedValue(goal, node.first(), next));
  return Completion::Normal;
}

Completion assume(const Goal& goal, const Operands& operands, Execution& run) {
  return goal.holds(operands[0]) ? Completion::Normal : run.stop(Halt::Dropped);
}

Completion print(const Goal& goal, const Operands& operands, Execution& run) {
  return operands.empty() ? run.printText(goal.terms().name(goal.node().var()))
                          : run.print(goal.value(operands[0]));
}

Completion read(const Goal& goal, const Operands& /*operands*/, Execution& run) {
  return run.readInput(goal.node().var());
}

//  ───────────────────────── havoc     for every n
//  <havoc x, s> ⇓ s[x ↦ n]
void havoc(Goal& goal) { goal.storeAnyNumber(goal.node().var()); }

/// The commands whose guards, which are derived, are true.
std::vector<TermId> openBranches(const Goal& goal, const Operands& guards) {
  std::vector<TermId> open;
  auto guard = guards.begin();
  for (const Node arm : Links(goal.terms(), goal.node().first())) {
    if (goal.holds(*guard++)) open.push_back(arm.second());
  }
  return open;
}

//  every guard has a value    <b, s> ⇓ true    <c, s> ⇓ s'
//  ──────────────────────────────────────────────────────── if-fi
//  <if … [] b -> c [] … fi, s> ⇓ s'
void guardedIf(Goal& goal) {
  const auto guards = goal.deriveAll(operandsOf(goal.terms(), goal.node()));
  if (!guards) return;
  const std::vector<TermId> open = openBranches(goal, *guards);
  if (open.empty()) goal.halt(Halt::NoGuard);
  for (const TermId branch : open) goal.continueWith(branch, *guards);
}

//  G has b -> c    <b, s> ⇓ true    <c, s> ⇓ s'    <do G od, s'> ⇓ s''       every guard is false
//  ──────────────────────────────────────────────────────── do-od-true       ────────────────
//  do-od-false <do G od, s> ⇓ s''                                                        <do G od,
//  s> ⇓ s
void doTrue(Goal& goal) {
  const auto guards = goal.deriveAll(operandsOf(goal.terms(), goal.node()));
  if (!guards) return;
  const std::vector<TermId> open = openBranches(goal, *guards);
  if (open.empty() || !goal.iterate(*guards)) return;
  for (const TermId branch : open) {
    for (const DerivationId round : goal.deriveAfter(*guards, branch)) {
      Operands premises = *guards;
      premises.push_back(round);
      if (leavesLoop(goal, premises, "do-od-break", "do-od-abrupt")) continue;
      goal.by("do-od-true");
      goal.continueWith(goal.term(), premises);
    }
  }
}

void doFalse(Goal& goal) {
  const auto guards = goal.deriveAll(operandsOf(goal.terms(), goal.node()));
  if (guards && openBranches(goal, *guards).empty()) goal.finish(*guards);
}

}  // namespace

std::vector<BigStepRule> effectRules(Kind kind) {
  const std::string_view name = constructOf(kind).name;
  if (kind == Kind::AssignAll) return {{name, kind, simple<assignAll>}};
  if (kind == Kind::AssignCell) return {{name, kind, simple<assignCell>}};
  if (kind == Kind::AssignArray || kind == Kind::NewArray)
    return {{name, kind, simple<assignArray>}};
  if (kind == Kind::Havoc) return {{name, kind, havoc}};
  if (kind == Kind::Assume) return {{name, kind, simple<assume>}};
  if (kind == Kind::Print || kind == Kind::PrintText) return {{"print", kind, simple<print>}};
  if (kind == Kind::Read) return {{name, kind, simple<read>}};
  if (kind == Kind::GuardedIf) return {{name, kind, guardedIf}};
  if (kind != Kind::GuardedDo) unexpectedKind(kind);
  return {{"do-od-true", kind, doTrue, {"do-od-break", "do-od-abrupt"}},
          {"do-od-false", kind, doFalse}};
}

}  // namespace impcheck
