#pragma once

#include <array>
#include <string_view>

#include "semantics/runtime/budget.hpp"
#include "semantics/runtime/outcome.hpp"

namespace impcheck {

/// Gives the outcomes of commands and expressions that have no metavariables.
/// An evaluator belongs to one arena and one thread, and leaves the arena as it found it.
class Evaluator {
 public:
  Evaluator() = default;
  Evaluator(const Evaluator&) = delete;
  Evaluator& operator=(const Evaluator&) = delete;
  virtual ~Evaluator() = default;

  /// Replaces `outcomes` by those of `term` from `initial`, which has a slot for each variable.
  virtual void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) = 0;
};

enum class Style : std::uint8_t { BigStep, SmallStep, Denotational };
inline constexpr std::array<Style, 3> allStyles{Style::BigStep, Style::SmallStep,
                                                Style::Denotational};
constexpr std::string_view nameOf(Style style) {
  constexpr std::array<std::string_view, 3> names{"big-step", "small-step", "denotational"};
  return names.at(static_cast<std::size_t>(style));
}

/// Why only the small-step semantics covers `par`, as a message for users.
constexpr std::string_view parNeedsSmallSteps =
    "big-step and denotational semantics cannot express `par`: they do not see the states in the "
    "middle of a command";

}  // namespace impcheck
