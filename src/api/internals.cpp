#include "api/internals.hpp"

#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"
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

Store Internals::storeOf(const Terms& terms, const impcheck::State& state,
                         const std::vector<Var>& variables) {
  Store store;
  for (const Var variable : variables) {
    const Value& value = state.valueOf(variable);
    const std::string text = terms.isArray(variable) && !value.isArray() ? "[]" : textOf(value);
    if (!text.empty()) put(store, terms.name(variable), text);
  }
  for (const impcheck::Integer& number : state.io().unread())
    store.input.emplace_back(number.toString());
  for (const Streams::Item& item : state.io().output())
    store.output.push_back(Streams::textOf(item));
  return store;
}

void Internals::put(Store& store, const std::string& name, const std::string& text) {
  if (!isArrayText(text)) {
    store.numbers[name] = Integer(text);
    return;
  }
  Array& array = store.arrays[name];
  for (const auto& [index, value] : cellsOf(text))
    (index == "else" ? array.otherwise : array.cells[Integer(index)]) = Integer(value);
}

GivenValues Internals::valuesOf(const Store& store, Terms& terms, TermId program,
                                const Settings& settings) {
  const auto checkSign = [&](const std::string& name, const Integer& value) {
    if (settings.naturals && value < 0)
      throw Error(quoted(name) + " is negative, which it cannot be under `numbers nat`");
  };
  const VarSet used = allVariables(terms, program);
  GivenValues values;
  for (const auto& [name, value] : store.numbers) {
    checkSign(name, value);
    if (terms.isArray(terms.intern(name)) || store.arrays.contains(name))
      throw Error(quoted(name) + " is an array, but is given a number");
    values.emplace_back(terms.intern(name), Value(numberOf(value)));
  }
  for (const auto& [name, array] : store.arrays) {
    checkSign(name, array.otherwise);
    for (const auto& cell : array.cells) checkSign(name, cell.second);
    const Var variable = terms.intern(name);
    if (used.contains(variable) && !terms.isArray(variable))
      throw Error(quoted(name) + " is a number, but is given an array");
    terms.markArray(variable);
    values.emplace_back(variable, valueOf(array, settings));
  }
  for (const Integer& number : store.input) checkSign("input", number);
  return values;
}

Value Internals::valueOf(const Array& array, const Settings& settings) {
  impcheck::Array cells(numberOf(array.otherwise));
  for (const auto& [index, value] : array.cells) cells.set(numberOf(index), numberOf(value));
  return {std::move(cells), impcheck::State::blank(settings)};
}

Streams Internals::streamsOf(const Store& store) {
  std::vector<impcheck::Integer> input;
  input.reserve(store.input.size());
  for (const Integer& number : store.input) input.push_back(numberOf(number));
  Streams streams = input.empty() ? Streams() : Streams(std::move(input));
  for (const std::string& item : store.output) streams.print(Streams::itemOf(item));
  return streams;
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
