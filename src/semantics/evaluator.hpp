#pragma once

#include <array>
#include <memory>
#include <string_view>

#include "semantics/budget.hpp"
#include "semantics/outcome.hpp"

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
std::string_view nameOf(Style style);

/// An evaluator in this style. Only one made for `nondeterministic` terms accepts `[]`, and only
/// the small-step one of those accepts `par`.
std::unique_ptr<Evaluator> makeEvaluator(Style style, Terms& terms, const Settings& settings,
                                         bool nondeterministic = false);

/// The evaluator that claims are judged by: big-step, or the configuration graph where a term may
/// have several runs.
std::unique_ptr<Evaluator> makeReference(Terms& terms, const Settings& settings,
                                         bool nondeterministic);

/// Why only the small-step semantics covers `par`, as a message for users.
constexpr std::string_view parNeedsSmallSteps =
    "big-step and denotational semantics cannot express `par`: they do not see the states in the "
    "middle of a command";

}  // namespace impcheck
