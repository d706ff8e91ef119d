// Trees by the reference's own rules. Each rule is run once, and where it would derive a premise it
// is given the written ones instead. What it asks for in vain is the premise that is missing.

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <optional>

#include "courses/derivations/inferences.hpp"
#include "semantics/big_step/derivation_search.hpp"
#include "semantics/small_step/stepper.hpp"

namespace impcheck {
namespace {

class ReferenceInferences final : public Inferences {
 public:
  explicit ReferenceInferences(const StepsAttempt& attempt)
      : attempt_(attempt),
        terms_(attempt.terms),
        table_(startedTable(attempt)),
        matcher_(attempt, table_),
        rules_(bigStepRules()),
        search_(terms_, attempt.settings, rules_),
        derivesExpressions_(terms_.sortOf(attempt.written.start.term) == Sort::Com) {}

  ConfigurationTable& table() override { return table_; }
  ConfigurationMatcher& matcher() override { return matcher_; }
  bool isBig() const override { return true; }
  bool cut() const override { return cut_; }

  bool exhausted() override {
    constexpr std::size_t mostNodes = 8'000'000;
    return terms_.size() > attempt_.written.terms.size() + mostNodes || table_.overflows(mostNodes);
  }

  bool hasRule(std::string_view name) const override {
    return name == "raise" || name == "div-zero" ||
           std::ranges::any_of(rules_, [&](const BigStepRule& rule) {
             return rule.name == name || std::ranges::count(rule.variants, name) > 0;
           });
  }

  /// A value has no state, a normal ending has no term, and an abrupt one has both.
  Configuration inShape(PlacedJudgement written, bool /*hasTerm*/, bool /*hasState*/) override {
    Configuration result = matcher_.withSignsApplied(written.to);
    if (result.term != noTerm && terms_.kind(result.term) == Kind::Skip) result.term = noTerm;
    if (result.term != noTerm && terms_.sortOf(result.term) != Sort::Com) {
      if (result.state == written.from.state) result.state = noState;
    } else if (result.state == noState) {
      result.state = written.from.state;
    }
    return result;
  }

  std::vector<Tried> tryRules(const Subject& subject) override {
    std::vector<Tried> tried;
    for (const BigStepRule& rule : rules_) {
      std::vector<Tried> best;
      for (const PlacedJudgement& reading : subject.readings) {
        if (terms_.kind(reading.from.term) != rule.kind) continue;
        std::vector<Tried> own = attempt(rule, reading, subject);
        if (best.empty() || own.front().attempt.degree > best.front().attempt.degree)
          best = std::move(own);
      }
      tried.insert(tried.end(), best.begin(), best.end());
    }
    return tried;
  }

  RightStep rightStep(const Subject& subject) override {
    const Configuration from = subject.readings.front().from;
    RightStep right{.why = "the run gets stuck"};
    bool isKnown = true;
    for (const BigStepRule& rule : rules_) {
      if (rule.kind != terms_.kind(from.term)) continue;
      Outcomes outcomes;
      const std::vector<DerivationId> found =
          search_.applyRule(rule, {from.term, table_.stateOf(from.state), subject.declarations},
                            attempt_.budget, outcomes);
      isKnown = isKnown && outcomes.complete();
      if (outcomes.has(Ending::Diverges)) right.why = "the run never ends";
      if (outcomes.has(Ending::None)) right.why = "`assume` drops the run";
      if (found.size() > (right.lines.empty() ? 1 : 0)) right.isTheOnlyOne = false;
      if (found.empty() || !right.lines.empty()) continue;
      right.lines.emplace_back(judgementOf(found.front()), search_[found.front()].rule);
      for (const DerivationId premise : search_[found.front()].premises)
        right.lines.emplace_back(judgementOf(premise), search_[premise].rule);
    }
    if (!isKnown) right.why = {};
    right.isTheOnlyOne = right.isTheOnlyOne && isKnown;
    return right;
  }

 private:
  using Degree = RuleFit::Degree;

  static ConfigurationTable startedTable(const StepsAttempt& attempt) {
    ConfigurationTable table(attempt.terms, attempt.settings);
    table.start(attempt.written.start.term, attempt.arbitrary);
    return table;
  }

  Configuration resultOf(PlacedJudgement written) { return inShape(written, false, false); }

  /// The command that stands for how a derivation completes; `noTerm` if it does so normally.
  TermId endingOf(DerivationId id) {
    const Phrase command = matcher_.formatter().abruptCommand(search_.resultOf(id));
    return command.empty() ? noTerm : table_.intern(command.copyInto(terms_));
  }

  PlacedJudgement judgementOf(DerivationId id) {
    const Derivation derived = search_[id];
    const Sort sort = terms_.sortOf(derived.term);
    const Configuration from{table_.intern(derived.term),
                             table_.intern(search_.state(derived.from))};
    if (sort == Sort::Com || derived.completion != Completion::Normal)
      return {from, {endingOf(id), table_.intern(search_.state(derived.to))}};
    if (derived.function != noTerm) return {from, {table_.intern(derived.function)}};
    return {from,
            {sort == Sort::Bexp ? table_.truth(!derived.value.isZero())
                                : table_.number(derived.value)}};
  }

