// What `impcheck --version`, `run` and `check` do.

#include "api/internals.hpp"
#include "check/programs/run_program.hpp"
#include "driver/commands/driver.hpp"
#include "language/claims/claim_file.hpp"
#include "platform/memory_files.hpp"

namespace impcheck::v1 {

std::string_view version() { return IMPCHECK_VERSION; }

std::vector<Outcome> run(const Term& term, const State& state, const Options& options) {
  RunRequest request{.terms = Internals::arenaOf(term),
                     .term = Internals::nodeOf(term),
                     .settings = Internals::settingsOf(options),
                     .prove = options.prove};
  request.fuel = options.fuel.value_or(request.fuel);
  for (const auto& [name, value] : state) {
    if (request.settings.naturals && value < 0)
      throw Error(quoted(name) + " is negative, which it cannot be under `numbers nat`");
    request.state.emplace_back(request.terms.intern(name), Value(Internals::numberOf(value)));
  }
  std::vector<Outcome> outcomes;
  Internals::guarded([&] {
    for (const OutcomeView& view : runProgram(std::move(request)).outcomes) {
      outcomes.push_back({view.outcome, {}, view.value.value_or(""), view.reason});
      for (const auto& [name, value] : view.state.value_or(NamedValues()))
        outcomes.back().state[name] = Integer(value);
    }
  });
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
