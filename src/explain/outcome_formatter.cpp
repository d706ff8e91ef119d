#include "explain/outcome_formatter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "language/printing/printer.hpp"

namespace impcheck {
namespace {

std::string_view verbFor(const OutcomeView& outcome) {
  if (outcome.value) return "has a value";
  if (outcome.state) return "ends";
  if (outcome.outcome == "stuck") return "gets stuck";
  return outcome.outcome == "diverges" ? "diverges" : "is still running";
}

}  // namespace

OutcomeFormatter::OutcomeFormatter(const Terms& terms, const Settings& settings,
                                   const VarSet& shown)
    : terms_(terms), settings_(settings), shown_(sortedByName(terms, shown)) {}

NamedValues OutcomeFormatter::state(const State& state) const {
  NamedValues values;
  for (const Var variable : shown_) {
    if (state[variable].isNone()) continue;
    values.emplace_back(terms_.name(variable), state[variable].toString());
  }
  return values;
}

NamedNumbers OutcomeFormatter::initialState(const State& state) const {
  NamedNumbers values;
  for (const Var variable : shown_) {
    if (!state[variable].isNone() && state[variable] != State::blank(settings_))
      values.emplace_back(terms_.name(variable), state[variable]);
  }
  return values;
}

OutcomeView OutcomeFormatter::outcome(TermId term, const Outcome& outcome) const {
  OutcomeView view{.outcome = std::string(nameOf(outcome.ending())),
                   .reason = reasonFor(terms_, outcome)};
  if (!outcome.isFinal()) return view;
  switch (terms_.sortOf(term)) {
    case Sort::Com: view.state = state(outcome.state); break;
    case Sort::Bexp: view.value = outcome.value.isZero() ? "false" : "true"; break;
    default:
      view.value = outcome.function ? print(outcome.function->terms, outcome.function->term)
                                    : outcome.value.toString();
  }
  return view;
}

Side OutcomeFormatter::side(std::string label, TermId term, const Outcomes& outcomes,
                            const Outcome* focus) const {
  Side side{.label = std::move(label),
            .program = {terms_, term},
            .outcome = outcome(term, focus != nullptr ? *focus : outcomes.front())};
  if (outcomes.size() > 1) {
    for (const Outcome& each : outcomes) side.outcomes.push_back(outcome(term, each));
  }
  return side;
}

std::string OutcomeFormatter::difference(const Side& one, const Side& other,
                                         const std::vector<Var>& observed) const {
  const OutcomeView& a = one.outcome;
  const OutcomeView& b = other.outcome;
  if (a.value && b.value) {
    return fmt::format("{} gives {}, but {} gives {}", one.label, *a.value, other.label, *b.value);
  }
  if (!a.state || !b.state) {
    return fmt::format("{} {}, but {} {}", one.label, verbFor(a), other.label, verbFor(b));
  }
  const std::map<std::string, std::string> first(a.state->begin(), a.state->end());
  const std::map<std::string, std::string> second(b.state->begin(), b.state->end());
  constexpr std::size_t mostNamed = 4;
  std::string text;
  std::size_t count = 0;
  for (const Var variable : observed.empty() ? shown_ : observed) {
    const std::string& name = terms_.name(variable);
    const auto valueIn = [&](const auto& state) {
      return state.contains(name) ? state.at(name) : "unset";
    };
    if (valueIn(first) == valueIn(second)) continue;
    if (++count > mostNamed) return text + "; and more";
    text += fmt::format("{}{} is {} in {} and {} in {}", text.empty() ? "" : "; ", name,
                        valueIn(first), one.label, valueIn(second), other.label);
  }
  return text;
}

std::string OutcomeFormatter::replay(TermId term, const State& state,
                                     const std::string& options) const {
  std::string command = "impcheck run -e " + shellWord(print(terms_, term));
  std::string values;
  for (const auto& [name, value] : initialState(state)) {
    values += fmt::format("{}{}={}", values.empty() ? "" : ",", name, value.toString());
  }
  if (!values.empty()) command += " --state " + shellWord(values);
  for (const auto& [name, value] : changedSettings(settings_)) {
    command += fmt::format(" --{} {}", name, value);
  }
  return options.empty() ? command : command + " " + options;
}

std::string shellWord(std::string_view text) {
  constexpr std::string_view plain =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-=,./";
  if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos) {
    return std::string(text);
  }
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + "'";
}

}  // namespace impcheck
