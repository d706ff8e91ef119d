#include <fmt/format.h>

#include "check/programs/illustrate.hpp"
#include "check/programs/reading_notes.hpp"
#include "check/programs/run_by_rules.hpp"
#include "driver/commands/driver.hpp"
#include "driver/commands/typed_input.hpp"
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
                      .settings = run.settings,
                      .isRun = true,
                      .hasInput = request.input.has_value()};
  for (const auto& [variable, value] : values)
    options.inputs[names.name(variable)] = value.isArray() ? 1 : value.number();
  for (std::uint32_t i = 0; i < names.nameCount(); ++i) {
    if (names.isArray(Var{i})) run.terms.markArray(run.terms.intern(names.name(Var{i})));
  }
  run.term = readTerm(source, run.terms, warnings, options);
  for (const auto& [name, value] : values) {
    const Var variable = run.terms.intern(names.name(name));
    if (run.terms.isArray(variable) && !value.isArray()) {
      throw InputError(fmt::format(
          "--state gives {0} a number, but it is an array; write {1}=[5,0,7] or {1}[2]=7",
          quoted(names.name(name)), names.name(name)));
    }
    run.state.emplace_back(variable, value);
  }
  for (const std::string& note :
       {noteOnFreeJump(run.terms, run.term), noteOnForBounds(run.terms, run.term, run.settings)}) {
    if (!note.empty()) warnings.push_back({Diagnostic::Severity::Warning, note});
  }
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
  const bool naturals = run.settings.naturals;
  run.input = readNumbers(Source("--input", request.input.value_or("")), naturals);
  run.choices = readNumbers(Source("--choices", request.choices), naturals);
  TypedInput typed(progress_, naturals, run.interrupt);
  if (!request.input) run.readMore = [&] { return typed.next(); };
  if (request.isWatched) run.showOutput = [&](std::string_view text) { progress_.printed(text); };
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
  report.state = withStreams(std::move(report.state), {textsOf(run.input)});
  return report;
}

}  // namespace impcheck
