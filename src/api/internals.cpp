#include "api/internals.hpp"

#include "language/terms/traversal.hpp"
#include "platform/threads.hpp"
#include "report/text/formats.hpp"

namespace impcheck::v1 {
namespace {

std::string rendered(const Diagnostics& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) text += render(diagnostic);
  return text;
}

}  // namespace

Term Internals::termOf(const Terms& terms, TermId term) {
  const auto arena = std::make_shared<Terms>();
  return {arena, static_cast<std::uint32_t>(copyTerm(terms, term, *arena))};
}

const Terms& Internals::arenaOf(const Term& term) {
  return *static_cast<const Terms*>(term.arena_.get());
}

State Internals::stateOf(const Terms& terms, const impcheck::State& state,
                         const std::vector<Var>& variables) {
  State listed;
  for (const Var variable : variables) {
    if (!state[variable].isNone())
      listed[terms.name(variable)] = Integer(state[variable].toString());
  }
  return listed;
}

impcheck::Integer Internals::numberOf(const Integer& value) {
  return impcheck::Integer::parse(value.get_str()).value();
}

Settings Internals::settingsOf(const Options& options) {
  Settings settings;
  for (const auto& [name, value] : options.settings) {
    if (const auto problem = applySetting(settings, name, value)) throw Error(*problem);
  }
  return settings;
}

CheckOptions Internals::effortOf(const Options& options) {
  CheckOptions effort{.seed = options.seed, .prove = options.prove};
  effort.cases = options.cases.value_or(effort.cases);
  effort.fuel = options.fuel.value_or(effort.fuel);
  effort.finishTesting = options.cases.has_value();
  if (effort.cases == 0 || effort.fuel == 0) throw Error("cases and fuel must be at least 1");
  return effort;
}

Report Internals::reportOf(const impcheck::Report& report, const Diagnostics& warnings) {
  std::string text = rendered(warnings);
  for (const Result& result : report.results) {
    for (const std::string& warning : result.warnings)
      text += render({Diagnostic::Severity::Warning, result.name + ": " + warning});
    text += textOf(result, {});
  }
  return {static_cast<int>(report.status()), text + summaryTextOf(report, {}), jsonOf(report)};
}

void Internals::guarded(const std::function<void()>& work) {
  try {
    runOnDeepStack(work);
  } catch (const InputError& error) {
    throw Error(rendered(error.diagnostics()));
  }
}

}  // namespace impcheck::v1
