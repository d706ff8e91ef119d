#include "proof/encoding/problem.hpp"

#include "proof/encoding/unrolling.hpp"

namespace impcheck::prove {
namespace {

using Form = Statement::Form;

bool compares(Form form) {
  return form == Form::Equivalent || form == Form::Refines || form == Form::Deterministic;
}

/// The symbols that a comparison looks at.
Exprs observedSymbols(Encoding& encoding, const std::vector<Var>& observed) {
  Exprs symbols{encoding.result()};
  const auto add = [&](const Encoding::Cell& cell) {
    symbols.push_back(cell.value);
    if (cell.set) symbols.push_back(cell.set);
  };
  for (const Var variable : observed) add(encoding.cellOf(variable));
  for (const Encoding::Cell& cell : encoding.cells()) {
    if (observed.empty()) add(cell);
  }
  return symbols;
}

Problem bareProblem(Encoding& encoding, const Statement& statement, const Exprs& observed) {
  Pool& pool = encoding.pool();
  const Expr always = pool.truth(true);
  Problem problem{.form = statement.form,
                  .left = encoding.program(statement.left),
                  .start = statement.isTriple() ? encoding.satisfied(statement.pre) : always,
                  .known = always,
                  .goal = statement.isTriple() ? encoding.satisfied(statement.post) : always};
  if (!compares(statement.form)) return problem;

  // A program is deterministic if it agrees with itself under another stream of choices.
  const bool twice = statement.form == Form::Deterministic;
  const Program right = twice ? problem.left : encoding.program(statement.right);
  ExprSet written = writtenBy(problem.left);
  written.merge(writtenBy(right));
  for (const Expr symbol : written) {
    const Expr copy = encoding.primed(symbol);
    problem.primed[symbol] = copy;
    if (!twice || symbol != encoding.stream()) problem.copied[copy] = symbol;
  }
  problem.right = renamed(right, problem.primed);
  Exprs agreement;
  for (const Expr symbol : observed)
    agreement.push_back(equal(symbol, imageOf(problem.primed, symbol)));
  problem.goal = allOf(pool, agreement);
  return problem;
}

/// What a premise says of any one state; `true` if the prover cannot use it.
Expr factOf(Encoding& encoding, const Statement& premise) {
  const Terms& terms = encoding.claim().terms;
  const Expr nothing = encoding.pool().truth(true);
  try {
    const Problem problem = bareProblem(encoding, premise, observedSymbols(encoding, {}));
    // Equal sets of outcomes need not be equal choice by choice, unless both commands are unknown:
    // then each may be taken to pick from its outcomes in the same order.
    const bool bothUnknown = premise.form == Form::Equivalent &&
                             terms.kind(premise.left) == Kind::Meta &&
                             terms.kind(premise.right) == Kind::Meta;
    if (problem.primed.contains(encoding.stream()) && !bothUnknown) return nothing;
    Unrolling runs(problem);
    runs.step();
    return runs.unfinished().isFalse() ? ~(problem.start & runs.violation()) : nothing;
  } catch (const Intractable&) {
    return nothing;
  }
}

}  // namespace

Expr Problem::violation(Ending leftEnding, Ending rightEnding) const {
  const bool leftFinal = leftEnding == Ending::Final;
  if (leftFinal && rightEnding == Ending::Final && form != Form::Diverges) return ~goal;
  bool broken = leftEnding != rightEnding && !moduloTermination;
  if (form == Form::Refines) broken = broken && leftEnding != Ending::Diverges;
  if (form == Form::Diverges) broken = leftEnding != Ending::Diverges;
  if (form == Form::PartialTriple) broken = false;
  return pool().truth(broken);
}

Expr Problem::violation(Ending leftEnding, const Flow& leftFlow, Ending rightEnding,
                        const Flow& rightFlow) const {
  Assignment values = leftFlow.values;
  values.insert(rightFlow.values.begin(), rightFlow.values.end());
  return leftFlow.reached & rightFlow.reached &
         substituted(violation(leftEnding, rightEnding), values);
}

bool Problem::mustEnd(bool leftSide) const {
  return !(leftSide ? violation(Ending::Diverges, Ending::Final)
                    : violation(Ending::Final, Ending::Diverges))
              .isFalse();
}

Problem problemOf(Encoding& encoding) {
  const Claim& claim = encoding.claim();
  Exprs facts;
  for (const Statement& premise : claim.suppose) facts.push_back(factOf(encoding, premise));
  const Expr premises = allOf(encoding.pool(), facts);
  encoding.assumeThroughout(premises);
  Problem problem =
      bareProblem(encoding, claim.statement, observedSymbols(encoding, claim.observe));
  problem.names = encoding.names();
  problem.known = encoding.domain() & premises;
  problem.start = problem.start & encoding.domain();
  if (claim.assume != noTerm) problem.start = problem.start & encoding.satisfied(claim.assume);
  // Under one stream of choices a side may diverge and so excuse the other, though it would have
  // ended under another.
  problem.moduloTermination = claim.moduloTermination &&
                              !problem.copied.contains(imageOf(problem.primed, encoding.stream()));
  return problem;
}

}  // namespace impcheck::prove
