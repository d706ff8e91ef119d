#include "proof/invariants/induction.hpp"

#include <algorithm>

namespace impcheck::prove {
namespace {

/// Leaves out each bound on a term that another fact bounds more tightly, or fixes.
Exprs withoutWeakerBounds(Exprs facts) {
  std::map<Expr, std::pair<Integer, Expr>> tightest;
  const auto note = [&](Expr term, Expr fact) {
    const Integer constant = linearFormOf(term).constant;
    auto& best = tightest.try_emplace(variablePart(term), constant, fact).first->second;
    if (constant > best.first || fact.op() == Op::Zero) best = {constant, fact};
  };
  for (const Expr fact : facts) {
    if (fact.op() == Op::Zero || fact.op() == Op::NonPositive) note(fact.arg(), fact);
    if (fact.op() == Op::Zero) note(-fact.arg(), fact);
  }
  std::erase_if(facts, [&](Expr fact) {
    return fact.op() == Op::NonPositive && tightest.at(variablePart(fact.arg())).second != fact;
  });
  return facts;
}

class Houdini {
 public:
  Houdini(const Graph& graph, const Invariants& known, Invariants& guesses, Solver& solver,
          const Reguess& reguess)
      : graph_(graph),
        known_(known),
        guesses_(guesses),
        solver_(solver),
        reguess_(reguess),
        runner_(graph) {}

  void run() {
    for (std::size_t i = 0; i < graph_.edges.size(); ++i) pending_.insert(i);
    while (!pending_.empty()) {
      const std::size_t next = *pending_.begin();
      pending_.erase(next);
      if (!isKept(graph_.edges[next])) pending_.insert(next);
    }
  }

 private:
  void changed(std::size_t place) {
    for (std::size_t i = 0; i < graph_.edges.size(); ++i) {
      if (graph_.edges[i].from == place) pending_.insert(i);
    }
  }

  /// Returns false if it weakened the guesses at the edge's target, and must check again.
  bool isKept(const Edge& edge) {
    if (guesses_[edge.to].empty()) return true;
    Pool& pool = edge.flow.reached.pool();
    const Expr before =
        allOf(pool, known_[edge.from]) & allOf(pool, guesses_[edge.from]) & edge.flow.reached;
    if (before.isFalse()) return true;
    const Exprs given = conjuncts(before);
    Substitution after(edge.flow.values);
    Exprs easy;
    std::vector<std::pair<Expr, Expr>> open;
    for (const Expr guess : guesses_[edge.to]) {
      const Expr image = after(guess);
      if (image.isTrue() || std::binary_search(given.begin(), given.end(), image)) continue;
      open.emplace_back(guess, image);
      if (!isHard(image)) easy.push_back(image);
    }
    const smt::Reply together = solver_.check(before & ~allOf(pool, easy));
    if (together.satisfiable() && follow(edge, together.model)) return false;

    bool kept = true;
    for (const auto& [guess, image] : open) {
      if (together.unsatisfiable() && !isHard(image)) continue;
      const smt::Reply alone = solver_.check(before & ~image);
      if (alone.unsatisfiable()) continue;
      if (alone.satisfiable() && follow(edge, alone.model)) return false;
      std::erase(guesses_[edge.to], guess);
      changed(edge.to);
      kept = false;
    }
    return kept || !edge.repeats();
  }

  /// Takes the edge from `model`, which satisfies the guesses, and runs a few steps further. Every
  /// inductive guess holds in the states reached, so the others are dropped. Returns true if the
  /// edge's target lost a guess.
  bool follow(const Edge& edge, const Valuation& model) {
    constexpr std::size_t furtherSteps = 24;
    Valuation state;
    try {
      state = Evaluation(model).after(edge.flow.values);
    } catch (const Intractable&) {
      return false;
    }
    const Exprs before = guesses_[edge.to];
    std::map<std::size_t, Visits> visits{{edge.to, {{state, !edge.repeats()}}}};
    std::size_t place = edge.to;
    // Functions that the model leaves open might not meet the claim's premises.
    if (!state.calls) {
      runner_.run(place, state, furtherSteps, [&](const Edge& step) {
        visits[step.to].push_back({state, !step.repeats()});
      });
    }
    for (const auto& [where, seen] : visits) weaken(where, seen);
    return guesses_[edge.to] != before;
  }

  void weaken(std::size_t place, const Visits& visits) {
    Exprs& guesses = guesses_[place];
    const Exprs before = guesses;
    if (guesses.size() == 1 && guesses.front().isFalse() && reguess_) {
      guesses = reguess_(place, visits);
    } else {
      for (const Visit& visit : visits) keepTrueIn(guesses, visit.state);
    }
    solver_.spend(visits.size() * before.size() / 4);
    if (guesses != before) changed(place);
  }

  void keepTrueIn(Exprs& guesses, const Valuation& state) {
    constexpr std::size_t mostBits = 48;
    evaluation_.moveTo(state);
    Exprs kept;
    std::optional<std::pair<Expr, Integer>> pivot;
    for (const Expr guess : guesses) {
      try {
        if (guess.has(Trait::Quantified) || evaluation_.holds(guess)) {
          kept.push_back(guess);
          continue;
        }
      } catch (const Intractable&) {
        kept.push_back(guess);
        continue;
      }
      if (guess.op() != Op::Zero || guess.arg().op() == Op::Mod) continue;
      const Integer value = evaluation_.value(guess.arg());
      if (!pivot) {
        pivot.emplace(guess.arg(), value);
        continue;
      }
      const Expr both = isZero(guess.arg() * pivot->second - pivot->first * value);
      const bool modest = both.op() == Op::Zero && both.arg().constant().bits() <= mostBits &&
                          std::ranges::all_of(both.arg().weights(), [](const Integer& a) {
                            return a.bits() <= mostBits;
                          });
      if (modest && !isHard(both)) addOnce(kept, both);
    }
    guesses = std::move(kept);
  }

  const Graph& graph_;
  const Invariants& known_;
  Invariants& guesses_;
  Solver& solver_;
  const Reguess& reguess_;
  Runner runner_;
  Evaluation evaluation_;
  std::set<std::size_t> pending_;
};

}  // namespace

void keepInductive(const Graph& graph, Invariants& known, Invariants guesses, Solver& solver,
                   const Reguess& reguess) {
  for (std::size_t place = 0; place < known.size(); ++place) {
    const ExprSet old(known[place].begin(), known[place].end());
    const bool unreachable = !old.empty() && old.contains(known[place].front().pool().truth(false));
    std::erase_if(guesses[place], [&](Expr guess) { return unreachable || old.contains(guess); });
  }
  Houdini(graph, known, guesses, solver, reguess).run();
  for (std::size_t place = 0; place < known.size(); ++place) {
    for (const Expr fact : guesses[place]) addOnce(known[place], fact);
    known[place] = withoutWeakerBounds(known[place]);
  }
}

}  // namespace impcheck::prove
