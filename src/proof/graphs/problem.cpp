#include "proof/graphs/problem.hpp"

#include "proof/encoding/states.hpp"
#include "proof/graphs/unrolling.hpp"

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
  for (const Expr effect : {encoding.raised(), encoding.output(), encoding.unread()}) {
    if (effect) symbols.push_back(effect);
  }
  return symbols;
}

Problem bareProblem(Encoding& encoding, const Statement& statement, const Exprs& observed,
                    const Purpose& purpose = {}) {
  Pool& pool = encoding.pool();
  const Expr always = pool.truth(true);
  Problem problem{.form = statement.form,
                  .left = programOf(encoding, statement.left, purpose),
                  .start = statement.isTriple() ? encoding.satisfied(statement.pre) : always,
                  .known = always,
                  .goal = statement.isTriple() ? encoding.satisfied(statement.post) : always,
                  .isNormal = encoding.raised() ? isZero(encoding.raised()) : always,
                  .needsARun = statement.form == Form::Deterministic};
  if (!compares(statement.form)) return problem;

  // A program is deterministic if it agrees with itself under another stream of choices.
  const bool twice = statement.form == Form::Deterministic;
  const Program right = twice ? problem.left : programOf(encoding, statement.right);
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
  if (encoding.output() && problem.primed.contains(encoding.output()))
    problem.output = encoding.output();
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
  const auto breaks = [&](bool broken) { return pool().truth(broken); };
  if (suspected) return leftEnding == *suspected ? ~goal : breaks(false);
  if (leftEnding == Ending::None && needsARun) return breaks(true);
  if (leftEnding == Ending::Final && rightEnding == Ending::Final && form != Form::Diverges) {
    if (moduloTermination) return ~goal & isNormal & substituted(isNormal, primed);
    if (form == Form::PartialTriple) return ~goal & isNormal;
    return compares(form) ? ~goal : ~goal | ~isNormal;
  }
  if (form == Form::PartialTriple || moduloTermination) return breaks(false);
  // A dropped run is no run. Of two equivalent sides, it must still be dropped on both.
  if (leftEnding == Ending::None)
    return breaks(form == Form::Equivalent && rightEnding != leftEnding);
  if (form == Form::Diverges) return breaks(leftEnding != Ending::Diverges);
  if (form == Form::Refines && leftEnding == Ending::Diverges) return breaks(false);
  if (leftEnding != rightEnding || !output) return breaks(leftEnding != rightEnding);
  return ~equal(output, primed.at(output));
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
  Problem problem = bareProblem(encoding, claim.statement, observedSymbols(encoding, claim.observe),
                                {.onlyDivergence = claim.statement.form == Form::Diverges});
  problem.names = encoding.names();
  problem.known = encoding.domain() & premises;
  problem.start = problem.start & encoding.domain();
  if (claim.assume != noTerm) problem.start = problem.start & encoding.satisfied(claim.assume);
  // Under one stream of choices a side may diverge and so excuse the other, though it would have
  // ended under another.
  problem.moduloTermination = claim.moduloTermination && compares(problem.form) &&
                              !problem.copied.contains(imageOf(problem.primed, encoding.stream()));
  return problem;
}

Problem problemOfLacking(Encoding& encoding, const State& initial, const Outcome& outcome) {
  const Claim& claim = encoding.claim();
  Pool& pool = encoding.pool();
  const std::span<const Streams::Item> printed = outcome.state.io().output();
  const std::vector<Streams::Item> expected(printed.begin(), printed.end());
  // Whatever a run that diverges prints, it is enough that none does.
  const bool ends = outcome.ending() != Ending::Diverges;
  Assignment start = valuesIn(encoding, initial);
  Assignment end = outcome.halt == Halt::None ? valuesIn(encoding, outcome.state) : Assignment();
  if (encoding.output()) start[encoding.output()] = pool.number(0);
  if (encoding.output() && ends) end[encoding.output()] = pool.number(std::ssize(expected));
  if (encoding.raised() && outcome.halt == Halt::None) {
    end[encoding.raised()] =
        pool.number(outcome.isFinal() ? 0 : codeOfRaised(outcome.completion, outcome.exception));
  }
  Exprs same{pool.truth((encoding.output() || expected.empty()) &&
                        (encoding.raised() || outcome.ending() != Ending::Raised))};
  for (const Expr symbol : observedSymbols(encoding, claim.observe)) {
    if (end.contains(symbol)) same.push_back(equal(symbol, end.at(symbol)));
  }
  Program run =
      programOf(encoding, claim.statement.left, {.expectedOutput = ends ? &expected : nullptr});
  return {.form = Form::PartialTriple,
          .left = inOrder(updateOf(std::move(start)), std::move(run)),
          .start = pool.truth(true),
          .known = encoding.domain() & inputOf(encoding, initial),
          .goal = ~allOf(pool, same),
          .isNormal = pool.truth(true),
          .output = encoding.output(),
          .suspected = outcome.halt == Halt::None ? Ending::Final : outcome.ending(),
          .names = encoding.names()};
}

}  // namespace impcheck::prove
