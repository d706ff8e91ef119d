#include "courses/interpreters/answer_judge.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "base/unicode.hpp"
#include "language/messages/diagnostic.hpp"

namespace impcheck {
namespace {

// More than any right number has, and than both kept ends of standard error.
constexpr std::size_t longestShown = 2100;

std::string_view outcomeNamed(Answer::Type type) {
  constexpr std::array<std::string_view, 8> names{"final", "raised", "none",    "stuck",
                                                  "crash", "hang",   "garbage", "flood"};
  return names.at(static_cast<std::size_t>(type));
}

}  // namespace

std::string excerptOf(std::string_view text) {
  constexpr std::size_t mostLines = 24;
  std::string shown = printableLines(shortened(text.substr(0, 8 * longestShown), longestShown));
  shown.erase(shown.find_last_not_of(" \n") + 1);
  std::vector<std::size_t> breaks;
  for (std::size_t i = 0; i < shown.size(); ++i) {
    if (shown[i] == '\n') breaks.push_back(i);
  }
  if (breaks.size() > mostLines) {
    const std::size_t from = breaks[mostLines / 2 - 1];
    shown.replace(from, breaks[breaks.size() - mostLines / 2] - from, "\n...");
  }
  return shown;
}

/// The program's variables in order, then the first few others that the answer gives a value.
NamedValues AnswerJudge::stateOf(const Answer& answer) const {
  constexpr std::size_t mostStrangers = 4;
  std::map<std::string, std::string> given(answer.state.begin(), answer.state.end());
  NamedValues state;
  for (const Var variable : variables_) {
    const std::string& name = terms_.name(variable);
    if (const auto entry = given.extract(name)) {
      const bool isArray = entry.mapped().starts_with('[');
      state.emplace_back(name, isArray ? entry.mapped() : shortened(entry.mapped(), longestShown));
    } else if (terms_.isArray(variable) || !settings_.unsetIsStuck) {
      state.emplace_back(name, terms_.isArray(variable) ? "[]" : "0");
    }
  }
  const std::size_t most = state.size() + mostStrangers;
  for (const auto& [name, value] : given) {
    const bool isBlank = value == "[]" || (value == "0" && !settings_.unsetIsStuck);
    if (state.size() < most && !isBlank) state.emplace_back(excerptOf(name), excerptOf(value));
  }
  return state;
}

bool AnswerJudge::gives(const Answer& answer, const OutcomeView& expected) const {
  if (protocol_ == Protocol::Text && !expected.isFinal()) return answer.type == Answer::Type::Stuck;
  return outcomeNamed(answer.type) == expected.outcome && answer.name == expected.name &&
         (!expected.state || stateOf(answer) == *expected.state) &&
         (answer.type == Answer::Type::None ||
          answer.printed.value_or(expected.output) == expected.output) &&
         (!expected.state || answer.unread.value_or(expected.input) == expected.input);
}

OutcomeView AnswerJudge::viewOf(const Answer& answer, const OutcomeView& expected) const {
  OutcomeView view{.outcome = std::string(outcomeNamed(answer.type)), .reason = answer.problem};
  if (answer.type > Answer::Type::Stuck) return view;
  if (answer.type == Answer::Type::Final && protocol_ == Protocol::Text && answer.state.empty() &&
      (!variables_.empty() || !settings_.with.io)) {
    return {.outcome = "garbage", .reason = "prints no `name = value` pair for any variable"};
  }
  view.output = answer.printed.value_or(Items());
  view.choices = answer.choices.value_or(Items());
  if (answer.type > Answer::Type::Raised) {
    view.reason = "it says so";
    return view;
  }
  view.name = excerptOf(answer.name);
  view.state = stateOf(answer);
  view.input = answer.unread.value_or(expected.input);
  return view;
}

}  // namespace impcheck
