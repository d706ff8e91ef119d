#pragma once

#include "explain/outcome_formatter.hpp"
#include "results/run_report.hpp"
#include "semantics/big_step/derivation_search.hpp"
#include "semantics/relations/configuration_graph.hpp"

namespace impcheck {

/// A run to be shown.
struct ShownRun {
  Terms& terms;
  const OutcomeFormatter& formatter;
  TermId term;
  const State& initial;
  Budget budget;
  /// At `Grain::Operator`, steps and trees go into expressions.
  Grain grain = Grain::Statement;
};

/// Each of these adds one of the things that `run --show` shows to a report, or a note that says
/// why it cannot. `ends` says whether the run is known to end; if not, less of it is listed.
void listSteps(const ShownRun& run, bool ends, RunReport& report);
void listTrees(const ShownRun& run, RunReport& report);
void listApproximants(const ShownRun& run, RunReport& report);
void listGraph(const ShownRun& run, RunReport& report);

/// One derivation that `search` found; empty if it is too large to show.
TreeView treeOf(const Terms& terms, const OutcomeFormatter& formatter,
                const DerivationSearch& search, DerivationId root, Grain grain);

/// The choices, tests and assignments of a run, in order.
std::vector<std::string> scheduleOf(const Terms& terms,
                                    const std::vector<ConfigurationGraph::Step>& steps);
/// The values that its `havoc`s took.
Items choicesOf(const Terms& terms, const std::vector<ConfigurationGraph::Step>& steps);

}  // namespace impcheck
