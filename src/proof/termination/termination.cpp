// An endless run would in the end stay within one strongly connected set of moves. If a term rises
// along none of them, it falls from above a floor only finitely often, so those steps can be taken
// out. Doing that again and again gives lexicographic and multiphase arguments alike.

#include "proof/termination/termination.hpp"

#include <algorithm>

#include "proof/termination/ranking.hpp"

namespace impcheck::prove {
namespace {

using Moves = std::vector<Move>;

constexpr std::size_t mostCases = 16;
constexpr std::size_t mostMoves = 48;

/// The transformations that have been applied to the moves so far.
struct History {
  bool split = false;
  std::size_t unfoldings = 0;
  std::vector<std::pair<Ranking, Integer>> phases;
};

class TerminationProver {
 public:
  TerminationProver(Solver& solver, TerminationArgument& argument, Integer lowFloor)
      : solver_(solver), argument_(argument), lowFloor_(std::move(lowFloor)) {}

  bool ends(Moves moves, const History& history) {
    std::erase_if(moves, [&](const Move& move) {
      return refute(move, move.flow.reached, "no step is left");
    });
    const std::vector<Moves> cycles = cyclesOf(moves, [&](const Move& first, const Move& second) {
      return !history.split || !refute(first, first.flow.then({second.flow.reached}).reached,
                                       "one step cannot follow another");
    });
    return std::ranges::all_of(cycles,
                               [&](const Moves& cycle) { return cycleEnds(cycle, history); });
  }

 private:
  /// Whether `formula` is impossible at the move's start. If so, records that as an obligation.
  bool refute(const Move& move, Expr formula, const char* meaning) {
    if (!solver_.impossible(move.invariant & formula)) return false;
    argument_.obligations.push_back({move.place, formula, meaning});
    return true;
  }

  bool always(const Move& move, Expr formula) {
    const Expr enabled = move.invariant & move.flow.reached;
    std::vector<Valuation>& examples = examples_[enabled];
    try {
      for (const Valuation& example : examples) {
        if (!Evaluation(example).holds(formula)) return false;
      }
    } catch (const Intractable&) {
      return false;
    }
    smt::Reply reply = solver_.check(enabled & ~formula);
    if (reply.satisfiable()) examples.push_back(std::move(reply.model));
    return reply.unsatisfiable();
  }

  bool neverRises(const Ranking& ranking, const Moves& moves) {
    return std::ranges::all_of(moves, [&](const Move& move) {
      return always(move, isNonNegative(fallOf(ranking, move)));
    });
  }

  static Expr descends(const Ranking& ranking, const Integer& floor, const Move& move) {
    return isPositive(fallOf(ranking, move)) & isNonNegative(ranking.at(move.from) - floor);
  }

  bool removesAMove(const Ranking& ranking, const Integer& floor, const Moves& moves) {
    return std::ranges::any_of(
        moves, [&](const Move& move) { return always(move, descends(ranking, floor, move)); });
  }

  /// Removes the steps along which `ranking`, which never rises, descends. Goes on with the rest.
  bool endsAfter(const Ranking& ranking, const Integer& floor, Moves moves,
                 const History& history) {
    Descent descent{{}, floor};
    for (Move& move : moves) {
      addOnce(descent.terms, ranking.at(move.from));
      argument_.obligations.push_back({move.place,
                                       move.flow.reached & isNegative(fallOf(ranking, move)),
                                       "a ranking function does not rise"});
      move.flow.reached = move.flow.reached & ~descends(ranking, floor, move);
    }
    argument_.descents.push_back(std::move(descent));
    return ends(std::move(moves), history);
  }

  /// A ranking and a floor that remove some steps, though no whole move. Prefers a ranking that
  /// always falls along some move.
  std::optional<std::pair<Ranking, Integer>> nextPhase(std::vector<Ranking> steady,
                                                       const Moves& moves, const History& history) {
    constexpr std::size_t mostPhases = 8;
    if (history.phases.size() >= mostPhases) return {};
    std::stable_partition(steady.begin(), steady.end(), [&](const Ranking& ranking) {
      return std::ranges::any_of(
          moves, [&](const Move& move) { return always(move, isPositive(fallOf(ranking, move))); });
    });
    for (const bool solved : {false, true}) {
      if (solved) {
        const auto ranking = solveForRanking(moves, {}, solver_);
        if (!ranking) break;
        steady = {*ranking};
      }
      for (const Integer& floor : {Integer(0), lowFloor_}) {
        for (const Ranking& ranking : steady) {
          const std::pair phase(ranking, floor);
          if (std::ranges::count(history.phases, phase) > 0) continue;
          if (!std::ranges::all_of(moves, [&](const Move& move) {
                return always(move, ~descends(ranking, floor, move));
              })) {
            return phase;
          }
        }
      }
    }
    return {};
  }

