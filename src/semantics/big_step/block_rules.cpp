// The rules that big_step_blocks.cpp draws, each on its own, and those of the abrupt commands.

#include "language/terms/operands.hpp"
#include "semantics/big_step/wider_rules.hpp"

namespace impcheck {
namespace {

std::vector<DerivationId> followedBy(std::vector<DerivationId> premises, DerivationId last) {
  premises.push_back(last);
  return premises;
}

void local(Goal& goal) {
  const auto operands = goal.deriveAll(operandsOf(goal.terms(), goal.node()));
  if (!operands) return;
  const DerivationId* next = operands->data();
  const Goal::Locals locals{{goal.node().var(), derivedValue(goal, goal.node().first(), next)}};
  for (const DerivationId body : goal.deriveWithLocals(*operands, locals, goal.node().second()))
    goal.leaveLocals(locals, followedBy(*operands, body));
}

template <Completion How>
void jump(Goal& goal) {
  goal.complete(How);
}

void raise(Goal& goal) {
  goal.complete(Completion::Throw, {}, exceptionOf(goal.terms(), goal.node()));
}

void returnValue(Goal& goal) {
  if (const auto a = goal.deriveAll({goal.node().first()}))
    goal.complete(Completion::Return, *a, unnamedException, goal.value(a->front()));
}

bool isCaught(const Goal& goal, DerivationId body) {
  return goal.completion(body) == Completion::Throw &&
         catches(goal.terms(), goal.node(), goal[body].exception);
}

void caught(Goal& goal) {
  for (const DerivationId c1 : goal.derive(goal.node().first())) {
    if (isCaught(goal, c1)) goal.continueWith(goal.node().second(), {c1});
  }
}

void uncaught(Goal& goal) {
  for (const DerivationId c1 : goal.derive(goal.node().first())) {
    if (!isCaught(goal, c1)) goal.completeLike(c1, {c1});
  }
}

void finally(Goal& goal) {
  for (const DerivationId c1 : goal.derive(goal.node().first())) {
    if (goal.completion(c1) == Completion::Exit) {
      goal.by("finally-halt");
      goal.completeLike(c1, {c1});
      continue;
    }
    for (const DerivationId c2 : goal.deriveAfter({c1}, goal.node().second())) {
      const bool resumes = goal.completion(c2) == Completion::Normal;
      goal.by(resumes ? "finally" : "finally-abrupt");
      goal.completeLike(resumes ? c1 : c2, {c1, c2});
    }
  }
}

void procedures(Goal& goal) {
  for (const DerivationId c : goal.deriveWithProcedures(goal.node().first(), goal.node().second()))
    goal.completeLike(c, {c});
}

// This is dynamic scope. For static scope, names that could be captured are renamed at the start.
void call(Goal& goal) {
  const auto operands = goal.deriveAll(operandsOf(goal.terms(), goal.node()));
  if (!operands) return;
  const Node invocation = goal.terms()[goal.node().first()];
  const TermId found = goal.declarationOf(invocation);
  if (found == noTerm) return goal.halt(Halt::NoProcedure);
  if (!goal.iterate(*operands, Halt::CallFuel)) return;
  const Node declaration = goal.terms()[found];
  Goal::Locals parameters;
  const DerivationId* next = operands->data();
  auto parameter = Links(goal.terms(), declaration.first()).begin();
  for (const Node argument : Links(goal.terms(), invocation.first())) {
    parameters.emplace_back((*parameter).var(), derivedValue(goal, argument.first(), next));
    ++parameter;
  }
  for (const DerivationId body :
       goal.deriveWithLocals(*operands, parameters, bodyOf(goal.terms(), declaration)))
    goal.leaveCall(parameters, followedBy(*operands, body));
}

}  // namespace

std::vector<BigStepRule> blockRules(Kind kind) {
  const std::string_view name = constructOf(kind).name;
  if (kind == Kind::Local) return {{name, kind, local}};
  if (kind == Kind::Break) return {{name, kind, jump<Completion::Break>}};
  if (kind == Kind::Continue) return {{name, kind, jump<Completion::Continue>}};
  if (kind == Kind::Exit) return {{name, kind, jump<Completion::Exit>}};
  if (kind == Kind::Throw || kind == Kind::ThrowNamed) return {{"throw", kind, raise}};
  if (kind == Kind::Return) return {{name, kind, returnValue}};
  if (kind == Kind::Catch || kind == Kind::CatchNamed)
    return {{"try", kind, uncaught}, {"catch", kind, caught}};
  if (kind == Kind::Finally) return {{name, kind, finally, {"finally-abrupt", "finally-halt"}}};
  if (kind == Kind::Procedures) return {{name, kind, procedures}};
  if (kind != Kind::Call && kind != Kind::CallInto) unexpectedKind(kind);
  return {{"call", kind, call}};
}

}  // namespace impcheck
