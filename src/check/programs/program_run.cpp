#include "check/programs/program_run.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "check/prover/inlining.hpp"
#include "check/prover/solver_oracle.hpp"
#include "language/terms/texts.hpp"
#include "platform/threads.hpp"
#include "proof/strategy/recurrence.hpp"
#include "semantics/relations/choose_evaluator.hpp"

namespace impcheck {
namespace {

constexpr double secondsToProveOfRun = 10;

bool printsLineBreak(const Terms& terms, TermId term) {
  bool found = false;
  forEachNode(terms, term, [&](TermId, const Node& node) {
    found = found || (node.kind() == Kind::PrintText &&
                      textOf(terms.name(node.var())).find('\n') != std::string::npos);
  });
  return found;
}

/// The size of the limit that a run has met, to follow the reason; empty if it met none.
std::string limitBehind(Halt halt, const Budget& budget) {
  if (halt == Halt::OutputSize) return fmt::format(" of {} items", withCommas(budget.items));
  if (halt == Halt::ArraySize) return fmt::format(", which is {}", withCommas(budget.cells));
  return "";
}

}  // namespace

ProgramRun::ProgramRun(RunRequest& request, Style style, State& initial, const Budget& budget)
    : request_(request),
      style_(style),
      initial_(initial),
      isNondeterministic_(isNondeterministic(request.terms, request.term)),
      breaksItsLines_(printsLineBreak(request.terms, request.term)),
      layout_(breaksItsLines_) {
  isNondeterministic_ ? exploreAllRuns(budget) : followTheRun(budget);
  if (budget.overdue() && std::ranges::count(outcomes_, Halt::NoInput, &Outcome::halt) > 0) {
    // It was the interrupt that ended the input.
    const Streams io = outcomes_.front().state.io();
    outcomes_.clear();
    outcomes_.addHalted(Halt::Deadline, {}, isNondeterministic_ ? Streams() : io);
  }
  if (request.prove && outcomes_.has(Ending::OutOfFuel)) tryToProveEndless(budget);
  const Outcome& first = outcomes_.front();
  if (const std::string limit = limitBehind(first.halt, budget);
      outcomes_.size() == 1 && !limit.empty())
    reason_ = reasonFor(request.terms, first) + limit;
}

void ProgramRun::print(const Streams::Item& item) {
  if (request_.showOutput) request_.showOutput(layout_.add(Streams::textOf(item)));
}

std::optional<Integer> ProgramRun::read() {
  std::optional<Integer> number = request_.readMore ? request_.readMore() : std::nullopt;
  if (number) request_.input.push_back(*number);
  return number;
}

void ProgramRun::evaluate(const Budget& budget) {
  makeEvaluator(style_, request_.terms, request_.settings, isNondeterministic_)
      ->run(request_.term, initial_, budget, outcomes_);
}

void ProgramRun::followTheRun(Budget budget) {
  // Two of the evaluators make a call of their own for each call of the program.
  constexpr std::size_t stackForCalls = std::size_t{512} << 20;
  budget.live = this;
  Budget roomy = budget;
  roomy.stackBytes = stackForCalls;
  if (!has(Kind::Procedures) ||
      !runOnStackOf(stackForCalls + deepStackBytes, [&] { evaluate(roomy); }))
    evaluate(budget);
  if (request_.showOutput) request_.showOutput(layout_.finish());
  initial_.io() = Streams(request_.input, request_.choices);
}

void ProgramRun::exploreAllRuns(Budget budget) {
  // A search starts again for each number that it turns out to need, so it soon takes them all.
  constexpr std::size_t mostReadSingly = 32;
  constexpr std::size_t valuesIfAllDropped = 100;
  evaluate(budget);
  while (std::ranges::count(outcomes_, Halt::NoInput, &Outcome::halt) > 0 && read()) {
    while (request_.input.size() > mostReadSingly && request_.input.size() < budget.items &&
           read()) {
    }
    initial_.io() = Streams(request_.input, request_.choices);
    evaluate(budget);
  }
  const auto seemsDropped = [&] { return outcomes_.isSample() && outcomes_.has(Ending::None); };
  if (!seemsDropped()) return;
  const bool isProved = request_.prove && isAlwaysDropped();
  if (!isProved) {
    budget.havocValues = valuesIfAllDropped;
    evaluate(budget);
    if (!seemsDropped()) return;
    reason_ = "every run that was tried meets an `assume` that is false; --choices tries others";
  }
  outcomes_.clear();
  outcomes_.addHalted(isProved ? Halt::Dropped : Halt::SearchSize);
  if (!isProved) outcomes_.markAsSample();
}

/// Whether it is proved that no values of `havoc` get the program past its `assume`s.
bool ProgramRun::isAlwaysDropped() const {
  Terms terms = request_.terms;
  TermId fromStart = request_.term;
  for (const Var variable : freeVariables(terms, request_.term)) {
    if (!terms.isArray(variable) && !initial_[variable].isNone())
      fromStart = terms.seq(terms.assign(variable, terms.number(initial_[variable])), fromStart);
  }
  const Deadline deadline(secondsToProveOfRun, request_.interrupt);
  SolverOracles oracles(request_.settings, deadline);
  const TermId dropped = terms.make(Kind::Assume, terms.truth(false));
  return oracles.oracleFor(terms)->decide({.left = fromStart, .right = dropped}) == Finding::Holds;
}

void ProgramRun::tryToProveEndless(const Budget& budget) {
  // The numbers that were read are not all that standard input may have.
  if (request_.readMore && has(Kind::Read)) return;
  Terms& terms = request_.terms;
  const auto why = [&](TermId command, const State& state) {
    const TermId plain = inlined(terms, command, request_.settings).value_or(command);
    return prove::whyEndless(terms, plain, state, request_.settings,
                             Deadline(secondsToProveOfRun, request_.interrupt), command);
  };
  endless_ =
      certifyEndless(terms, request_.settings, request_.term, initial_, budget, why, outcomes_);
}

void ProgramRun::addTo(RunReport& report, const OutcomeFormatter& formatter) const {
  for (const Outcome& outcome : outcomes_) {
    report.outcomes.push_back(formatter.outcome(request_.term, outcome));
    // This outcome stands for all the runs that were cut off, and each has an output of its own.
    if (outcome.halt == Halt::SearchSize) report.outcomes.back().output.clear();
  }
  if (!reason_.empty()) report.outcomes.front().reason = reason_;
  if (endless_) endless_->describe(report.outcomes.back());
  report.isSample = outcomes_.isSample();
  report.breaksItsLines = breaksItsLines_;
  report.wasWatched = request_.showOutput && !isNondeterministic_;
}

bool ProgramRun::hasFiniteListing() const {
  const Outcome& first = outcomes_.front();
  // Output and pending calls are part of a configuration, so one that has more of them is new.
  const bool grows = first.halt == Halt::Cycle && (first.repeats > 0 || has(Kind::Procedures));
  return outcomes_.complete() && first.halt != Halt::RecurrentSet && !grows;
}

}  // namespace impcheck