  bool cycleEnds(const Moves& moves, History history) {
    std::vector<Ranking> steady;
    for (const Ranking& ranking : likelyRankings(moves)) {
      if (!neverRises(ranking, moves)) continue;
      if (removesAMove(ranking, 0, moves)) return endsAfter(ranking, 0, moves, history);
      steady.push_back(ranking);
    }
    for (const Ranking& ranking : steady) {
      if (removesAMove(ranking, lowFloor_, moves))
        return endsAfter(ranking, lowFloor_, moves, history);
    }
    for (const Ranking& ranking :
         history.split ? std::vector<Ranking>() : likelyRankings(moves, true)) {
      if (neverRises(ranking, moves) && removesAMove(ranking, 0, moves))
        return endsAfter(ranking, 0, moves, history);
    }
    if (!std::exchange(history.split, true)) return endsInOrder(split(moves), history);
    if (history.phases.empty() || history.unfoldings > 0) {
      const auto ranking = solveForRanking(moves, lowFloor_, solver_);
      if (ranking && removesAMove(*ranking, lowFloor_, moves)) {
        const Integer floor = removesAMove(*ranking, 0, moves) ? 0 : lowFloor_;
        return endsAfter(*ranking, floor, moves, history);
      }
    }
    if (const auto phase = nextPhase(steady, moves, history)) {
      history.phases.push_back(*phase);
      return endsAfter(phase->first, phase->second, moves, history);
    }

    constexpr std::size_t mostUnfoldings = 4;
    if (history.unfoldings == mostUnfoldings) return false;
    const Moves longer = history.unfoldings++ == 0 ? byKindOfStep(moves) : twoAtOnce(moves);
    return longer.size() <= mostMoves && endsInOrder(longer, history);
  }

  /// Goes on with `finer`, which has the same endless runs as the moves that it was made from.
  bool endsInOrder(const Moves& finer, const History& history) {
    const std::size_t before = argument_.descents.size();
    if (!ends(finer, history)) return false;
    if (argument_.descents.size() == before) argument_.descents.emplace_back();
    return true;
  }

  /// A parameter keeps its sign, so the moves of each sign make a cycle of their own.
  Moves bySignOfParameter(const Moves& moves) {
    const Exprs parameters = parametersOf(moves);
    if (parameters.size() != 1 || 2 * moves.size() > mostCases) return moves;
    Moves cases;
    for (const Move& move : moves) {
      for (const Expr sign : {isPositive(parameters[0]), isNonPositive(parameters[0])}) {
        cases.push_back(move);
        cases.back().flow.reached = move.flow.reached & sign;
      }
    }
    return cases;
  }

  Moves split(const Moves& moves) {
    Moves cases;
    for (const Move& move : moves) {
      const auto possible = [&](Expr guard) { return !refute(move, guard, "a case cannot occur"); };
      for (const Flow& flow :
           casesOf(move.flow, std::max<std::size_t>(2, mostCases / moves.size()), possible)) {
        cases.push_back(move);
        cases.back().flow = flow;
      }
    }
    return bySignOfParameter(cases);
  }

  /// Pairs of moves that can follow each other, joined by `join`.
  template <class Join>
  Moves pairsOf(const Moves& moves, Join join) {
    Moves pairs;
    for (std::size_t i = 0; i < moves.size(); ++i) {
      for (std::size_t j = 0; j < moves.size() && pairs.size() <= mostMoves; ++j) {
        if (moves[i].to != moves[j].from) continue;
        const Move pair = join(i, j);
        if (!refute(pair, pair.flow.reached, "one step cannot follow another"))
          pairs.push_back(pair);
      }
    }
    return pairs;
  }

  /// Each move becomes a node, so that it can have a ranking of its own.
  Moves byKindOfStep(const Moves& moves) {
    return pairsOf(moves, [&](std::size_t i, std::size_t j) {
      return Move{i, j, moves[i].flow.then({moves[j].flow.reached}), moves[i].place,
                  moves[i].invariant};
    });
  }

  Moves twoAtOnce(const Moves& moves) {
    return pairsOf(moves, [&](std::size_t i, std::size_t j) {
      return Move{moves[i].from, moves[j].to, moves[i].flow.then(moves[j].flow), moves[i].place,
                  moves[i].invariant};
    });
  }

  Solver& solver_;
  TerminationArgument& argument_;
  /// Below every bound that the programs' numbers could set.
  Integer lowFloor_;
  /// States that satisfy a formula, which refute most rankings without the solver.
  std::map<Expr, std::vector<Valuation>> examples_;
};

}  // namespace

bool showFinite(const std::vector<Edge>& edges, const Invariants& invariants, Solver& solver,
                TerminationArgument& argument) {
  Moves moves = movesOf(edges, invariants);
  Exprs all;
  for (const Move& move : moves) {
    all.insert(all.end(), {move.invariant, move.flow.reached});
    for (const Expr value : valuesOf(move.flow.values)) all.push_back(value);
  }
  Integer lowFloor = -100;
  for (const Expr part : partsOf(all, [](Expr) { return true; })) {
    while (-lowFloor < part.constant().abs() * 4) lowFloor = lowFloor * 10;
  }
  return TerminationProver(solver, argument, lowFloor).ends(std::move(moves), {});
}

}  // namespace impcheck::prove
