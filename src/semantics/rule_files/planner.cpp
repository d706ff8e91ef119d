#include "semantics/rule_files/planner.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace impcheck {
namespace {

using Op = RuleTerm::Op;
using Action = Plan::Step::Action;

template <class Visit>
void forEachLetter(const RuleTerm& term, Visit visit) {
  forEachPart(term, [&](const RuleTerm& part) {
    if (part.op == Op::Letter) visit(part);
  });
}

/// Visits the letters that a match against `term` would determine.
template <class Visit>
void forEachMatchedLetter(const RuleTerm& term, Visit visit) {
  if (term.op == Op::Letter) visit(term);
  if (!term.isPattern()) return;
  for (const RuleTerm& part : term.parts) forEachMatchedLetter(part, visit);
}

class Planner {
 public:
  Planner(const Rule& rule, const Source& source)
      : rule_(rule),
        source_(source),
        premises_(rule.premises),
        known_(rule.letters.size()),
        uses_(rule.letters.size()) {
    rule.forEachRoot([&](const RuleTerm& root) {
      forEachLetter(root, [&](const RuleTerm& letter) { ++uses_[letter.letter]; });
    });
    for (const RuleTerm& condition : rule.conditions) addConjuncts(condition);
  }

  Plan run() {
    plan_ = {.heading = rule_.heading, .conclusion = rule_.conclusion};
    Shape& from = plan_.conclusion.from;
    if (!from.state) from.state = freshLetter(RuleSort::State, from.term->offset);
    match(from);
    while (takeTest() || takeMatch() || takePremise(false) || takePremise(true)) {
    }
    refuseUndetermined();
    plan_.letters = known_.size();
    rule_.forEachRoot([&](const RuleTerm& root) {
      forEachPart(root, [&](const RuleTerm& part) {
        plan_.calls = plan_.calls || (part.op == Op::Substitute && isFunctionForm(from.term->kind));
      });
    });
    return std::move(plan_);
  }

 private:
  void addConjuncts(const RuleTerm& condition) {
    if (condition.op != Op::Compute || condition.kind != Kind::And) {
      return conditions_.push_back(condition);
    }
    for (const RuleTerm& part : condition.parts) addConjuncts(part);
  }

  RuleTerm freshLetter(RuleSort sort, std::uint32_t offset) {
    known_.push_back(false);
    uses_.push_back(0);
    return {
        .sort = sort, .letter = static_cast<std::uint32_t>(known_.size() - 1), .offset = offset};
  }

  bool isKnown(const RuleTerm& term) const {
    bool known = true;
    forEachLetter(term, [&](const RuleTerm& letter) { known = known && known_[letter.letter]; });
    return known;
  }

  /// Marks a pattern's letters as known. Each computed part becomes a new letter and a condition.
  void match(RuleTerm& pattern) {
    if (!pattern.isPattern()) {
      RuleTerm computed = std::exchange(pattern, freshLetter(pattern.sort, pattern.offset));
      conditions_.push_back({.op = Op::Same,
                             .kind = Kind::Eq,
                             .sort = RuleSort::Bool,
                             .offset = pattern.offset,
                             .parts = {pattern, std::move(computed)}});
    }
    if (pattern.op == Op::Letter) known_[pattern.letter] = true;
    for (RuleTerm& part : pattern.parts) match(part);
  }
  void match(Shape& shape) {
    if (shape.term) match(*shape.term);
    if (shape.state) match(*shape.state);
  }

  /// Whether `term` is a construct whose unknown letters occur nowhere else, and so match anything.
  /// An example is the right side of `c != (c1; c2)`.
  bool isWildcard(const RuleTerm& term) const {
    std::vector<std::size_t> inside(uses_.size());
    forEachMatchedLetter(term, [&](const RuleTerm& letter) { ++inside[letter.letter]; });
    bool wild = term.op == Op::Syntax;
    forEachLetter(term, [&](const RuleTerm& letter) {
      wild = wild && (known_[letter.letter] || inside[letter.letter] == uses_[letter.letter]);
    });
    return wild;
  }

  /// Moves a condition to the plan, as `step`.
  void take(std::size_t condition, Plan::Step step) {
    step.line = source_.lineOf(conditions_[condition].offset);
    conditions_.erase(conditions_.begin() + static_cast<std::ptrdiff_t>(condition));
    if (step.action == Action::Match) match(step.pattern);
    plan_.steps.push_back(std::move(step));
  }

