#include "courses/interpreters/interpreter_checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/unicode.hpp"
#include "courses/protocols/json_protocol.hpp"
#include "courses/protocols/text_protocol.hpp"
#include "language/messages/diagnostic.hpp"
#include "language/printing/printer.hpp"

namespace impcheck {
namespace {

// More than any right value has, and than both kept ends of standard error.
constexpr std::size_t longestShown = 2100;

/// An interpreter's own text, made safe and short enough to show.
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

/// `command` as the right side of a pipe.
std::string pipedTo(const std::string& command) {
  const bool simple = command.find_first_of(";&|\n#") == std::string::npos;
  return simple ? command : "sh -c " + shellWord(command);
}

}  // namespace

InterpreterChecker::InterpreterChecker(Terms& terms, const Settings& settings,
                                       const InterpreterOptions& options,
                                       const std::atomic<bool>* interrupt, WrongAnswers& found)
    : terms_(terms),
      settings_(settings),
      options_(options),
      reference_(terms, settings, options.without),
      interpreter_(options, interrupt),
      found_(found) {}

NamedValues InterpreterChecker::named(const State& state) const {
  NamedValues values;
  for (const Var variable : variables_) {
    if (state[variable].isNone()) continue;
    values.emplace_back(terms_.name(variable), state[variable].toString());
  }
  return values;
}

std::optional<Question> InterpreterChecker::questionOf(const Case& tried, const Budget& budget) {
  const Outcome* outcome = reference_.endOf(tried, budget.fuel);
  if (outcome == nullptr) return {};
  expected_ = *outcome;
  const TermId command = tried.bindings.front();
  variables_ = sortedByName(terms_, freeVariables(terms_, command));
  // A table that compares only the start of a name errs in one order of entry, and not in the
  // other. This way `x1` comes before `x`, but `xx` after it.
  NamedValues state = named(tried.state);
  std::stable_partition(state.begin(), state.end(), [](const auto& entry) {
    return entry.first.find_first_of("0123456789") != std::string::npos;
  });
  Question question{.request = options_.protocol == Protocol::Json
                                   ? jsonRequest(terms_, command, state)
                                   : textRequest(terms_, command, state, options_),
                    .iterations = outcome->iterations,
                    .getsStuck = !outcome->isFinal()};
  for (const Var variable : variables_) question.variables.push_back(terms_.name(variable));
  return question;
}

CaseResult InterpreterChecker::judge(const Case& tried, const Budget& budget) {
  std::optional<Question> question = questionOf(tried, budget);
  if (!question) return {Finding::Discarded};
  question_ = std::move(*question);
  if (manner_.alone) interpreter_.stop();
  for (const Question& earlier : manner_.earlier) {
    if (interpreter_.ask(earlier).type > Answer::Type::Stuck) return {Finding::Undecided};
  }
  answer_ = interpreter_.ask(question_, manner_.patience);
  if (answer_.type == Answer::Type::Interrupted) return {Finding::Undecided};
  const bool agrees = expected_.isFinal() ? answer_.type == Answer::Type::Final &&
                                                answeredState() == named(expected_.state)
                                          : answer_.type == Answer::Type::Stuck;
  if (!agrees && searching_) found_.add(question_.request, answer_);
  return {agrees ? Finding::Holds : Finding::Fails,
          expected_.isFinal() && expected_.iterations > 0};
}

void InterpreterChecker::recall(const Case& tried, const Budget& budget) {
  question_ = questionOf(tried, budget).value();
  answer_ = found_.to(question_.request);
}

/// The program's variables in order, then the first few others that the answer gives a value.
NamedValues InterpreterChecker::answeredState() const {
  constexpr std::size_t mostStrangers = 4;
  std::map<std::string, std::string> given(answer_.state.begin(), answer_.state.end());
  NamedValues state;
  for (const std::string& name : question_.variables) {
    if (const auto entry = given.extract(name)) {
      state.emplace_back(name, shortened(entry.mapped(), longestShown));
    } else if (!settings_.unsetIsStuck) {
      state.emplace_back(name, "0");
    }
  }
  const std::size_t most = state.size() + mostStrangers;
  for (const auto& [name, value] : given) {
    if (state.size() == most || (value == "0" && !settings_.unsetIsStuck)) continue;
    state.emplace_back(excerptOf(name), excerptOf(value));
  }
  return state;
}

OutcomeView InterpreterChecker::answerView() const {
  constexpr std::array<std::string_view, 6> names{"final", "stuck",   "crash",
                                                  "hang",  "garbage", "flood"};
  OutcomeView view{.outcome = std::string(names.at(static_cast<std::size_t>(answer_.type))),
                   .reason = answer_.problem};
  if (answer_.type == Answer::Type::Stuck) view.reason = "it says so";
  if (answer_.type != Answer::Type::Final) return view;
  if (options_.protocol == Protocol::Text && answer_.state.empty()) {
    return {.outcome = "garbage", .reason = "prints no `name = value` pair for any variable"};
  }
  view.state = answeredState();
  return view;
}

void InterpreterChecker::explain(const Case& tried, const Budget& /*budget*/,
                                 const OutcomeFormatter& formatter, Witness& witness) {
  const TermId command = tried.bindings.front();
  const Phrase program(terms_, command);
  const Side left{"reference", program, formatter.outcome(command, expected_)};
  const Side right{"interpreter", program, answerView()};
  if (right.outcome.state || answer_.type == Answer::Type::Stuck) {
    witness.difference = formatter.difference(left, right);
    if (witness.difference.empty()) {
      witness.difference = "the interpreter gives a value to a variable that the program lacks";
    }
  }
  witness.sides = {left, right};
  addCircumstances(witness);

  constexpr std::uint64_t readableIterations = 20;
  constexpr std::size_t mostEarlierShown = 3;
  witness.replay = {formatter.replay(
      command, tried.state, expected_.iterations <= readableIterations ? "--show steps" : "")};
  if (manner_.earlier.size() > mostEarlierShown) return;
  std::string requests;
  for (const Question& earlier : manner_.earlier) requests += shellWord(earlier.request) + " ";
  witness.replay.push_back(fmt::format("printf '%s\\n' {}{} | {}", requests,
                                       shellWord(question_.request), pipedTo(options_.command)));
}

void InterpreterChecker::addCircumstances(Witness& witness) const {
  const auto add = [&](std::string label, std::string text) {
    if (!text.empty()) witness.details.emplace_back(std::move(label), std::move(text));
  };
  const bool text = options_.protocol == Protocol::Text;
  if (const std::size_t count = manner_.earlier.size(); count > 0) {
    add("only after", fmt::format("{} earlier {} in the same process", withCommas(count),
                                  count == 1 ? "case" : "cases"));
  }
  if (text) add("stdin", question_.request);
  if (text || answer_.type > Answer::Type::Stuck) add("stdout", excerptOf(answer_.output));
  add("stderr", excerptOf(answer_.errors));
  if (!text && !hasAnswered()) {
    add("hint",
        "it has answered no case: it must write and flush one JSON line for each line it reads,\n"
        "or be run with --protocol text if it reads a whole program");
  } else if (text && (answer_.type == Answer::Type::Crash || answer_.type == Answer::Type::Stuck)) {
    add("hint", "if it cannot read this program, see --spell and --without");
  }
}

}  // namespace impcheck