  /// The reverse, for a premise that is known to be right.
  DerivationSearch::Result knownResult(PlacedJudgement premise) {
    const Configuration result = resultOf(premise);
    DerivationSearch::Result known{
        .state = table_.stateOf(result.state == noState ? premise.from.state : result.state)};
    if (result.term == noTerm) return known;
    const Node node = terms_[result.term];
    const Kind kind = node.kind();
    known.completion = completionOf(terms_, result.term);
    if (known.completion == Completion::Throw) known.exception = exceptionOf(terms_, node);
    if (kind == Kind::Return) known.value = terms_.valueOf(terms_[node.first()]);
    if (kind == Kind::Num) known.value = terms_.valueOf(node);
    if (kind == Kind::True || kind == Kind::False) known.value = kind == Kind::True ? 1 : 0;
    if (kind == Kind::Fun) known.function = result.term;
    return known;
  }

  /// What a rule concludes, by each of its variants and the nearest first, or why it does not
  /// apply.
  std::vector<Tried> attempt(const BigStepRule& rule, PlacedJudgement written,
                             const Subject& subject) {
    RuleFit::Attempt blocked{Degree::FailedCondition,
                             "does not apply: its condition is false here"};
    const auto given = [&](TermId term, const State& state) {
      const Configuration goal{table_.intern(term), table_.intern(state)};
      std::optional<std::vector<DerivationSearch::Result>> results(std::in_place);
      for (const PlacedJudgement& premise : subject.premises) {
        if (!matcher_.alike(premise.from, goal)) continue;
        results->push_back(knownResult(premise));
        if (blocked.degree == Degree::MissingPremise) continue;
        blocked = {Degree::OtherPremiseResult,
                   fmt::format("does not apply when {} gives {}", matcher_.text(goal),
                               matcher_.text(premise.to))};
      }
      if (!results->empty()) return results;
      if (derivesExpressions_ && terms_.sortOf(term) != Sort::Com) return decltype(results)();
      blocked = {Degree::MissingPremise, "needs a premise about " + matcher_.text(goal)};
      return results;
    };
    DerivationSearch::OneGoal goal{written.from.term, table_.stateOf(written.from.state),
                                   subject.declarations, given};
    if (const Node node = terms_[written.from.term];
        node.kind() == Kind::Havoc && written.to.state != noState) {
      if (const Integer& taken = table_.read(written.to.state, node.var()); !taken.isNone())
        goal.choices = {taken};
    }
    Outcomes outcomes;
    std::vector<Tried> tried;
    for (const DerivationId id : search_.applyRule(rule, goal, attempt_.budget, outcomes))
      tried.push_back({search_[id].rule, compare(id, written, subject.premises)});
    cut_ = cut_ || outcomes.has(Ending::OutOfFuel);
    std::ranges::stable_sort(tried, std::greater(),
                             [](const Tried& each) { return each.attempt.degree; });
    if (outcomes.isSample() && !tried.empty() && tried[0].attempt.degree == Degree::OtherConclusion)
      return {{rule.name, {Degree::FailedCondition, "changes its own variable, and nothing else"}}};
    if (!tried.empty()) return tried;
    for (const Outcome& outcome : outcomes) {
      if (outcome.halt != Halt::NoRule)
        blocked = {Degree::FailedCondition, "is undefined here: " + reasonFor(terms_, outcome)};
    }
    return {{rule.name, std::move(blocked)}};
  }

  RuleFit::Attempt compare(DerivationId id, PlacedJudgement written,
                           const std::vector<PlacedJudgement>& premises) {
    const Configuration result = judgementOf(id).to;
    if (!matcher_.alike(result, resultOf(written)))
      return {Degree::OtherConclusion, "gives " + matcher_.text(result), result};
    for (const PlacedJudgement& premise : premises) {
      const auto isThis = [&](DerivationId used) {
        const PlacedJudgement own = judgementOf(used);
        return matcher_.alike(own.from, premise.from) && matcher_.alike(own.to, resultOf(premise));
      };
      if (std::ranges::none_of(search_[id].premises, isThis))
        return {Degree::SparePremise,
                "has no use for the premise about " + matcher_.text(premise.from)};
    }
    return {Degree::Fits};
  }

  const StepsAttempt& attempt_;
  Terms& terms_;
  ConfigurationTable table_;
  ConfigurationMatcher matcher_;
  std::vector<BigStepRule> rules_;
  DerivationSearch search_;
  bool derivesExpressions_;
  bool cut_ = false;
};

}  // namespace

std::unique_ptr<Inferences> referenceInferences(const StepsAttempt& attempt) {
  return std::make_unique<ReferenceInferences>(attempt);
}

}  // namespace impcheck
