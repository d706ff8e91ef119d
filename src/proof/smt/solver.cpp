#include "proof/smt/solver.hpp"

#include <algorithm>

#include "proof/logic/arrays.hpp"
#include "proof/logic/build.hpp"

namespace impcheck::smt {
namespace {

using namespace logic;  // NOLINT(google-build-using-namespace): this file is all formulas

/// Charges for work that Z3 does not count: starting a query, and reading the model.
constexpr std::uint64_t unitsPerQuestion = 500;
constexpr std::uint64_t unitsPerPart = 12;

Valuation valuationOf(const Exprs& formulas, const Evaluation::Lookup& lookup) {
  Valuation valuation;
  const ExprSet symbols = symbolsOf(formulas);
  for (const Expr symbol : symbols) valuation.set(symbol, lookup(symbol));
  const auto calls = std::make_shared<Valuation::Calls>();
  const auto record = [&](Expr call) {
    std::vector<Integer> args;
    for (const Expr arg : call.args()) args.push_back(lookup(arg));
    calls->insert({{call.index(), args}, lookup(call)});
  };
  for (const Expr call : partsOf(formulas, Op::Call)) {
    if (isCallOf(call, Function::Kind::Uninterpreted) || isCallOf(call, Function::Kind::Cell))
      record(call);
  }
  // A quantifier speaks of cells that no term names.
  for (const Expr symbol : symbols) {
    if (!isArray(symbol) || !formulas.front().has(Trait::Quantified)) continue;
    for (std::int64_t index = -arbitraryReach; index <= arbitraryReach; ++index)
      record(cell(symbol, symbol.pool().number(index)));
  }
  if (!calls->empty()) valuation.calls = calls;
  return valuation;
}

bool reallyHolds(Expr formula, const Valuation& valuation) {
  try {
    return Evaluation(valuation).holds(formula);
  } catch (const Intractable&) {
    return false;
  }
}

/// `formula`, with the lemmas that tell Z3 what its calls mean.
Exprs withUnfoldings(Expr formula) {
  Pool& pool = formula.pool();
  Exprs formulas{formula};
  for (const Expr lemma : extensionalityFor({formula})) formulas.push_back(lemma);
  for (const Expr call : partsOf(formulas, Op::Call)) {
    if (const Expr unfolding = unfoldingOf(call); !unfolding.isTrue())
      formulas.push_back(unfolding);
  }
  if (!pool.arrays().holdNaturals || !formula.has(Trait::Quantified)) return formulas;
  for (const Expr symbol : symbolsOf({formula})) {
    if (!isArray(symbol)) continue;
    const Expr index = pool.symbol("index");
    formulas.push_back(quantified(Op::Forall, index, isNonNegative(cell(symbol, index))));
  }
  return formulas;
}

}  // namespace

void Solver::spend(std::uint64_t units) {
  ownWork_ += units;
  if (work() > limit_) throw Intractable("the allowance of work is used up");
}

Reply Solver::check(Expr formula, Effort effort, const Exprs& hypotheses) {
  if (formula.isFalse()) return {Answer::Unsatisfiable};
  const Expr whole = formula & allOf(pool_, hypotheses);
  if (whole.isTrue()) return {Answer::Satisfiable};
  spend(unitsPerPart * sizeOf(whole));
  const bool quantified = whole.has(Trait::Quantified);
  Reply reply;
  if (!quantified) reply = checkLinearised(formula, hypotheses, effort);
  if (reply.answer != Answer::Unknown || (effort == Effort::Light && !quantified)) return reply;
  reply = checkExactly(whole, effort);
  reply.core = hypotheses;
  return reply;
}

Reply Solver::checkLinearised(Expr formula, const Exprs& hypotheses, Effort effort) {
  const int rounds = effort == Effort::Full ? 40 : 12;
  const Expr whole = formula & allOf(pool_, hypotheses);
  Exprs formulas;
  for (const Expr hypothesis : hypotheses) formulas.push_back(linearisation_.expanded(hypothesis));
  backend_.start(formulas);
  formulas.push_back(linearisation_.expanded(formula));
  backend_.add(formulas.back());
  for (const Expr lemma : extensionalityFor(formulas)) {
    formulas.push_back(linearisation_.expanded(lemma));
    backend_.add(formulas.back());
  }
  ExprSet defined;
  for (const Expr definition : linearisation_.definitions(formulas, defined)) {
    backend_.add(definition);
    formulas.push_back(definition);
  }
  // Lemmas may mention the calls that unfolding introduced. Those are not unfolded again.
  for (const Expr call : partsOf(formulas, Op::Call)) defined.insert(call);

  for (int round = 0; round < rounds; ++round) {
    spend(unitsPerQuestion);
    const RawReply raw = backend_.checkLinear();
    Reply reply{raw.answer};
    for (const std::size_t place : raw.core) reply.core.push_back(hypotheses.at(place));
    if (!reply.satisfiable()) return reply;
    reply.model = valuationOf(formulas, raw.model);
    const bool isExact = !whole.has(Trait::Nonlinear) && !whole.has(Trait::Array);
    if (isExact || reallyHolds(whole, reply.model)) return reply;

    Exprs lemmas;
    try {
      Evaluation model(raw.model);
      Refinement refinement(formulas, model);
      if (round % 3 == 0) {
        // With all factors but one of each product fixed, what is left is linear.
        const RawReply pinned = backend_.checkLinear(linearisation_.expanded(refinement.pinned()));
        if (pinned.answer == Answer::Satisfiable) {
          reply.model = valuationOf(formulas, pinned.model);
          if (reallyHolds(whole, reply.model)) return reply;
        }
      }
      lemmas = lemmasFrom(refinement, effort);
    } catch (const Intractable&) {
      spend(0);  // rethrows if the allowance is used up; any other limit ends only this query
    }
    if (lemmas.empty()) break;
    for (Expr& lemma : lemmas) backend_.add(lemma = linearisation_.expanded(lemma));
    for (const Expr definition : linearisation_.definitions(lemmas, defined))
      backend_.add(definition);
  }
  return {};
}

Exprs Solver::lemmasFrom(Refinement& refinement, Effort effort) {
  constexpr std::uint64_t unitsPerTerm = 4;
  Exprs lemmas = refinement.byAlgebra({});
  if (lemmas.empty()) {
    const Exprs implied =
        impliedAmong(refinement.likelyEquations(), allOf(pool_, refinement.literals()));
    if (!implied.empty()) lemmas = refinement.byAlgebra(implied);
  }
  if (lemmas.empty()) {
    lemmas = refinement.byProducts();
    for (const Expr lemma : refinement.byRemainders()) lemmas.push_back(lemma);
  }
  if (lemmas.empty() && effort == Effort::Full) lemmas = refinement.byTangents();
  spend(unitsPerTerm * refinement.work() + unitsPerQuestion * (1 + lemmas.size() / 4));
  return lemmas;
}

Exprs Solver::impliedAmong(Exprs equations, Expr premise) {
  while (!equations.empty()) {
    spend(unitsPerQuestion);
    const RawReply raw =
        backend_.checkLinear(linearisation_.expanded(premise & ~allOf(pool_, equations)));
    if (raw.answer == Answer::Unsatisfiable) break;
    if (raw.answer == Answer::Unknown) return {};
    Evaluation model(raw.model);
    if (std::erase_if(equations, [&](Expr equation) { return !model.holds(equation); }) == 0)
      return {};
  }
  return equations;
}

Reply Solver::checkExactly(Expr formula, Effort effort) {
  const std::uint64_t most = effort == Effort::Full ? 600'000 : 100'000;
  spend(10 * unitsPerQuestion);
  const Exprs formulas = withUnfoldings(formula);
  const RawReply raw = backend_.checkExact(formulas, std::min(most, limit_ - work()));
  if (raw.answer != Answer::Satisfiable) return {raw.answer};
  try {
    const Valuation model = valuationOf(formulas, raw.model);
    // A model may give a factorial or a sum any value that its unfolding allows.
    const bool real = formula.has(Trait::Quantified) ? !formula.has(Trait::Recursive)
                                                     : reallyHolds(formula, model);
    if (real) return {Answer::Satisfiable, model};
  } catch (const Intractable&) {
    return {};
  }
  return {};
}

HornReply Solver::solve(HornClauses clauses) {
  spend(0);
  for (HornClauses::Clause& clause : clauses.clauses) {
    if (clause.constraint.has(Trait::Quantified)) return {};
    Exprs parts = clause.arguments;
    parts.push_back(clause.constraint);
    for (Expr& part : parts) part = linearisation_.expanded(part);
    ExprSet defined;
    clause.constraint = parts.back() & allOf(pool_, linearisation_.definitions(parts, defined));
    clause.arguments.assign(parts.begin(), parts.end() - 1);
  }
  const std::uint64_t allowance = limit_ - work();
  HornReply reply = backend_.solve(clauses, allowance);
  if (reply.answer == Answer::Unknown) ownWork_ += allowance;
  return reply;
}

std::string Solver::script(Expr formula) { return backend_.script(withUnfoldings(formula)); }

}  // namespace impcheck::smt
