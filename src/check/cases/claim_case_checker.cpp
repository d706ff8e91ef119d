#include "check/cases/claim_case_checker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "explain/listings.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

std::string replayOptions(const Terms& terms, TermId term, const Outcome& outcome,
                          const Items& choices, const Budget& budget) {
  if (isNondeterministic(terms, term)) {
    // With the usual fuel of `run`, a search that cannot finish lists outcomes by the thousand.
    const bool isEndless = !outcome.isKnown() || outcome.halt == Halt::RecurrentSet;
    return (choices.empty() ? "" : "--choices " + shellWord(choices) + " ") +
           (isEndless ? fmt::format("--fuel {} ", budget.fuel) : "") + "--show steps";
  }
  // The usual fuel of `run` would bury the start of an endless output.
  if (!outcome.hasWholeOutput() && outcome.state.io().output().size() > outcome.iterations / 2)
    return fmt::format("--fuel {}", std::min<std::uint64_t>(budget.fuel, outcome.iterations));
  constexpr std::uint64_t readableIterations = 200;
  constexpr std::uint64_t fuelOfRun = 10'000'000;
  if (outcome.iterations > fuelOfRun) return fmt::format("--fuel {}", budget.fuel);
  return outcome.isFinal() && outcome.iterations > readableIterations ? "" : "--show steps";
}

}  // namespace

ClaimCaseChecker::ClaimCaseChecker(const Claim& claim, const CaseSpace& space, Terms& terms,
                                   std::unique_ptr<Oracle> oracle)
    : claim_(claim),
      terms_(terms),
      oracle_(std::move(oracle)),
      runner_(claim, terms, oracle_.get()),
      observed_(claim.observe) {
  if (!claim.suppose.empty()) premises_.emplace(claim, space, terms, oracle_.get());
  if (claim.given.empty()) instantiateFor({});
}

void ClaimCaseChecker::instantiateFor(const Case& tried) {
  // There is no lack of other cases, so only small instances are worth the solver's time.
  constexpr std::size_t mostNodesForOracle = 8;
  const auto bind = [&](TermId term) {
    return instantiate(terms_, term, claim_.given, tried.bindings);
  };
  conclusion_.statement = claim_.statement.instance(terms_, claim_.given, tried.bindings);
  for (std::size_t i = 0; i < observed_.size(); ++i) {
    observed_[i] = terms_[bind(terms_.variable(claim_.observe[i]))].var();
  }
  if (claim_.assume != noTerm && hasAssertionForms(terms_, claim_.assume)) {
    openAssumption_ = bind(claim_.assume);
  }
  if (oracle_ && (claim_.statement.isTriple() || openAssumption_ != noTerm)) {
    std::size_t nodes = 0;
    for (const TermId binding : tried.bindings) nodes += sizeOf(terms_, binding) - 1;
    runner_.assertions().consultOracle(nodes <= mostNodesForOracle);
  }
}

/// Gives both sides one argument after another, for as long as they are functions that may differ.
void ClaimCaseChecker::applyToArguments(const Case& tried, const Budget& budget,
                                        Observation observation) {
  Statement& statement = conclusion_.statement;
  unapplied_ = statement;
  for (const TermId argument : std::span(tried.bindings).subspan(claim_.given.size())) {
    if (conclusion_.comparison.finding != Finding::Undecided ||
        !areFunctions(conclusion_.outcomes[0], conclusion_.outcomes[1])) {
      return;
    }
    arguments_.push_back(argument);
    statement.left = terms_.make(Kind::App, statement.left, argument);
    statement.right = terms_.make(Kind::App, statement.right, argument);
    runner_.run(conclusion_, tried.state, budget, observation);
  }
}

