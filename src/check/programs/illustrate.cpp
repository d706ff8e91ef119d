#include "check/programs/illustrate.hpp"

#include <algorithm>
#include <utility>

#include "language/messages/diagnostic.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/variables.hpp"

namespace impcheck {
namespace {

/// Steps, judgements or configurations.
constexpr std::size_t mostIllustrated = 300;

/// A side may show more variables than its own run does.
bool agreesWithSide(const NamedValues& own, const OutcomeView& side) {
  return side.state && std::all_of(own.begin(), own.end(), [&](const auto& entry) {
           return std::find(side.state->begin(), side.state->end(), entry) != side.state->end();
         });
}

bool endsAsSide(const OutcomeView& own, const OutcomeView& side) {
  const auto runsOn = [](const OutcomeView& view) {
    return view.outcome == "diverges" || view.outcome == "out-of-fuel";
  };
  if (runsOn(own)) return runsOn(side);
  if (own.outcome != side.outcome || own.name != side.name || own.output != side.output ||
      own.input != side.input)
    return false;
  return own.state ? agreesWithSide(*own.state, side) : own.value == side.value;
}

/// Keeps, of several runs, those that end as the side does.
void keepRunsTo(const OutcomeView& side, RunReport& report) {
  if (report.outcomes.size() == 1) return;
  std::erase_if(report.trees,
                [&](const TreeView& tree) { return !endsAsSide(tree[0].result, side); });
  std::erase_if(report.sequences, [&](const SequenceView& sequence) {
    const StepView& last = sequence.steps.back();
    if ((side.state || side.outcome == "stuck") && last.streams.output != side.output) return true;
    if (side.state) {
      return sequence.ending != (side.name.empty() ? "" : "raises " + side.name) ||
             !agreesWithSide(last.state, side) || last.streams.input != side.input;
    }
    return sequence.ending.empty() ||
           sequence.ending.starts_with("gets stuck") != (side.outcome == "stuck");
  });
}

RunReport runFromWitness(const Witness& witness, const Phrase& program, const Settings& settings,
                         const Runner& run, const Items& choices = {}) {
  constexpr std::uint64_t fuel = 100'000;
  RunRequest request{.settings = settings, .fuel = fuel, .prove = false};
  request.term = program.copyInto(request.terms);
  if (hasAssertionForms(request.terms, request.term)) return {};
  // Both runs show the variables of both programs, so that they can be compared.
  std::map<Var, Value> state;
  for (const Side& each : witness.sides) {
    for (const Var variable : freeVariables(request.terms, each.program.copyInto(request.terms))) {
      if (!settings.unsetIsStuck) state[variable] = {};
    }
  }
  for (const auto& [name, value] : witness.state) {
    const Var variable = request.terms.intern(name);
    if (value.isArray()) request.terms.markArray(variable);
    state[variable] = value;
  }
  request.input = witness.input;
  for (const std::string& choice : choices)
    request.choices.push_back(Integer::parse(choice).value());
  request.state.assign(state.begin(), state.end());
  return runWithAllViews(std::move(request), run);
}

RunReport runOfSide(const Witness& witness, const Side& side, const Settings& settings,
                    const Runner& run) {
  RunReport report = runFromWitness(witness, side.program, settings, run, side.outcome.choices);
  const auto matches = [&](const OutcomeView& own) { return endsAsSide(own, side.outcome); };
  if (std::none_of(report.outcomes.begin(), report.outcomes.end(), matches)) return {};
  keepRunsTo(side.outcome, report);
  return report;
}

}  // namespace

RunReport runWithAllViews(RunRequest request, const Runner& run) {
  request.show = Show::Nothing;
  // The views are of the same run, so they get the numbers that it has read.
  RunRequest first = request;
  if (const auto readMore = std::exchange(request.readMore, nullptr)) {
    first.readMore = [&request, readMore] {
      std::optional<Integer> number = readMore();
      if (number) request.input.push_back(*number);
      return number;
    };
  }
  RunReport report = run(std::move(first));
  request.prove = false;
  request.fuel = std::min<std::uint64_t>(request.fuel, mostIllustrated);
  const auto view = [&](Show show) {
    request.show = show;
    try {
      return run(request);
    } catch (const InputError&) {
      return RunReport();  // this semantics has no such view
    }
  };
  report.sequences = view(Show::Steps).sequences;
  for (SequenceView& sequence : report.sequences) {
    if (sequence.steps.size() <= mostIllustrated) continue;
    sequence.steps.resize(mostIllustrated);
    sequence.ending = "and so on: later steps are not shown";
  }
  report.trees = view(Show::Tree).trees;
  std::erase_if(report.trees, [](const TreeView& tree) { return tree.size() > mostIllustrated; });
  report.graph = view(Show::Graph).graph;
  std::size_t place = 0;
  const auto goesOn = [&](const GraphView::Arrow& arrow) {
    return arrow.from == place && arrow.to == ++place;
  };
  if (report.graph &&
      std::all_of(report.graph->arrows.begin(), report.graph->arrows.end(), goesOn)) {
    report.graph.reset();
  }
  return report;
}

std::vector<RunReport> runsBehind(
    const Result& result, const Settings& settings,
    const std::function<Runner(const std::string& label)>& runnerFor) {
  const std::optional<Witness>& witness = result.witness ? result.witness : result.suspect;
  if (!witness) return {};
  std::vector<Side> sides = witness->sides;
  if (witness->otherRun) sides.push_back({sides.at(0).label, sides[0].program, *witness->otherRun});
  std::vector<RunReport> runs;
  for (const auto& [name, term] : witness->bindings) {
    const Runner run = sides.empty() && name == "c" ? runnerFor("") : nullptr;
    if (run) runs.push_back(runFromWitness(*witness, term, settings, run));
  }
  for (const Side& side : sides) {
    const Runner run = runnerFor(side.label);
    try {
      runs.push_back(run ? runOfSide(*witness, side, settings, run) : RunReport());
    } catch (const InputError&) {
      runs.emplace_back();  // the semantics of this side cannot run its program
    }
  }
  return runs;
}

}  // namespace impcheck
