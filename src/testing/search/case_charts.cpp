#include "testing/search/case_charts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "results/result.hpp"
#include "semantics/relations/configuration_graph.hpp"
#include "testing/generate/case_source.hpp"

namespace impcheck {
namespace {

/// Counts numbers in the ranges that start at `starts`, and below the first.
class Histogram {
 public:
  explicit Histogram(std::vector<int> starts)
      : starts_(std::move(starts)), counts_(starts_.size() + 1) {}

  void add(const Integer& value) {
    ++counts_[static_cast<std::size_t>(std::count_if(
        starts_.begin(), starts_.end(), [&](int start) { return Integer(start) <= value; }))];
  }

  Chart chart(std::string title) const {
    Chart chart{std::move(title), {{fmt::format("below {}", starts_[0]), counts_[0]}}};
    for (std::size_t i = 0; i < starts_.size(); ++i) {
      std::string label = std::to_string(starts_[i]);
      if (i + 1 == starts_.size()) {
        label += " or more";
      } else if (starts_[i + 1] > starts_[i] + 1) {
        label += fmt::format(" to {}", starts_[i + 1] - 1);
      }
      chart.bars.emplace_back(label, counts_[i + 1]);
    }
    return chart;
  }

 private:
  std::vector<int> starts_;
  std::vector<std::uint64_t> counts_;
};

void countRulesFired(Terms& terms, const Settings& settings, TermId program, const State& state,
                     Tally& rules) {
  constexpr Budget brief{.configurations = 100};
  const ScratchTerms scratch(terms);
  ConfigurationGraph graph(terms, settings);
  Outcomes outcomes;
  graph.explore(program, state, brief, outcomes);
  for (ConfigurationGraph::Vertex vertex = 0; vertex < graph.size(); ++vertex) {
    for (const auto& step : graph.stepsFrom(vertex)) {
      for (const std::string_view rule : step.rules) ++rules[std::string(rule)];
    }
  }
}

}  // namespace

std::vector<Chart> chartsOfCases(const CaseSpace& space, const std::vector<TermId>& programs,
                                 std::uint64_t seed, std::uint64_t count) {
  constexpr std::uint64_t mostSampled = 300;
  constexpr std::uint64_t fewestWorthCharts = 20;
  if (count < fewestWorthCharts) return {};
  Terms terms = space.terms;
  CaseSource source(space, terms, seed);
  Histogram values({-99, -9, 0, 1, 10, 100});
  Histogram sizes({5, 10, 20, 40, 80});
  Tally constructs;
  Tally rules;
  std::uint64_t sampled = 0;
  Case drawn;
  for (std::uint64_t index = 0; index < count; index += (count + mostSampled - 1) / mostSampled) {
    if (!source.draw(index, drawn)) continue;
    ++sampled;
    for (const Var variable : space.variables) {
      if (!drawn.state[variable].isNone()) values.add(drawn.state[variable]);
    }
    for (std::size_t i = 0; i < space.given.size(); ++i) {
      if (space.given[i].sort < Sort::Aexp) continue;
      sizes.add(static_cast<std::int64_t>(sizeOf(terms, drawn.bindings[i])));
      forEachNode(terms, drawn.bindings[i], [&](TermId, const Node& node) {
        if (sortOf(node.kind()) == Sort::Part) return;
        // Comparisons would take half of the bars.
        ++constructs[isComparison(node.kind()) ? "comparison"
                                               : std::string(spellingOf(node.kind()))];
      });
    }
    for (const TermId pattern : programs.empty() ? drawn.bindings : programs) {
      const TermId program = instantiate(terms, pattern, space.given, drawn.bindings);
      if (terms.sortOf(program) == Sort::Com) {
        countRulesFired(terms, space.settings, program, drawn.state, rules);
      }
    }
  }
  const std::string sample = fmt::format(", in a sample of {}", sampled);
  return {values.chart("Initial values" + sample), sizes.chart("Term sizes" + sample),
          chartOf("Constructs" + sample, constructs), chartOf("Rules fired" + sample, rules)};
}

}  // namespace impcheck