/// Turns the run that is out of fuel into one that diverges, if the oracle can.
bool ClaimCaseChecker::certifyDivergence(const State& initial, const Budget& budget) {
  const std::size_t index = !conclusion_.outcomes[0].has(Ending::OutOfFuel) ||
                                    conclusion_.statement.form == Statement::Form::Refines
                                ? 1
                                : 0;
  const TermId side = conclusion_.statement.sides().at(index);
  if (terms_.sortOf(side) != Sort::Com || claim_.contrastCalls ||
      !conclusion_.outcomes.at(index).has(Ending::OutOfFuel))
    return false;
  const auto why = [&](TermId command, const State& state) {
    return oracle_->whyEndless(command, state, budget);
  };
  endless_.at(index) = certifyEndless(terms_, claim_.settings, side, initial, budget, why,
                                      conclusion_.outcomes.at(index));
  return endless_.at(index).has_value();
}

/// Makes a failure of an outcome that the other side's sample lacks, if the oracle can.
void ClaimCaseChecker::certifyLack(const State& initial) {
  Comparison& found = conclusion_.comparison;
  const Statement& statement = conclusion_.statement;
  const bool inLeft = found.left != nullptr;
  if (!claim_.contrastCalls &&
      oracle_->provesLacks(inLeft ? statement.right : statement.left, initial,
                           inLeft ? *found.left : *found.right, observed_))
    found.finding = Finding::Fails;
}

CaseResult ClaimCaseChecker::judge(const Case& tried, const Budget& budget) {
  if (premises_ && !premises_->plausible(tried)) return {Finding::Discarded};
  if (!arguments_.empty()) conclusion_.statement = unapplied_;
  arguments_.clear();
  if (!claim_.given.empty()) instantiateFor(tried);
  const Observation observation{observed_, claim_.moduloTermination};
  for (std::optional<EndlessRun>& run : endless_) run.reset();
  runner_.run(conclusion_, tried.state, budget, observation);
  if (tried.bindings.size() > claim_.given.size()) applyToArguments(tried, budget, observation);
  if (conclusion_.comparison.finding == Finding::Suspect && oracle_) {
    if (!conclusion_.comparison.restsOnSample && certifyDivergence(tried.state, budget))
      runner_.compare(conclusion_, tried.state, budget, observation);
    if (conclusion_.comparison.restsOnSample) certifyLack(tried.state);
  }
  Finding finding = conclusion_.comparison.finding;
  if (openAssumption_ != noTerm) {
    finding = runner_.assertions().provided(openAssumption_, finding, tried.state, budget);
  }
  if (finding <= Finding::Suspect && premises_) {
    finding = premises_->weigh(tried, conclusion_.statement, finding, budget);
  }
  if (finding == Finding::Discarded) return {finding};
  return {finding, conclusion_.outcomes[0].looped() || conclusion_.outcomes[1].looped()};
}

Side ClaimCaseChecker::sideOf(std::size_t index, const Outcome* focus, std::string label,
                              const Case& tried, const Budget& budget,
                              const OutcomeFormatter& formatter) {
  const TermId term = conclusion_.statement.sides().at(index);
  const Outcomes& outcomes = conclusion_.outcomes.at(index);
  Side side = formatter.side(std::move(label), term, outcomes, focus);
  const Outcome& shown = focus != nullptr ? *focus : outcomes.front();
  if (const auto& endless = endless_.at(index); endless && shown.halt == Halt::RecurrentSet) {
    endless->describe(side.outcome);
  } else if (isNondeterministic(terms_, term)) {
    // The same search again finds the outcomes in the same order.
    const ScratchTerms scratch(terms_);
    ConfigurationGraph graph(terms_, claim_.settingsOfSide(index));
    Outcomes again;
    graph.explore(term, tried.state, budget, again);
    const auto place = static_cast<std::size_t>(&shown - outcomes.begin());
    // The choices of a run that is out of fuel are worth having, but not all of its steps.
    if (shown.isKnown() || (outcomes.isSample() && shown.halt != Halt::Deadline)) {
      const std::vector<ConfigurationGraph::Step> steps = graph.runTo(place);
      if (shown.isKnown()) side.outcome.schedule = scheduleOf(terms_, steps);
      side.outcome.choices = choicesOf(terms_, steps);
    }
  }
  return side;
}

