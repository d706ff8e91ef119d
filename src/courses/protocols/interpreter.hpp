#pragma once

#include <optional>

#include "courses/protocols/exchange.hpp"
#include "courses/protocols/options.hpp"
#include "language/terms/settings.hpp"
#include "platform/child_process.hpp"

namespace impcheck {

/// Someone else's interpreter, asked one question at a time. It is started when it is needed, and
/// killed after a crash, a hang, garbage or a flood.
class Interpreter {
 public:
  Interpreter(const InterpreterOptions& options, const Settings& settings,
              const std::atomic<bool>* interrupt)
      : options_(options), settings_(settings), interrupt_(interrupt), process_(options.command) {}

  /// Waits for `patience` times the usual limit. Throws `InputError` if the command cannot start.
  Answer ask(const Question& question, double patience = 1);
  /// Makes the next question the first of a new process.
  void stop() { process_.stop(); }
  /// Whether it has ever given a state or said `stuck`.
  bool hasAnswered() const { return startSeconds_.has_value(); }

 private:
  ChildProcess::Reaction send(const std::string& input, const ChildProcess::Limits& limits);
  ChildProcess::Limits limitsFor(const Question& question, double patience) const;
  Answer answerIn(const ChildProcess::Reaction& reaction, const Question& question,
                  const ChildProcess::Limits& limits) const;
  void checkStarted(const ChildProcess::Reaction& reaction) const;

  const InterpreterOptions& options_;
  Settings settings_;
  const std::atomic<bool>* interrupt_;
  ChildProcess process_;
  bool asked_ = false;
  /// The shortest time that a new process has taken to answer.
  std::optional<double> startSeconds_;
};

}  // namespace impcheck
