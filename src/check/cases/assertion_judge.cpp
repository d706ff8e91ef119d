#include "check/cases/assertion_judge.hpp"

#include <fmt/core.h>

#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {

std::optional<bool> AssertionJudge::satisfied(TermId assertion, const State& state,
                                              const Budget& budget) {
  constexpr std::size_t mostRemembered = 10'000;
  const std::optional<bool> evaluated = evaluate(assertion, state, budget);
  if (evaluated || oracle_ == nullptr || !consults_ || budget.overdue()) return evaluated;
  std::string question = print(terms_, assertion);
  for (const Var variable : sortedByName(terms_, freeVariables(terms_, assertion))) {
    question += "," + textOf(state.valueOf(variable));
  }
  if (const auto known = answers_.find(question); known != answers_.end()) return known->second;
  if (answers_.size() >= mostRemembered) answers_.clear();
  return answers_[question] = oracle_->satisfied(assertion, state);
}

Finding AssertionJudge::provided(TermId condition, Finding finding, const State& state,
                                 const Budget& budget) {
  if (finding > Finding::Suspect) return finding;
  const std::optional<bool> met = satisfied(condition, state, budget);
  if (!met) return Finding::Undecided;
  return *met ? finding : Finding::Discarded;
}

Comparison AssertionJudge::comparePostcondition(const Statement& triple, const Outcomes& outcomes,
                                                const Budget& budget) {
  Comparison worst;
  if (triple.form == Statement::Form::TotalTriple) {
    worst = compareEnding(outcomes, Ending::Final);
    if (worst.finding == Finding::Fails) return worst;
  } else if (outcomes.has(Ending::OutOfFuel)) {
    worst.finding = Finding::Undecided;
  }
  for (const Outcome& outcome : outcomes) {
    if (!outcome.isFinal()) continue;
    const std::optional<bool> met = satisfied(triple.post, outcome.state, budget);
    if (met == false) return {Finding::Fails, &outcome};
    if (!met) worst.finding = worseOf(worst.finding, Finding::Undecided);
  }
  return worst;
}

TermId AssertionJudge::failingConjunct(TermId assertion, const State& state, const Budget& budget) {
  for (const TermId conjunct : conjunctsOf(terms_, assertion)) {
    if (satisfied(conjunct, state, budget) == false) return conjunct;
  }
  return assertion;
}

/// Such as ": x is 1 and n! is 6".
std::string AssertionJudge::valuesOfSides(const Node& comparison, const State& state,
                                          const Budget& budget) {
  std::string text;
  for (const TermId side : {comparison.first(), comparison.second()}) {
    const Quantity quantity = evaluator_.number(side, state, budget);
    if (terms_.kind(side) == Kind::Num || !quantity.isKnown()) continue;
    text += fmt::format("{}{} is {}", text.empty() ? ": " : " and ", print(terms_, side),
                        quantity.value.toString());
  }
  return text;
}

std::string AssertionJudge::whyNot(TermId assertion, const State& state, const Budget& budget) {
  const Node node = terms_[assertion];
  const Possibilities truth = evaluator_.truth(assertion, state, budget);
  if (truth.isStuck) {
    return truth.isFalse ? "is not satisfied" : "gets stuck, and so is not satisfied";
  }
  if (isComparison(node.kind())) return "is false" + valuesOfSides(node, state, budget);
  if (node.kind() == Kind::Exists) {
    return fmt::format("is false: there is no such {}", terms_.name(node.var()));
  }
  if (node.kind() == Kind::Forall) {
    if (const auto value = evaluator_.settlingValue(assertion, state, budget)) {
      return fmt::format("is false: take {} = {}", terms_.name(node.var()), value->toString());
    }
  }
  return "is false";
}

}  // namespace impcheck
