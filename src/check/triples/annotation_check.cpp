#include "check/triples/annotation_check.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <variant>

#include "language/printing/claim_printer.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/loop.hpp"
#include "proof/hoare/rules.hpp"

namespace impcheck {
namespace {

using Role = Condition::Role;

/// What the user would call the annotations that a condition is about.
std::string_view subjectOf(const Condition& condition) {
  const auto involves = [&](Condition::Mark::Form form) {
    return condition.from.form == form || condition.to.form == form;
  };
  if (involves(Condition::Mark::Form::Variant)) return "this variant";
  return involves(Condition::Mark::Form::Invariant) && !involves(Condition::Mark::Form::Assertion)
             ? "this invariant"
             : "this outline";
}

std::string neededBy(const Terms& terms, const Condition& condition) {
  const Statement& triple = condition.triple;
  if (condition.role != Role::Falls) {
    return terms.kind(triple.left) == Kind::Skip ? printImplication(terms, triple)
                                                 : print(terms, triple);
  }
  return fmt::format("{}   where {} is the variant's value at the start", print(terms, triple),
                     print(terms, terms[triple.post].second()));
}

std::string headline(const Condition& condition, Verdict verdict) {
  const std::string_view subject = subjectOf(condition);
  if (verdict == Verdict::Refuted) return "the triple is false, so no annotations can prove it";
  if (verdict == Verdict::Proved) {
    return fmt::format("the triple is true, but {} does not prove it; it was proved another way",
                       subject);
  }
  return fmt::format("{} does not prove the triple, which may still be true", subject);
}

}  // namespace

AnnotationCheck::AnnotationCheck(SideClaims& claims) : claims_(claims) {
  VarSet taken;
  for (const TermId term : claims.claim().allTerms()) taken.add(allVariables(claims.terms(), term));
  taken.add(allVariables(claims.terms(), claims.triple().pre));
  for (const Metavariable& meta : claims.claim().given) taken.add(VarSet({meta.name}));
  auto made = conditionsOf(claims.terms(), claims.claim().settings, claims.triple(), taken,
                           !claims.claim().given.empty());
  if (const auto* none = std::get_if<NoConditions>(&made)) {
    unchecked_ = none->reason;
    return;
  }
  conditions_ = std::get<Conditions>(std::move(made));
  for (const auto& [variable, meaning] : conditions_->glossary) claims.reserve({variable});
  claims.reserve(conditions_->counters);
  claims.reserve(conditions_->oldValues);
  const std::vector<Condition>& list = conditions_->list;
  std::vector<Statement> triples(list.size());
  std::transform(list.begin(), list.end(), triples.begin(),
                 [](const Condition& each) { return each.triple; });
  std::vector<Result> results = claims.settleInTurn(triples);
  while (provedCount_ < results.size() && results[provedCount_].verdict == Verdict::Proved)
    ++provedCount_;
  if (provedCount_ < results.size() && results[provedCount_].verdict != Verdict::Refuted) {
    firstOpen_ = list[provedCount_];
  }
  const bool isRefuted = !results.empty() && results.back().verdict == Verdict::Refuted;
  if (isRefuted && list[results.size() - 1].isStricter) {
    unchecked_ =
        "not all that is known before a call or block could be carried past those inside it; an "
        "assertion just before it would be";
  } else if (isRefuted) {
    failure_ = {list[results.size() - 1], std::move(results.back().witness).value()};
  }
  cutShort_ = results.size() < list.size();
  someUnknown_ = std::any_of(results.begin(), results.end(),
                             [](const Result& each) { return each.verdict == Verdict::Unknown; });
}

Verdict AnnotationCheck::verdict() const {
  if (failure_) return Verdict::Refuted;
  if (!unchecked_.empty() || conditions_->ignoresThreads || cutShort_ || someUnknown_) {
    return Verdict::Unknown;
  }
  return provesTriple() ? Verdict::Proved : Verdict::Tested;
}

bool AnnotationCheck::provesPartialTriple() const {
  return conditions_ && (provedCount_ == conditions_->list.size() ||
                         conditions_->list[provedCount_].concernsEnding());
}

NamedValues AnnotationCheck::proof() const {
  const Terms& terms = claims_.terms();
  const Statement& triple = claims_.triple();
  NamedValues rows;
  std::size_t inThreads = 0;  // the nodes still to come of a `par`, whose annotations are unchecked
  forEachNode(terms, triple.annotated, [&](TermId id, const Node& node) {
    if (inThreads == 0 && node.kind() == Kind::Par) inThreads = sizeOf(terms, id);
    if (inThreads > 0) {
      --inThreads;
      return;
    }
    if (node.kind() != Kind::Annotated) return;
    const Loop loop = loopAt(terms, id);
    if (loop.invariant != noTerm) rows.emplace_back("invariant", print(terms, loop.invariant));
    if (hasUsableVariant(terms, loop) && triple.form == Statement::Form::TotalTriple &&
        provesTriple()) {
      rows.emplace_back("variant", print(terms, loop.variant));
    }
  });
  std::string checked;
  for (auto role = Role::Entry; role <= Role::Ends;
       role = static_cast<Role>(static_cast<int>(role) + 1)) {
    const std::span proved = std::span(conditions_->list).first(provedCount_);
    const auto count = std::count_if(proved.begin(), proved.end(),
                                     [&](const Condition& each) { return each.role == role; });
    if (count == 0) continue;
    checked += fmt::format("{}{}", checked.empty() ? "" : ", ", nameOf(role));
    if (count > 1) checked += fmt::format(" ({} times)", count);
  }
  rows.emplace_back("checked", checked);
  return rows;
}

std::string AnnotationCheck::describe(const Condition::Mark& mark) const {
  constexpr std::array<std::string_view, 5> names{"precondition", "assertion", "invariant",
                                                  "variant", "postcondition"};
  return fmt::format("the {} `{}`{}", names.at(static_cast<std::size_t>(mark.form)),
                     print(claims_.terms(), mark.written),
                     mark.line == 0 ? "" : fmt::format(" (line {})", mark.line));
}

/// What a condition asks, as a sentence that says that it is not so, or may not be.
std::string AnnotationCheck::demandOf(const Condition& condition, bool fails) const {
  const std::string demand = demandByRole(condition, fails);
  return condition.turn.empty() ? demand : fmt::format("{}, {}", condition.turn, demand);
}

std::string AnnotationCheck::demandByRole(const Condition& condition, bool fails) const {
  const std::string from = describe(condition.from);
  const std::string to = condition.to.term == noTerm ? "" : describe(condition.to);
  const std::string_view doesNot = fails ? "does not" : "may not";
  switch (condition.role) {
    case Role::Entry:
    case Role::Step: return fmt::format("{} {} follow from {}", to, doesNot, from);
    case Role::Preservation:
      if (condition.from.term == condition.to.term) {
        return fmt::format("an iteration {} preserve {}", doesNot, to);
      }
      return fmt::format("at the end of the body, {} {} follow from {}", to, doesNot, from);
    case Role::Exit:
      return fmt::format("{}{} {} follow from {}",
                         condition.turn.empty() ? "when the loop ends, " : "", to, doesNot, from);
    case Role::Bounded:
      return fmt::format("{} {} stay at 0 or above while the loop runs", to, doesNot);
    case Role::Falls: return fmt::format("{} {} fall in every iteration", to, doesNot);
    case Role::NothingStuck:
      return fmt::format("{} {} keep the code after it from {}", from, doesNot,
                         contains(claims_.terms(), condition.triple.left, Family::Abrupt)
                             ? "getting stuck, raising or diverging"
                             : "getting stuck or diverging");
    case Role::Ends: break;
  }
  return fmt::format("{} {} make its loop end, and the loop has no variant", from, doesNot);
}

/// What the variables of a condition stand for that the user has not written.
std::string AnnotationCheck::glossaryOf(const Statement& triple) const {
  VarSet mentioned;
  for (const TermId term : triple.allTerms()) mentioned.add(allVariables(claims_.terms(), term));
  std::string text;
  for (const auto& [variable, meaning] : conditions_->glossary) {
    if (!mentioned.contains(variable)) continue;
    text += fmt::format("{}{} is {}", text.empty() ? "" : "; ", claims_.terms().name(variable),
                        meaning);
  }
  return text;
}

/// A state without the variables that were made up.
std::string AnnotationCheck::stateText(NamedValues state, bool partialState) const {
  for (const auto* madeUp : {&conditions_->counters, &conditions_->oldValues}) {
    for (const Var variable : *madeUp) {
      std::erase_if(
          state, [&](const auto& entry) { return entry.first == claims_.terms().name(variable); });
    }
  }
  if (!state.empty()) return joined(state);
  return partialState ? "the empty state" : "every variable 0";
}

void AnnotationCheck::addFailure(const Failure& failure, NamedValues& rows) const {
  const Condition& condition = failure.condition;
  const Witness& witness = failure.witness;
  rows.emplace_back("fails",
                    fmt::format("{}: {}", nameOf(condition.role), demandOf(condition, true)));
  // Code that counts iterations is not the user's, and would only puzzle.
  if (!freeVariables(claims_.terms(), condition.triple.left)
           .intersects(VarSet(conditions_->counters))) {
    rows.emplace_back("needed", neededBy(claims_.terms(), condition));
  }
  if (std::string names = glossaryOf(condition.triple); !names.empty())
    rows.emplace_back("names", std::move(names));
  if (!witness.bindings.empty()) rows.emplace_back("where", joined(witness.bindings));
  rows.emplace_back("in state", stateText(textsOf(witness.state), witness.partialState));
  const OutcomeView& outcome = witness.sides.front().outcome;
  if (outcome.outcome != nameOf(Ending::Final)) {
    rows.emplace_back("", "the code " + inWords(outcome));
    return;
  }
  if (claims_.terms().kind(condition.triple.left) != Kind::Skip) {
    rows.emplace_back("leads to", stateText(outcome.state.value(), witness.partialState));
  }
  rows.emplace_back("", witness.difference);
}

/// Whether what could not be shown is false in a real run, or was only given too little to go on.
std::string AnnotationCheck::cause(const Condition& condition, Verdict verdict) {
  const bool atEnd =
      condition.to.form == Condition::Mark::Form::Postcondition || !condition.inRealRuns;
  const bool aboutVariant = condition.to.form == Condition::Mark::Form::Variant;
  if (atEnd && (verdict == Verdict::Refuted || aboutVariant)) return "";
  const Result real = atEnd ? Result{.verdict = verdict} : claims_.settle(*condition.inRealRuns);
  if (real.witness) {
    const Witness& run = *real.witness;
    return fmt::format(
        "{}: a run that starts with {} {} with {}",
        aboutVariant ? "the variant is wrong" : "it is false there",
        stateText(textsOf(run.state), run.partialState),
        condition.role == Role::Falls ? "ends such an iteration" : "gets there",
        stateText(run.sides.front().outcome.state.value_or(NamedValues()), run.partialState));
  }
  if (real.verdict == Verdict::Unknown) return "it is not known whether a real run does this";
  const std::string_view fact = condition.concernsEnding() ? "this happens in no real run"
                                                           : "it is true there in every real run";
  if (real.verdict == Verdict::Proved) {
    return fmt::format("{}, so {} is too weak", fact, describe(condition.from));
  }
  return fmt::format("{} that was tried, so {} is likely too weak", fact, describe(condition.from));
}

NamedValues AnnotationCheck::notes(Verdict verdict) {
  NamedValues rows;
  if (!unchecked_.empty()) {
    return {{"note", fmt::format("the annotations were not {}checked: {}",
                                 conditions_ ? "all " : "", unchecked_)}};
  }
  if (conditions_->ignoresThreads) {
    rows.emplace_back("note",
                      "annotations inside `par` were not checked: another thread can undo them");
  }
  if (failure_) {
    rows.emplace_back("note", headline(failure_->condition, verdict));
    if (firstOpen_ && claims_.options().prove)
      rows.emplace_back("open", demandOf(*firstOpen_, false));
    addFailure(*failure_, rows);
    if (std::string text = cause(failure_->condition, verdict); !text.empty()) {
      rows.emplace_back("cause", std::move(text));
    }
  } else if (cutShort_) {
    rows.emplace_back("note", "time ran out before all annotations were checked");
  } else if (firstOpen_ && !claims_.options().prove) {
    rows.emplace_back("note", "testing found no fault in the annotations");
  } else if (firstOpen_) {
    rows.emplace_back("open", fmt::format("{} was neither proved nor refuted: {}",
                                          nameOf(firstOpen_->role), demandOf(*firstOpen_, false)));
  }
  return rows;
}

}  // namespace impcheck
