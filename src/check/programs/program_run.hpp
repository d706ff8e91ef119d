#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/cases/endless_runs.hpp"
#include "check/programs/run_program.hpp"
#include "explain/outcome_formatter.hpp"
#include "language/terms/traversal.hpp"
#include "results/output_layout.hpp"

namespace impcheck {

/// Finds the outcomes of `impcheck run`, with the prover's help where running leaves them open.
class ProgramRun final : private LiveStreams {
 public:
  /// Runs the program. Whatever it reads beyond the input of `initial` is added to that.
  ProgramRun(RunRequest& request, Style style, State& initial, const Budget& budget);

  void addTo(RunReport& report, const OutcomeFormatter& formatter) const;
  /// Whether its steps end, or come back to a configuration.
  bool hasFiniteListing() const;

 private:
  void print(const Streams::Item& item) override;
  std::optional<Integer> read() override;

  void evaluate(const Budget& budget);
  void followTheRun(Budget budget);
  void exploreAllRuns(Budget budget);
  bool isAlwaysDropped() const;
  void tryToProveEndless(const Budget& budget);
  bool has(Kind kind) const { return contains(request_.terms, request_.term, kind); }

  RunRequest& request_;
  Style style_;
  State& initial_;
  bool isNondeterministic_;
  bool breaksItsLines_;
  OutputLayout layout_;
  Outcomes outcomes_;
  /// Takes the place of the usual reason for the one outcome.
  std::string reason_;
  std::optional<EndlessRun> endless_;
};

}  // namespace impcheck
