#include "proof/invariants/alignments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "proof/invariants/sampling.hpp"

namespace impcheck::prove {
namespace {

/// How often two programs go round their busiest loops, in runs in which both end.
struct IterationCounts {
  std::array<std::size_t, 2> busiest{};
  std::vector<std::array<std::int64_t, 2>> counts;
};

/// Scales a state up, because a loop over digits iterates often only on long numbers.
Valuation magnified(Valuation state) {
  const Integer factor = Integer::parse(std::string(70, '7')).value();
  for (Integer& value : state.symbols) value = value * factor;
  return state;
}

IterationCounts countIterations(const Problem& problem, const Alignment& plain,
                                const std::vector<Valuation>& inputs) {
  constexpr std::size_t mostSteps = 600;
  constexpr std::size_t mostRuns = 100;
  std::array<Runner, 2> runners{Runner(plain.left.graph), Runner(plain.right.graph)};
  using Counts = std::array<std::map<std::size_t, std::int64_t>, 2>;
  std::vector<Counts> runs;
  Counts totals;
  for (std::size_t i = 0; i < std::min(inputs.size(), mostRuns); ++i) {
    const Valuation input = i % 8 == 7 ? magnified(inputs[i]) : inputs[i];
    Counts counts;
    bool ended = true;
    for (std::size_t side = 0; side < 2; ++side) {
      Valuation state = Evaluation(input).after(problem.copied);
      std::size_t place = Graph::entry;
      runners.at(side).run(place, state, mostSteps, [&](const Edge& edge) {
        if (!edge.repeats()) return;
        ++counts.at(side)[edge.to];
        ++totals.at(side)[edge.to];
      });
      ended = ended && place == Graph::final;
    }
    if (ended) runs.push_back(std::move(counts));
  }
  IterationCounts iterations;
  for (std::size_t side = 0; side < 2; ++side) {
    const auto most = std::ranges::max_element(totals.at(side),
                                               [](auto a, auto b) { return a.second < b.second; });
    if (most != totals.at(side).end()) iterations.busiest.at(side) = most->first;
  }
  for (Counts& counts : runs) {
    const std::array pair{counts[0][iterations.busiest[0]], counts[1][iterations.busiest[1]]};
    if (pair[0] > 0 && pair[1] > 0) iterations.counts.push_back(pair);
  }
  return iterations;
}

/// The strides that best match the two iteration counts; 1 and 1 unless others are clearly better.
std::array<std::int64_t, 2> stridesOf(const IterationCounts& iterations) {
  constexpr std::int64_t longest = 10;
  std::array<std::int64_t, 2> best{1, 1};
  double leastGap = HUGE_VAL;
  for (std::int64_t left = 1; left <= longest; ++left) {
    for (std::int64_t right = 1; right <= longest && left * right <= 12; ++right) {
      std::vector<std::int64_t> leads{0};
      for (const auto& count : iterations.counts)
        leads.push_back(count[0] * right - count[1] * left);
      std::sort(leads.begin(), leads.end());
      const std::int64_t usual = leads[leads.size() / 2];  // such as one extra round
      double apart = 0;
      double total = 1;
      for (const auto& count : iterations.counts) {
        // Square roots, so that neither the many short runs nor the few long ones decide.
        const auto both = static_cast<double>(count[0] * right + count[1] * left);
        apart += std::abs(static_cast<double>(count[0] * right - count[1] * left - usual)) /
                 std::sqrt(both);
        total += std::sqrt(both);
      }
      const double gap = apart / total;
      if (std::gcd(left, right) != 1 || gap >= leastGap * 0.7) continue;
      leastGap = gap;
      best = {left, right};
    }
  }
  return best;
}

/// How many more iterations the left program usually makes.
std::int64_t usualOffset(const IterationCounts& iterations) {
  std::map<std::int64_t, std::size_t> votes{{0, 0}};
  for (const auto& count : iterations.counts) ++votes[count[0] - count[1]];
  return std::ranges::max_element(votes, [](auto a, auto b) { return a.second < b.second; })->first;
}

void addPeeled(std::vector<Alignment>& all, const Alignment& plain, std::int64_t lead) {
  for (const bool atEnd : {false, true}) {
    Alignment offset = plain;
    Graph& graph = (lead > 0 ? offset.left : offset.right).graph;
    for (std::int64_t i = 0; i < std::abs(lead); ++i)
      graph = atEnd ? peeledAtEnd(graph) : peeled(graph);
    offset.description = fmt::format(
        "{} takes its {} {} outside the loop", lead > 0 ? "left" : "right",
        atEnd ? "last" : "first",
        std::abs(lead) == 1 ? "iteration" : fmt::format("{} iterations", std::abs(lead)));
    all.push_back(std::move(offset));
  }
}

std::vector<std::size_t> outerLoops(const Graph& graph) {
  std::vector<std::size_t> loops;
  for (std::size_t place = Graph::firstInner; place < graph.locations.size(); ++place) {
    if (graph.depthOf(place) == 1) loops.push_back(place);
  }
  return loops;
}

void addRearranged(std::vector<Alignment>& all, const Problem& problem, const Alignment& plain) {
  constexpr std::size_t mostLoops = 4;
  for (const bool leftSide : {true, false}) {
    const Alignment::Side& own = leftSide ? plain.left : plain.right;
    const Alignment::Side& other = leftSide ? plain.right : plain.left;
    if (own.graph.locations.size() <= other.graph.locations.size()) continue;
    const char* name = leftSide ? "left" : "right";
    Problem changed = problem;
    // If the first loop never ended, the second would still print.
    if (const auto program = problem.output
                                 ? std::nullopt
                                 : fused(leftSide ? problem.left : problem.right, problem.names)) {
      (leftSide ? changed.left : changed.right) = *program;
      all.push_back({Pace::Loops,
                     {changed.leftGraph()},
                     {changed.rightGraph()},
                     fmt::format("the independent loops of {} run in step, as one", name)});
    }
    const std::vector<std::size_t> loops = outerLoops(own.graph);
    if (loops.size() <= outerLoops(other.graph).size() || loops.size() > mostLoops) continue;
    for (const std::size_t loop : loops) {
      all.push_back(plain);
      (leftSide ? all.back().left : all.back().right).alone = loop;
    }
  }
}

}  // namespace

std::vector<Alignment> alignmentsOf(const Problem& problem, const std::vector<Valuation>& inputs) {
  const Alignment plain{Pace::Loops, {problem.leftGraph()}, {problem.rightGraph()}};
  if (!plain.left.graph.hasLoops() || !plain.right.graph.hasLoops()) return {plain};
  const auto atPace = [&](Pace pace) { return Alignment{pace, plain.left, plain.right}; };

  constexpr std::int64_t longestLead = 4;
  std::vector<Alignment> all;
  const IterationCounts iterations = countIterations(problem, plain, inputs);
  const auto strides = stridesOf(iterations);
  const std::int64_t lead = usualOffset(iterations);
  if (strides[0] != strides[1]) {
    Alignment strided = atPace(Pace::Iterations);
    strided.left.stride = static_cast<std::size_t>(strides[0]);
    strided.right.stride = static_cast<std::size_t>(strides[1]);
    strided.left.against = iterations.busiest[1];
    strided.right.against = iterations.busiest[0];
    strided.description =
        fmt::format("iterations go {} of left to {} of right", strides[0], strides[1]);
    all.push_back(std::move(strided));
  } else if (lead != 0 && std::abs(lead) <= longestLead) {
    addPeeled(all, plain, lead);
  }
  all.push_back(plain);
  addRearranged(all, problem, plain);
  all.push_back(atPace(Pace::LockStep));
  all.push_back(atPace(Pace::Iterations));
  all.push_back(atPace(Pace::InTurn));
  all.back().description = "left runs first";
  if (iterations.counts.empty()) {
    for (const std::int64_t guess : {1, -1}) addPeeled(all, plain, guess);
  }
  return all;
}

}  // namespace impcheck::prove
