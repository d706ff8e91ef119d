#include "courses/interpreters/interpreter_checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/unicode.hpp"
#include "courses/protocols/json_protocol.hpp"
#include "courses/protocols/text_protocol.hpp"
#include "language/messages/diagnostic.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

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
      interpreter_(options, settings, interrupt),
      found_(found) {}

/// Text shows no arrays, and has one way to say that a run does not end well.
std::optional<Question> InterpreterChecker::questionOf(const Case& tried, const Budget& budget) {
  const TermId command = tried.bindings.front();
  const Outcomes* outcomes = reference_.endsOf(command, tried.state, budget.fuel);
  if (outcomes == nullptr) return {};
  const bool text = options_.protocol == Protocol::Text;
  const bool ends = outcomes->front().isFinal();
  const auto endsOtherwise = [&](const Outcome& outcome) { return outcome.isFinal() != ends; };
  const bool mayDrop = outcomes->has(Ending::None) || mayDropSomeRuns(command);
  if (text && (mayDrop || std::any_of(outcomes->begin(), outcomes->end(), endsOtherwise)))
    return {};
  expected_ = *outcomes;
  const VarSet free = freeVariables(terms_, command);
  variables_ = sortedByName(terms_, free);
  std::erase_if(variables_, [&](Var variable) { return text && terms_.isArray(variable); });
  const auto hasAnElse = [&](Var variable) {
    const Value& value = tried.state.valueOf(variable);
    return value.isArray() && !value.array().otherwise().isZero();
  };
  if (std::ranges::any_of(free, hasAnElse)) return {};
  // A table that compares only the start of a name errs in one order of entry, and not in the
  // other. This way `x1` comes before `x`, but `xx` after it.
  NamedValues state = OutcomeFormatter(terms_, settings_, free).state(tried.state);
  std::stable_partition(state.begin(), state.end(), [](const auto& entry) {
    return entry.first.find_first_of("0123456789") != std::string::npos;
  });
  std::optional<Items> input;
  if (text ? options_.takesInput : settings_.with.io) input = textsOf(tried.state.io().unread());
  Question question{.request = text ? textRequest(terms_, command, state, options_, input)
                                    : jsonRequest(terms_, command, state, input),
                    .getsStuck = !ends};
  for (const Outcome& outcome : expected_)
    question.iterations = std::max(question.iterations, outcome.iterations);
  for (const Var variable : variables_) question.variables.push_back(terms_.name(variable));
  return question;
}

/// A set of outcomes does not show the runs that were dropped beside them.
bool InterpreterChecker::mayDropSomeRuns(TermId command) const {
  return settings_.with.havoc && contains(terms_, command, Kind::Assume) &&
         isNondeterministic(terms_, command);
}

OutcomeView InterpreterChecker::viewOf(TermId command, const Outcome& outcome) const {
  return OutcomeFormatter(terms_, settings_, VarSet(variables_)).outcome(command, outcome);
}

/// If `havoc` has taken only a sample of its values, this replaces the outcomes that are expected
/// by those from the values that the interpreter says it took, or else tries the numbers that show
/// in its answer as well.
void InterpreterChecker::followChoices(const Case& tried, const Budget& budget) {
  if (!expected_.isSample()) return;
  constexpr std::size_t mostGuessed = 8;
  Items texts = answer_.choices.value_or(answer_.printed.value_or(Items()));
  if (!answer_.choices) {
    for (const auto& entry : answer_.state) texts.insert(texts.begin(), entry.second);
    texts.resize(std::min(texts.size(), mostGuessed));
  }
  std::vector<Integer> values;
  for (const std::string& text : texts) {
    const std::optional<Integer> value = Integer::parse(text);
    if (value && !(settings_.naturals && value->isNegative())) values.push_back(*value);
  }
  State state = tried.state;
  const std::span<const Integer> input = tried.state.io().unread();
  state.io() = Streams({input.begin(), input.end()}, std::move(values));
  if (const Outcomes* outcomes = reference_.endsOf(tried.bindings.front(), state, budget.fuel,
                                                   answer_.choices.has_value()))
    expected_ = *outcomes;
}

Finding InterpreterChecker::findingOf(const Case& tried, const Budget& budget) {
  const TermId command = tried.bindings.front();
  const auto isGiven = [&](const Outcome& outcome) {
    return answerJudge().gives(answer_, viewOf(command, outcome));
  };
  if (answer_.type == Answer::Type::None && mayDropSomeRuns(command))
    return expected_.has(Ending::None) ? Finding::Holds : Finding::Undecided;
  if (answer_.type <= Answer::Type::Stuck) followChoices(tried, budget);
  if (std::any_of(expected_.begin(), expected_.end(), isGiven)) return Finding::Holds;
  if (!expected_.isSample() || answer_.type == Answer::Type::Garbage) return Finding::Fails;
  // Another value for a `havoc` may give any outcome, and may keep a loop or a recursion going.
  const bool mustEnd = !contains(terms_, command, Family::Loop | Family::Procedure) &&
                       !contains(terms_, command, Kind::Pow) && options_.protocol == Protocol::Json;
  return answer_.type > Answer::Type::Stuck && mustEnd ? Finding::Fails : Finding::Undecided;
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
  const Finding finding = findingOf(tried, budget);
  if (finding == Finding::Fails && searching_) found_.add(question_.request, answer_);
  return {finding, expected_.looped()};
}

void InterpreterChecker::recall(const Case& tried, const Budget& budget) {
  question_ = questionOf(tried, budget).value();
  answer_ = found_.to(question_.request);
  findingOf(tried, budget);
}

std::pair<Ending, std::string> InterpreterChecker::kindOfFailure() const {
  return {expected_.front().ending(), answerJudge().viewOf(answer_, {}).outcome};
}

void InterpreterChecker::explain(const Case& tried, const Budget& /*budget*/,
                                 const OutcomeFormatter& formatter, Witness& witness) {
  const TermId command = tried.bindings.front();
  const Side left = formatter.side("reference", command, expected_);
  const Side right{"interpreter", left.program, answerJudge().viewOf(answer_, left.outcome)};
  if (expected_.size() > 1 && answer_.type <= Answer::Type::Stuck) {
    witness.difference = "no run of the reference ends as that of the interpreter does";
  } else if (answer_.type <= Answer::Type::Stuck && right.outcome.outcome != "garbage") {
    witness.difference = formatter.difference(left, right, variables_);
    if (witness.difference.empty()) {
      witness.difference = "the interpreter gives a value to a variable that the program lacks";
    }
  }
  witness.sides = {left, right};
  addCircumstances(witness);

  constexpr std::uint64_t readableIterations = 20;
  constexpr std::size_t mostEarlierShown = 3;
  witness.replay = {formatter.replay(
      command, tried.state, question_.iterations <= readableIterations ? "--show steps" : "")};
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
  if (options_.takesInput) {
    add("file", question_.request.substr(question_.request.find('\n') + 1));
  } else if (text) {
    add("stdin", question_.request);
  }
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