void ClaimCaseChecker::explainTriple(const Budget& budget, Witness& witness) {
  const Statement& triple = conclusion_.statement;
  const Outcome* outcome = conclusion_.comparison.left;
  if (outcome != nullptr && outcome->isFinal()) {
    AssertionJudge& assertions = runner_.assertions();
    const TermId conjunct = assertions.failingConjunct(triple.post, outcome->state, budget);
    witness.difference =
        fmt::format("{}`{}` {}", terms_.kind(triple.left) == Kind::Skip ? "" : "at the end, ",
                    print(terms_, conjunct), assertions.whyNot(conjunct, outcome->state, budget));
  } else {
    witness.difference =
        outcome != nullptr && outcome->ending() == Ending::Raised
            ? "the precondition holds, and a total triple needs every run to end normally"
            : "the precondition holds, and a total triple needs every run to end in a state";
  }
  if (!claim_.given.empty()) witness.details.emplace_back("triple", print(terms_, triple));
}

void ClaimCaseChecker::explain(const Case& tried, const Budget& budget,
                               const OutcomeFormatter& formatter, Witness& witness) {
  const Statement& statement = conclusion_.statement;
  const Comparison& comparison = conclusion_.comparison;
  if (statement.right != noTerm) {
    const bool contrast = claim_.contrastCalls;
    showComparison(
        formatter,
        sideOf(0, comparison.left, contrast ? "by value" : "left", tried, budget, formatter),
        sideOf(1, comparison.right, contrast ? "by name" : "right", tried, budget, formatter),
        comparison, witness, observed_);
    for (const TermId argument : arguments_) {
      witness.arguments.emplace_back(terms_, argument);
      witness.details.emplace_back("argument", witness.arguments.back().text());
    }
  } else if (statement.form == Statement::Form::Deterministic && comparison.left != nullptr) {
    Side one = sideOf(0, comparison.left, "one run", tried, budget, formatter);
    const Side other = sideOf(0, comparison.right, "another", tried, budget, formatter);
    witness.difference = formatter.difference(one, other, observed_);
    witness.otherRun = other.outcome;
    witness.sides = {std::move(one)};
  } else {
    witness.sides = {sideOf(0, comparison.left, "program", tried, budget, formatter)};
    if (statement.form == Statement::Form::Deterministic)
      witness.difference = "it has no outcome, and so not exactly one";
  }
  if (statement.isTriple()) explainTriple(budget, witness);
  for (const Statement& premise : claim_.suppose) {
    const Statement instance = premise.instance(terms_, claim_.given, tried.bindings);
    witness.details.emplace_back("premise", print(terms_, instance));
  }
  if (premises_ && premises_->proved(tried) != Finding::Holds) {
    witness.unprovedPremises = true;
    witness.details.emplace_back("but", "the premises passed their tests, and are not proved");
  }
  const std::vector<TermId> sides = statement.sides();
  for (std::size_t i = 0; i < sides.size(); ++i) {
    const Outcome& outcome = conclusion_.outcomes.at(i).front();
    std::string options =
        replayOptions(terms_, sides[i], outcome, witness.sides.at(i).outcome.choices, budget);
    if (claim_.contrastCalls && i == 1)
      options.insert(0, options.empty() ? "--calls name" : "--calls name ");
    witness.replay.push_back(formatter.replay(sides[i], tried.state, options));
  }
  if (witness.otherRun && witness.otherRun->choices != witness.sides.front().outcome.choices) {
    witness.replay.push_back(
        formatter.replay(statement.left, tried.state,
                         replayOptions(terms_, statement.left, *comparison.right,
                                       witness.otherRun->choices, budget)));
  }
}

}  // namespace impcheck
