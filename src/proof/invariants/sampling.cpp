#include "proof/invariants/sampling.hpp"

#include <algorithm>
#include <array>
#include <random>

namespace impcheck::prove {
namespace {

/// Random numbers that are the same on every platform, which the standard distributions are not.
class SampleRandom {
 public:
  std::size_t below(std::size_t bound) { return engine_() % bound; }
  bool chance(std::size_t percent) { return below(100) < percent; }
  std::int64_t upTo(std::uint64_t most) {
    return static_cast<std::int64_t>(engine_() % (most + 1));
  }

 private:
  std::mt19937_64 engine_{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp): proofs must repeat
};

Expr withoutQuantifiers(Expr formula) {
  Exprs parts = conjuncts(formula);
  std::erase_if(parts, [](Expr part) { return part.has(Trait::Quantified); });
  return allOf(formula.pool(), parts);
}

Valuation randomState(const ExprSet& symbols, const std::vector<Integer>& constants,
                      SampleRandom& random) {
  constexpr std::array<std::uint64_t, 9> sizes{2, 6, 12, 12, 30, 70, 300, 50'000, 1ULL << 44};
  const std::uint64_t size = sizes.at(random.below(sizes.size()));
  const bool mixedSizes = random.chance(40);
  const bool signedValues = random.chance(35);
  const bool nearConstants = !constants.empty() && random.chance(25);
  Valuation state;
  Integer last;
  for (const Expr symbol : symbols) {
    Integer value = random.upTo(mixedSizes ? sizes.at(random.below(sizes.size())) : size);
    if (nearConstants && random.chance(50))
      value = constants[random.below(constants.size())] + (random.upTo(4) - 2) * random.upTo(3);
    if (signedValues && random.chance(45)) value = -value;
    if (!random.chance(6)) last = value;
    state.set(symbol, last);
  }
  return state;
}

/// Changes one symbol of each false comparison, to make that comparison true.
void repair(Expr formula, Valuation& state, Evaluation& evaluation, SampleRandom& random) {
  evaluation.moveTo(state);
  if (evaluation.holds(formula)) return;
  if (formula.op() == Op::And) {
    for (const Expr part : formula.args()) repair(part, state, evaluation, random);
  } else if (formula.op() == Op::Or) {
    repair(formula.arg(random.below(formula.args().size())), state, evaluation, random);
  } else if (formula.isComparison()) {
    auto terms = linearFormOf(formula.arg()).terms;
    std::erase_if(terms, [](const auto& term) { return term.first.op() != Op::Symbol; });
    if (terms.empty()) return;
    const auto& [symbol, weight] = terms[random.below(terms.size())];
    const Integer slack = formula.op() == Op::Zero ? 0 : random.upTo(1) * random.upTo(25);
    state.set(symbol, state[symbol] - (evaluation.value(formula.arg()) + slack).quotient(weight));
  }
}

/// A state that satisfies `condition`, and keeps as many values of `wish` as it easily can.
std::optional<Valuation> stateNear(const Valuation& wish, const ExprSet& symbols, Expr condition,
                                   Solver& solver, SampleRandom& random) {
  Exprs pins;
  for (const Expr symbol : symbols) pins.push_back(isZero(symbol - wish[symbol]));
  for (;;) {
    const smt::Reply reply = solver.check(condition, Effort::Light, pins);
    if (reply.satisfiable()) return reply.model;
    if (reply.core.empty()) return {};
    std::erase(pins, reply.core[random.below(reply.core.size())]);
  }
}

}  // namespace

Runner::Runner(const Graph& graph) : out_(graph.locations.size()) {
  constexpr std::size_t partsPerUnit = 12;
  for (Edge edge : graph.edges) {
    edge.flow.reached = withoutQuantifiers(edge.flow.reached);
    Exprs parts = valuesOf(edge.flow.values);
    parts.push_back(edge.flow.reached);
    const std::size_t size = partsOf(parts, [](Expr) { return true; }).size();
    stepCost_ = std::max<std::uint64_t>(stepCost_, size / partsPerUnit);
    out_[edge.from].push_back(std::move(edge));
  }
}

const Edge* Runner::step(std::size_t& place, Valuation& state) {
  constexpr std::size_t mostBits = 600;
  evaluation_.moveTo(state);
  try {
    for (const Edge& edge : out_[place]) {
      if (!evaluation_.holds(edge.flow.reached)) continue;
      Valuation next = evaluation_.after(edge.flow.values);
      for (const Integer& value : next.symbols) {
        if (!value.isSmall() && value.bits() > mostBits) return nullptr;
      }
      state = std::move(next);
      place = edge.to;
      return &edge;
    }
  } catch (const Intractable&) {
    return nullptr;
  }
  return nullptr;
}

std::size_t Runner::run(std::size_t& place, Valuation& state, std::size_t most,
                        const std::function<void(const Edge&)>& seen) {
  std::size_t steps = 0;
  for (; steps < most; ++steps) {
    const Edge* edge = step(place, state);
    if (edge == nullptr) break;
    if (seen) seen(*edge);
  }
  return steps;
}

std::vector<Integer> constantsOf(const Exprs& exprs) {
  constexpr std::size_t most = 24;
  std::set<Integer> found;
  for (const Expr part : partsOf(exprs, [](Expr part) { return !part.constant().isZero(); }))
    found.insert(part.constant().abs());
  std::vector<Integer> constants(found.begin(), found.end());
  constants.resize(std::min(constants.size(), most));
  return constants;
}

std::vector<Valuation> drawStates(const ExprSet& symbols, Expr condition,
                                  const std::vector<Integer>& constants, Solver& solver) {
  constexpr std::size_t wanted = 160;
  constexpr std::size_t tries = 1500;
  constexpr std::size_t enough = 30;
  const Expr checkable = withoutQuantifiers(condition);
  SampleRandom random;
  std::vector<Valuation> states;
  std::set<std::vector<Integer>> seen;
  std::size_t hits = 0;
  Evaluation evaluation;
  for (std::size_t i = 0; i < tries && hits < wanted; ++i) {
    Valuation state = randomState(symbols, constants, random);
    try {
      for (int round = 0; round < 4; ++round) repair(checkable, state, evaluation, random);
      evaluation.moveTo(state);
      if (!evaluation.holds(checkable)) continue;
    } catch (const Intractable&) {
      continue;
    }
    ++hits;
    if (seen.insert(state.symbols).second) states.push_back(std::move(state));
  }
  if (checkable != condition) states.clear();
  for (std::size_t i = checkable == condition ? hits : 0; i < enough; ++i) {
    const auto state =
        stateNear(randomState(symbols, constants, random), symbols, condition, solver, random);
    if (!state) break;
    states.push_back(*state);
  }
  return states;
}

std::vector<Visits> visitsOf(const Graph& graph, const std::vector<Valuation>& inputs,
                             Solver& solver) {
  constexpr std::size_t shortRun = 150;
  constexpr std::size_t longRun = 30'000;
  constexpr std::size_t kept = 500;
  Runner runner(graph);
  SampleRandom random;
  std::vector<Visits> visits(graph.locations.size());
  std::vector<std::size_t> offered(graph.locations.size());
  const auto offer = [&](std::size_t place, const Visit& visit) {
    const std::size_t slot = random.below(++offered[place]);
    if (visits[place].size() < kept) {
      visits[place].push_back(visit);
    } else if (slot < kept) {
      visits[place][slot] = visit;
    }
  };
  // Returns whether the run ended. Keeps its first and last states, and ever fewer in between.
  const auto runFrom = [&](Valuation state, std::size_t most) {
    const std::size_t early = 4 + kept / inputs.size();
    std::vector<std::size_t> counts(graph.locations.size());
    std::size_t place = Graph::entry;
    std::optional<Valuation> skipped;
    const std::size_t steps = runner.run(place, state, most, [&](const Edge& edge) {
      if (skipped && !edge.repeats() && random.chance(50)) offer(edge.from, {*skipped});
      skipped.reset();
      if (random.below(++counts[place]) < early) {
        offer(place, {state, !edge.repeats()});
      } else {
        skipped = state;
      }
    });
    if (skipped) offer(place, {*skipped});
    solver.spend(steps * runner.stepCost());
    return steps < most;
  };
  std::size_t ended = 0;
  for (const Valuation& input : inputs) ended += runFrom(input, shortRun) ? 1 : 0;
  if (4 * ended <= inputs.size()) {
    for (std::size_t i = 0; i < std::min<std::size_t>(inputs.size(), 3); ++i)
      runFrom(inputs[i], longRun / runner.stepCost());
  }
  return visits;
}

}  // namespace impcheck::prove
