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
  // Beyond these few, the sample of a `havoc` depends on the term and on the state. Those differ
  // between the runs that a property compares. The state's choices supply other values.
  Budget alike = budget;
  alike.havocValues = settings().naturals ? 2 : 3;
  check(tried, alike);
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
  const Comparison comparison =
      compareEquivalent(left.outcomes, right.outcomes, {.variables = observed, .sameSample = true});
  judgement_.looped = judgement_.looped || left.outcomes.looped();
  // Evaluators hold terms in different ways, so one may outgrow its limit where another does not.
  const Outcome* running = comparison.left != nullptr ? comparison.left : comparison.right;
  const bool outgrown = comparison.finding == Finding::Suspect &&
                        (running->halt == Halt::TermSize || running->halt == Halt::CallDepth);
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

void narrowToOneRun(Settings& settings) {
  Extensions& with = settings.with;
  with.choice = with.par = with.havoc = with.guards = false;
}

std::string optionFor(Style style) {
  if (style == Style::BigStep) return "--semantics big";
  return style == Style::SmallStep ? "--semantics small" : "--semantics denot";
}

}  // namespace impcheck
