#include "proof/graphs/outcome_sets.hpp"

#include <algorithm>

#include "proof/graphs/interleaving.hpp"

namespace impcheck::prove {
namespace {

using Form = Statement::Form;

/// The runs of one side, for each value of its `havocs`.
struct ListedSide {
  std::vector<Run> runs;
  Exprs havocs;

  ListedSide(Encoding& encoding, const Problem& problem, TermId command, bool isRight) {
    runs = runsOf(problem.pool(), programOf(encoding, command, {&havocs}), problem.outputs());
    if (!isRight) return;
    for (Run& run : runs) {
      Assignment onCopies;
      for (const auto& [symbol, copy] : problem.primed)
        onCopies[copy] = imageOf(run.flow.values, symbol);
      run.flow.values = std::move(onCopies);
    }
  }

  /// That `formula` holds whatever this side's `havoc`s take.
  Expr forAllChoices(Expr formula) const {
    for (const Expr havoc : havocs) formula = forEvery(havoc, formula);
    return formula;
  }
};

/// The condition that a run is one of those that are compared.
Expr isCompared(const Problem& problem, const Run& run, bool isLeft) {
  const bool counts = problem.moduloTermination
                          ? run.ending == Ending::Final
                          : run.ending != Ending::None &&
                                (run.ending != Ending::Diverges || problem.form != Form::Refines);
  if (!counts || !problem.moduloTermination) return run.flow.reached & problem.pool().truth(counts);
  const Expr isNormal = isLeft ? problem.isNormal : substituted(problem.isNormal, problem.primed);
  return run.flow.then({isNormal}).reached;
}

Expr hasNoOutcome(const Problem& problem, const ListedSide& side, bool isLeft) {
  Exprs none;
  for (const Run& run : side.runs)
    none.push_back(side.forAllChoices(~isCompared(problem, run, isLeft)));
  return allOf(problem.pool(), none);
}

/// The condition under which some outcome of `has` is not an outcome of `lacks`.
Expr someIsMissing(const Problem& problem, const ListedSide& has, const ListedSide& lacks,
                   bool leftHas) {
  Exprs ways;
  for (const Run& run : has.runs) {
    Exprs unmatched{isCompared(problem, run, leftHas)};
    if (unmatched.front().isFalse()) continue;
    const Expr differ =
        run.ending == Ending::Final ? ~problem.goal : problem.violation(run.ending, run.ending);
    for (const Run& other : lacks.runs) {
      if (other.ending != run.ending) continue;
      Assignment values = run.flow.values;
      values.insert(other.flow.values.begin(), other.flow.values.end());
      unmatched.push_back(lacks.forAllChoices(~other.flow.reached | substituted(differ, values)));
    }
    ways.push_back(allOf(problem.pool(), unmatched));
  }
  return anyOf(problem.pool(), ways);
}

/// For a statement about one program, or about a program and itself.
Expr somePairBreaks(const Problem& problem, const std::vector<Run>& left,
                    const std::vector<Run>& right) {
  Exprs ways;
  for (const Run& other : right) {
    for (const Run& run : left) {
      if (run.ending != Ending::None && other.ending != Ending::None)
        ways.push_back(problem.violation(run.ending, run.flow, other.ending, other.flow));
    }
  }
  return anyOf(problem.pool(), ways);
}

}  // namespace

Expr violationOverAllRuns(Encoding& encoding, const Problem& problem, Exprs& havocs) {
  const Claim& claim = encoding.claim();
  const Statement& statement = claim.statement;
  Pool& pool = problem.pool();
  const ListedSide left(encoding, problem, statement.left, false);
  havocs = left.havocs;
  const bool twice = problem.form == Form::Deterministic;
  if (statement.right == noTerm && !twice)
    return somePairBreaks(problem, left.runs, {{Ending::Final, {pool.truth(true)}}});

  const bool hiddenChoices = std::ranges::any_of(claim.given, [&](const Metavariable& meta) {
    return meta.sort == Sort::Com && claim.settings.with.nondeterministic();
  });
  if (twice && hiddenChoices) throw Intractable("the runs cannot be listed");
  const ListedSide right(encoding, problem, twice ? statement.left : statement.right, true);
  havocs.insert(havocs.end(), right.havocs.begin(), right.havocs.end());
  Problem sets = problem;
  sets.moduloTermination = claim.moduloTermination && !hiddenChoices;
  if (twice) {
    const Expr two = somePairBreaks(sets, left.runs, right.runs);
    return sets.moduloTermination ? two : two | hasNoOutcome(sets, left, true);
  }
  Expr broken = someIsMissing(sets, left, right, true);
  if (problem.form == Form::Equivalent) broken = broken | someIsMissing(sets, right, left, false);
  if (!sets.moduloTermination) return broken;
  return broken & ~hasNoOutcome(sets, left, true) & ~hasNoOutcome(sets, right, false);
}

}  // namespace impcheck::prove
