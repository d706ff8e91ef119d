#pragma once

#include <atomic>
#include <functional>
#include <optional>
#include <string_view>

#include "language/terms/settings.hpp"
#include "results/run_report.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "semantics/runtime/state_text.hpp"

namespace impcheck {

enum class Show : std::uint8_t { Nothing, Tree, Steps, Graph, Approximants };

/// One run of a command or expression, as `impcheck run` asks for it.
struct RunRequest {
  Terms terms;
  TermId term = noTerm;
  GivenValues state;
  std::vector<Integer> input;
  /// The values that the first `havoc`s take.
  std::vector<Integer> choices;
  Settings settings;
  /// By default the one that `show` belongs to, or else the reference.
  std::optional<Style> style;
  Show show = Show::Nothing;
  /// Whether steps and trees go into expressions.
  bool fine = false;
  /// Whether an expression is reduced to its normal form, under `fun` too, whatever `calls` says.
  bool normalOrder = false;
  std::uint64_t fuel = 10'000'000;
  bool prove = true;
  const std::atomic<bool>* interrupt = nullptr;
  /// If set, it gives further numbers once `input` is used up, and nothing at their end.
  std::function<std::optional<Integer>()> readMore;
  /// If set, and the program has just one run, it is given the output as that comes.
  std::function<void(std::string_view text)> showOutput;
};

/// The budget of `impcheck run`, which is far larger than that of a test.
Budget budgetOfRun(std::uint64_t fuel, const Deadline& deadline);
/// The request's initial state, with a slot for every name.
State initialStateOf(const RunRequest& request);
/// Outcomes in the order of a `RunReport`.
void sortWorstFirst(std::vector<OutcomeView>& outcomes);

/// Throws `InputError` if the semantics that is asked for cannot express the program.
RunReport runProgram(RunRequest request);

}  // namespace impcheck
