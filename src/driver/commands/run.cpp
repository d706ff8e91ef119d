#include "check/programs/illustrate.hpp"
#include "check/programs/run_by_rules.hpp"
#include "driver/commands/driver.hpp"
#include "language/commands/reading.hpp"
#include "language/printing/printer.hpp"

namespace impcheck {
namespace {

/// Reads the program and its initial state into `run`.
void readProgram(const Source& source, const ProgramRequest& request, RunRequest& run,
                 Diagnostics& warnings) {
  std::string state;
  for (const std::string& part : request.state) state += (state.empty() ? "" : ",") + part;
  Terms names;
  const auto values = readState(Source("--state", state), names, run.settings.naturals);
  ReadOptions options{.greedyBodies = request.options.greedyBodies,
                      .unsetIsStuck = run.settings.unsetIsStuck};
  for (const auto& [variable, value] : values)
    options.inputs[names.name(variable)] = value.isArray() ? 1 : value.number();
  run.term = readTerm(source, run.terms, warnings, options);
  for (const auto& [variable, value] : values)
    run.state.emplace_back(run.terms.intern(names.name(variable)), value);
}

}  // namespace

ProgramReport Driver::run(const ProgramRequest& request) {
  progress_.accepted();
  RunRequest run{.settings = request.options.settings,
                 .style = request.style,
                 .show = request.show,
                 .fine = request.fine,
                 .normalOrder = request.normalOrder,
                 .fuel = request.fuel,
                 .prove = request.options.effort.prove,
                 .interrupt = request.options.effort.interrupt};
  Diagnostics warnings;
  std::optional<RuleSet> rules;
  if (!request.rules.empty()) {
    rules = loadRules(files_, request.rules, run.settings, warnings);
    run.settings = rules->settings;
  }
  readProgram(request.program.load(files_, 0, "<program>"), request, run, warnings);
  progress_.flush(warnings);

  const Runner runner = [&](RunRequest asked) {
    return rules ? runByRules(std::move(asked), *rules) : runProgram(std::move(asked));
  };
  const bool allViews = request.forPage && request.show == Show::Nothing;
  ProgramReport report{allViews ? runWithAllViews(run, runner) : runner(run)};
  for (const std::string& note : report.run.notes)
    progress_.warned({Diagnostic::Severity::Warning, note});
  if (!request.forPage) return report;
  report.program = print(run.terms, run.term);
  for (const auto& [variable, value] : run.state) {
    report.state.emplace_back(run.terms.name(variable), textOf(value));
  }
  return report;
}

}  // namespace impcheck