  bool takeTest() {
    for (std::size_t i = 0; i < conditions_.size(); ++i) {
      const RuleTerm& test = conditions_[i];
      if (isKnown(test)) {
        take(i, {Action::Test, test});
        return true;
      }
      if (test.op == Op::Same && test.kind == Kind::Ne && isKnown(test.parts[0]) &&
          isWildcard(test.parts[1])) {
        take(i, {Action::Mismatch, test.parts[0], test.parts[1]});
        return true;
      }
    }
    return false;
  }

  bool takeMatch() {
    for (std::size_t i = 0; i < conditions_.size(); ++i) {
      const RuleTerm& equation = conditions_[i];
      if (equation.op != Op::Same || equation.kind != Kind::Eq) continue;
      for (const std::size_t side : {0, 1}) {
        if (!equation.parts[side].isPattern() || !isKnown(equation.parts[1 - side])) continue;
        take(i, {Action::Match, equation.parts[1 - side], equation.parts[side]});
        return true;
      }
    }
    return false;
  }

  bool takePremise(bool onCommand) {
    const auto ready = std::ranges::find_if(premises_, [&](const Sequent& each) {
      return (each.from.term->sort == RuleSort::Com) == onCommand && isKnown(*each.from.term) &&
             (!each.from.state || isKnown(*each.from.state));
    });
    if (ready == premises_.end()) return false;
    Plan::Step step{.action = Action::Derive,
                    .premise = *ready,
                    .line = source_.lineOf(ready->from.term->offset)};
    premises_.erase(ready);
    if (!step.premise.from.state) step.premise.from.state = plan_.conclusion.from.state;
    match(step.premise.to);
    plan_.steps.push_back(std::move(step));
    return true;
  }

  /// The letters that the remaining steps would determine, if they could be taken.
  std::vector<bool> waitingLetters() const {
    std::vector<bool> waiting(known_.size());
    const auto note = [&](const RuleTerm& letter) { waiting[letter.letter] = true; };
    for (const Sequent& premise : premises_) {
      if (premise.to.term) forEachMatchedLetter(*premise.to.term, note);
      if (premise.to.state) forEachMatchedLetter(*premise.to.state, note);
    }
    for (const RuleTerm& condition : conditions_) {
      if (condition.op == Op::Same && condition.kind == Kind::Eq) {
        forEachMatchedLetter(condition.parts[0], note);
      }
    }
    return waiting;
  }

  /// Throws at an undetermined letter, preferring one that no remaining step could determine.
  void refuseUndetermined() const {
    const std::vector<bool> waiting = waitingLetters();
    const RuleTerm* missing = nullptr;
    const RuleTerm* circular = nullptr;
    std::vector<bool> wild(known_.size());
    for (const Plan::Step& step : plan_.steps) {
      if (step.action != Action::Mismatch) continue;
      forEachLetter(step.pattern, [&](const RuleTerm& letter) { wild[letter.letter] = true; });
    }
    rule_.forEachRoot([&](const RuleTerm& root) {
      forEachLetter(root, [&](const RuleTerm& letter) {
        const RuleTerm*& first = waiting[letter.letter] ? circular : missing;
        if (!known_[letter.letter] && !wild[letter.letter] && first == nullptr) first = &letter;
      });
    });
    const RuleTerm* blamed = missing != nullptr ? missing : circular;
    if (blamed == nullptr) return;
    const std::string& name = rule_.letters[blamed->letter];
    Diagnostic error = source_.error(
        blamed->offset,
        fmt::format("nothing determines {}{}", quoted(name),
                    missing != nullptr ? "" : ": what could do so needs it, or waits for it"));
    error.notes = {
        fmt::format("a letter gets its value from the left of the conclusion, from the "
                    "right of a premise, or from `where {} = …`",
                    name)};
    throw InputError(std::move(error));
  }

  const Rule& rule_;
  const Source& source_;
  Plan plan_;
  // What is not in the plan yet.
  std::vector<Sequent> premises_;
  std::vector<RuleTerm> conditions_;
  // By letter.
  std::vector<bool> known_;
  std::vector<std::size_t> uses_;
};

}  // namespace

Plan planOf(const Rule& rule, const Source& source) { return Planner(rule, source).run(); }

}  // namespace impcheck
