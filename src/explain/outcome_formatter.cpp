#include "explain/outcome_formatter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "explain/differences.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// `assert` gets stuck by `abort`, which the program may not have at all.
std::string whyAborted(const Terms& terms, TermId term) {
  bool asserts = false;
  forEachNode(terms, term, [&](TermId, const Node& node) {
    asserts = asserts || constructOf(node.kind()).name == "assert";
  });
  if (!asserts) return "abort";
  return contains(terms, term, Kind::Abort) ? "abort, or an `assert` fails" : "an `assert` fails";
}

}  // namespace

OutcomeFormatter::OutcomeFormatter(const Terms& terms, const Settings& settings,
                                   const VarSet& shown)
    : terms_(terms), settings_(settings), shown_(sortedByName(terms, shown)) {}

OutcomeFormatter OutcomeFormatter::showingAlso(const VarSet& more) const {
  VarSet shown(shown_);
  shown.add(more);
  return {terms_, settings_, shown};
}

NamedValues OutcomeFormatter::state(const State& state) const {
  NamedValues values;
  for (const Var variable : shown_) {
    // A local may lie beyond the slots of a state that it is not in scope of.
    if (slot(variable) >= state.width()) continue;
    std::string text = textOf(state.valueOf(variable));
    if (terms_.isArray(variable) && !isArrayText(text)) text = "[]";
    if (!text.empty()) values.emplace_back(terms_.name(variable), std::move(text));
  }
  return values;
}

StepView OutcomeFormatter::configuration(TermId program, const State& state) const {
  StepView view{{}, Phrase(terms_, program), this->state(state), {textsOf(state.io().unread())}};
  for (const Streams::Item& item : state.io().output())
    view.streams.output.push_back(Streams::textOf(item));
  return view;
}

Phrase OutcomeFormatter::abruptCommand(const Outcome& outcome) const {
  Terms own;
  switch (outcome.completion) {
    case Completion::Break: return {own, own.make(Kind::Break)};
    case Completion::Continue: return {own, own.make(Kind::Continue)};
    case Completion::Exit: return {own, own.make(Kind::Exit)};
    case Completion::Return: return {own, own.make(Kind::Return, own.number(outcome.value))};
    case Completion::Throw:
      if (outcome.exception == unnamedException) return {own, own.make(Kind::Throw)};
      return {own, own.add(Node(Kind::ThrowNamed, own.intern(terms_.name(outcome.exception))))};
    case Completion::Normal:
    case Completion::Halted: break;
  }
  return {};
}

NamedState OutcomeFormatter::initialState(const State& state) const {
  NamedState values;
  for (const Var variable : shown_) {
    const Value& value = state.valueOf(variable);
    if (value != Value(Integer::none()) && value != Value(State::blank(settings_)))
      values.emplace_back(terms_.name(variable), value);
  }
  return values;
}

OutcomeView OutcomeFormatter::outcome(TermId term, const Outcome& outcome) const {
  // Within a derivation `halt` is abrupt, but it ends the run as `final`.
  const bool exits = outcome.halt == Halt::None && outcome.completion == Completion::Exit;
  const Ending ending = exits ? Ending::Final : outcome.ending();
  OutcomeView view{.outcome = std::string(nameOf(ending)), .reason = reasonFor(terms_, outcome)};
  if (ending == Ending::None) return view;
  if (outcome.halt == Halt::Abort) view.reason = whyAborted(terms_, term);
  const std::span<const Streams::Item> output = outcome.state.io().output();
  const bool repeats = ending == Ending::Diverges && outcome.hasWholeOutput();
  const std::size_t once = output.size() - (repeats ? outcome.repeats : 0);
  for (std::size_t i = 0; i < output.size(); ++i)
    (i < once ? view.output : view.repeats).push_back(Streams::textOf(output[i]));
  view.mayPrintMore = !outcome.hasWholeOutput();
  if (outcome.halt != Halt::None) return view;
  view.input = textsOf(outcome.state.io().unread());
  if (ending == Ending::Raised) {
    view.name = nameOfRaised(terms_, outcome);
    view.state = state(outcome.state);
    return view;
  }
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
  side.isSample = outcomes.isSample();
  if (outcomes.size() > 1) {
    for (const Outcome& each : outcomes) side.outcomes.push_back(outcome(term, each));
  }
  return side;
}

std::string OutcomeFormatter::difference(const Side& one, const Side& other,
                                         const std::vector<Var>& observed) const {
  std::vector<std::string> compared;
  for (const Var variable : observed.empty() ? shown_ : observed)
    compared.push_back(terms_.name(variable));
  return differenceInWords(one, other, compared);
}

std::string OutcomeFormatter::replay(TermId term, const State& state,
                                     const std::string& options) const {
  std::string command = "impcheck run -e " + shellWord(print(terms_, term));
  std::string values;
  for (const auto& [name, value] : initialState(state)) {
    values += fmt::format("{}{}={}", values.empty() ? "" : ",", name, textOf(value));
  }
  std::erase(values, ' ');
  if (!values.empty()) command += " --state " + shellWord(values);
  // Without the flag, the run would wait for standard input.
  if (contains(terms_, term, Kind::Read) || !state.io().unread().empty())
    command += " --input " + shellWord(textsOf(state.io().unread()));
  for (const auto& [name, value] : changedSettings(settings_)) {
    command += fmt::format(" --{} {}", name, value);
  }
  return options.empty() ? command : command + " " + options;
}

std::string shellWord(const Items& numbers) {
  return shellWord(fmt::format("{}", fmt::join(numbers, ",")));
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
