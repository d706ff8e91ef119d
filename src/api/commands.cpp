// What `impcheck --version`, `run` and `check` do.

#include "api/internals.hpp"
#include "check/programs/run_program.hpp"
#include "driver/commands/driver.hpp"
#include "language/claims/claim_file.hpp"
#include "platform/memory_files.hpp"

namespace impcheck::v1 {

std::string_view version() { return IMPCHECK_VERSION; }

std::vector<StoreOutcome> runOnStore(const Term& term, const Store& store, const Options& options) {
  RunRequest request{.terms = Internals::arenaOf(term),
                     .term = Internals::nodeOf(term),
                     .settings = Internals::settingsOf(options),
                     .prove = options.prove};
  request.fuel = options.fuel.value_or(request.fuel);
  request.state = Internals::valuesOf(store, request.terms, request.term, request.settings);
  for (const Integer& number : store.input) request.input.push_back(Internals::numberOf(number));
  std::vector<StoreOutcome> outcomes;
  Internals::guarded([&] {
    for (const OutcomeView& view : runProgram(std::move(request)).outcomes) {
      Store ended{.output = store.output};
      for (const auto& [name, value] : view.state.value_or(NamedValues()))
        Internals::put(ended, name, value);
      for (const std::string& number : view.input) ended.input.emplace_back(number);
      ended.output.insert(ended.output.end(), view.output.begin(), view.output.end());
      ended.output.insert(ended.output.end(), view.repeats.begin(), view.repeats.end());
      outcomes.push_back(
          {std::move(ended), view.outcome, view.name, view.value.value_or(""), view.reason});
    }
  });
  return outcomes;
}

std::vector<Outcome> run(const Term& term, const State& state, const Options& options) {
  std::vector<Outcome> outcomes;
  for (StoreOutcome& each : runOnStore(term, {state}, options))
    outcomes.push_back({each.outcome, std::move(each.store.numbers), each.value, each.reason});
  return outcomes;
}

Report checkClaims(std::string_view text, const Options& options) {
  const RequestOptions request{.effort = Internals::effortOf(options), .timings = false};
  impcheck::Report report;
  Diagnostics warnings;
  Internals::guarded([&] {
    const Source source("<claims>", text);
    MemoryFiles noFiles;
    Progress unheard;
    report = Driver(noFiles, unheard)
                 .checkClaims(readClaims(source, Internals::settingsOf(options), warnings), request)
                 .report;
  });
  return Internals::reportOf(report, warnings);
}

}  // namespace impcheck::v1
