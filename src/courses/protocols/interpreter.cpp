#include "courses/protocols/interpreter.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <system_error>
#include <utility>

#include "base/unicode.hpp"
#include "courses/protocols/json_protocol.hpp"
#include "courses/protocols/text_protocol.hpp"
#include "language/messages/diagnostic.hpp"

namespace impcheck {
namespace {

using Event = ChildProcess::Event;

/// How many short runs a question is worth, so that a slow interpreter is not taken to hang.
double workOf(const Question& question) {
  constexpr double iterationsOfAShortRun = 2'000;
  constexpr double bytesOfAShortProgram = 50'000;
  return 1 + static_cast<double>(question.iterations) / iterationsOfAShortRun +
         static_cast<double>(question.request.size()) / bytesOfAShortProgram;
}

}  // namespace

Answer Interpreter::ask(const Question& question, double patience) {
  const bool isNew = !process_.running();
  const ChildProcess::Limits limits = limitsFor(question, patience);
  const auto start = std::chrono::steady_clock::now();
  ChildProcess::Reaction reaction = send(question.request + "\n", limits);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  if (!std::exchange(asked_, true)) checkStarted(reaction);

  Answer answer = answerIn(reaction, question, limits);
  answer.output = std::move(reaction.output);
  answer.errors = std::move(reaction.errors);
  if (answer.type > Answer::Type::Stuck) {
    stop();
  } else if (isNew) {
    startSeconds_ = std::min(startSeconds_.value_or(taken.count()), taken.count());
  }
  return answer;
}

ChildProcess::Reaction Interpreter::send(const std::string& input,
                                         const ChildProcess::Limits& limits) {
  try {
    return options_.protocol == Protocol::Json ? process_.exchangeLine(input, limits)
                                               : process_.runOn(input, limits);
  } catch (const std::system_error& error) {
    throw InputError("cannot start the interpreter: " + error.code().message());
  }
}

ChildProcess::Limits Interpreter::limitsFor(const Question& question, double patience) const {
  // Under the text protocol there is room for a trace of every step.
  constexpr std::size_t leastBytes = std::size_t{4} << 20;
  constexpr std::size_t mostBytes = std::size_t{256} << 20;
  constexpr std::size_t bytesPerIteration = 4096;
  const std::size_t traced = options_.protocol == Protocol::Text ? question.iterations : 0;
  const double starting = startSeconds_ ? 3 * *startSeconds_ : options_.startSeconds;
  return {
      options_.answerSeconds * workOf(question) * patience + (process_.running() ? 0 : starting),
      std::min(mostBytes, leastBytes + traced * bytesPerIteration), interrupt_};
}

Answer Interpreter::answerIn(const ChildProcess::Reaction& reaction, const Question& question,
                             const ChildProcess::Limits& limits) const {
  const bool json = options_.protocol == Protocol::Json;
  switch (reaction.event) {
    case Event::Line: return readJsonAnswer(reaction.output, settings_);
    case Event::Interrupt: return {.type = Answer::Type::Interrupted};
    case Event::Silence:
      return {.type = Answer::Type::Hang,
              .problem = fmt::format("hangs: {} in time (--answer-timeout {})",
                                     json ? "no answer" : "no exit", options_.answerSeconds)};
    case Event::Flood:
      return {
          .type = Answer::Type::Flood,
          .problem = fmt::format("floods its output: more than {} MiB", limits.outputBytes >> 20)};
    case Event::Exit: break;
  }
  if (!json && reaction.exit.succeeded()) {
    Answer answer = readTextAnswer(reaction.output, question);
    if (settings_.with.io && answer.type == Answer::Type::Final)
      answer.printed = numbersPrintedIn(reaction.output);
    return answer;
  }
  if (!json && question.getsStuck) return {.type = Answer::Type::Stuck};
  return {.type = Answer::Type::Crash,
          .problem = "crashes: it " + reaction.exit.inWords() + (json ? " before it answers" : "")};
}

/// A command that fails without looking at the first program shows nothing about that program.
void Interpreter::checkStarted(const ChildProcess::Reaction& reaction) const {
  const Exit& exit = reaction.exit;
  if (reaction.event != Event::Exit || exit.succeeded()) return;
  const bool refused = exit.neverRan();
  if (!refused && reaction.readInput) return;
  Diagnostic error{.message = fmt::format("the interpreter {} cannot start: it {}{}",
                                          quoted(options_.command), exit.inWords(),
                                          refused ? "" : " without reading its standard input")};
  const std::string said =
      printableLines(shortened(reaction.errors.empty() ? reaction.output : reaction.errors, 2100));
  for (std::size_t start = 0; start < said.size();) {
    const std::size_t end = std::min(said.find('\n', start), said.size());
    if (end > start) error.notes.push_back(said.substr(start, end - start));
    start = end + 1;
  }
  throw InputError(std::move(error));
}

}  // namespace impcheck
