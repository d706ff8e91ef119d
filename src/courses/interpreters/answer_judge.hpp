#pragma once

#include <span>
#include <string>
#include <string_view>

#include "courses/protocols/exchange.hpp"
#include "courses/protocols/options.hpp"
#include "language/terms/settings.hpp"
#include "language/terms/term.hpp"

namespace impcheck {

/// Sets an interpreter's answer against outcomes of the reference, in what its protocol can show.
class AnswerJudge {
 public:
  /// `variables` are those of the program that the answer should give, by name.
  AnswerJudge(const Terms& terms, const Settings& settings, Protocol protocol,
              std::span<const Var> variables)
      : terms_(terms), settings_(settings), protocol_(protocol), variables_(variables) {}

  /// Whether the answer is this outcome, whose state lists just those variables.
  bool gives(const Answer& answer, const OutcomeView& expected) const;
  /// The answer as it is shown beside `expected`. What it does not say is taken from there.
  OutcomeView viewOf(const Answer& answer, const OutcomeView& expected) const;

 private:
  NamedValues stateOf(const Answer& answer) const;

  const Terms& terms_;
  const Settings& settings_;
  Protocol protocol_;
  std::span<const Var> variables_;
};

/// An interpreter's own text, made safe and short enough to show.
std::string excerptOf(std::string_view text);

}  // namespace impcheck
