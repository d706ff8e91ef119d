#include "properties/property_checker.hpp"

#include "semantics/relations/choose_evaluator.hpp"

namespace impcheck {

PropertyChecker::PropertyChecker(const CheckerContext& context) : context_(context) {
  for (const Style style : allStyles) {
    if (settings().with.par && style != Style::SmallStep) continue;
    semantics_.push_back({style, subject().makeEvaluator(style, terms(), settings(),
                                                         settings().with.nondeterministic())});
  }
}

CaseResult PropertyChecker::judge(const Case& tried, const Budget& budget) {
  judgement_ = {};
  check(tried, budget);
  return judgement_;
}

void PropertyChecker::explain(const Case& tried, const Budget& budget,
                              const OutcomeFormatter& formatter, Witness& witness) {
  explained_ = judgement_.finding;
  witness_ = &witness;
  formatter_ = &formatter;
  judge(tried, budget);
  witness_ = nullptr;
}

Witness* PropertyChecker::expectSame(const Run& left, const Run& right,
                                     const std::vector<Var>& observed) {
  const Comparison comparison = compareEquivalent(left.outcomes, right.outcomes, {observed});
  judgement_.looped = judgement_.looped || left.outcomes.looped();
  // Evaluators hold terms in different ways, so one may outgrow its limit where another does not.
  const bool outgrown =
      comparison.finding == Finding::Suspect &&
      (comparison.left != nullptr ? comparison.left : comparison.right)->halt == Halt::TermSize;
  Witness* witness = note(outgrown ? Finding::Undecided : comparison.finding);
  if (witness != nullptr) {
    showComparison(
        formatter(),
        formatter().side(std::string(left.label), left.term, left.outcomes, comparison.left),
        formatter().side(std::string(right.label), right.term, right.outcomes, comparison.right),
        comparison, *witness, observed);
  }
  return witness;
}

std::string optionFor(Style style) {
  if (style == Style::BigStep) return "--semantics big";
  return style == Style::SmallStep ? "--semantics small" : "--semantics denot";
}

}  // namespace impcheck
