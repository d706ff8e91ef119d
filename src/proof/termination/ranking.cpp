#include "proof/termination/ranking.hpp"

#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

#include <algorithm>

namespace impcheck::prove {
namespace {

/// The symbols that the guards depend on, directly or through updates.
Exprs steeringSymbols(const std::vector<Move>& moves) {
  Exprs symbols;
  for (const Move& move : moves) {
    for (const Expr symbol : symbolsOf({move.flow.reached})) addOnce(symbols, symbol);
  }
  for (std::size_t i = 0; i < symbols.size(); ++i) {
    for (const Move& move : moves) {
      for (const Expr source : symbolsOf({imageOf(move.flow.values, symbols[i])}))
        addOnce(symbols, source);
    }
  }
  return symbols;
}

/// Alternates between fitting coefficients to the examples so far and seeking a counterexample.
class RankingSearch {
 public:
  RankingSearch(const std::vector<Move>& moves, const std::optional<Integer>& floor, Solver& solver,
                bool shared)
      : moves_(moves), floor_(floor), solver_(solver), pool_(moves.front().invariant.pool()) {
    constexpr std::size_t mostSymbols = 10;
    terms_ = steeringSymbols(moves);
    terms_.resize(std::min(terms_.size(), mostSymbols));
    terms_.push_back(pool_.number(1));
    for (const Move& move : moves) {
      if (unknowns_.contains(move.from)) continue;
      Exprs own = shared && !unknowns_.empty() ? unknowns_.begin()->second : Exprs();
      if (!own.empty()) own.pop_back();
      while (own.size() < terms_.size()) own.push_back(pool_.symbol("coefficient"));
      unknowns_[move.from] = own;
    }
    falls_.assign(moves.size(), pool_.truth(true));
  }

  std::optional<Ranking> run() {
    constexpr int rounds = 30;
    std::int64_t largest = 1;
    for (int round = 0; round < rounds; ++round) {
      const smt::Reply fit = solver_.check(allOf(pool_, neverRises_) & anyOf(pool_, falls_) &
                                           coefficientsWithin(largest));
      if (!fit.satisfiable()) {
        if (largest > 10) return {};
        largest *= 4;
        continue;
      }
      Ranking ranking;
      for (const auto& [node, unknowns] : unknowns_) {
        LinearForm form;
        for (std::size_t i = 0; i < terms_.size(); ++i) form.add(terms_[i], fit.model[unknowns[i]]);
        ranking[node] = linear(pool_, form);
      }
      Evaluation chosen(fit.model);
      std::size_t target = 0;
      while (!chosen.holds(falls_[target])) ++target;
      const smt::Answer flaw = learnFrom(ranking, target);
      if (flaw == smt::Answer::Unsatisfiable) return ranking;
      if (flaw == smt::Answer::Unknown) return {};
    }
    return {};
  }

 private:
  Expr coefficientsWithin(std::int64_t largest) const {
    Exprs bounds;
    for (const auto& entry : unknowns_) {
      for (const Expr unknown : entry.second)
        bounds.push_back(isNonPositive(unknown - largest) & isNonNegative(unknown + largest));
    }
    return allOf(pool_, bounds);
  }

  /// The ranking of a state, as a term in the coefficients.
  Expr rankOf(std::size_t node, const Valuation& state) const {
    LinearForm form;
    Evaluation evaluation(state);
    for (std::size_t i = 0; i < terms_.size(); ++i)
      form.add(unknowns_.at(node)[i], evaluation.value(terms_[i]));
    return linear(pool_, form);
  }

  smt::Answer learnFrom(const Ranking& ranking, std::size_t target) {
    smt::Answer found = smt::Answer::Unsatisfiable;
    for (std::size_t i = 0; i < moves_.size(); ++i) {
      const Move& move = moves_[i];
      const Expr fall = fallOf(ranking, move);
      const Expr sinks = floor_ ? isNegative(ranking.at(move.from) - *floor_) : pool_.truth(false);
      // A counterexample with a large rise rules out more coefficients than a marginal one.
      constexpr std::int64_t far = 1000;
      const Expr flaw = i == target ? isNonPositive(fall) | sinks : isNegative(fall);
      const Expr enabled = move.invariant & move.flow.reached;
      smt::Reply reply = solver_.check(enabled & flaw);
      if (reply.unsatisfiable()) continue;
      if (!reply.satisfiable()) return reply.answer;
      if (smt::Reply worse = solver_.check(enabled & isNegative(fall + far)); worse.satisfiable())
        reply = worse;
      const Expr before = rankOf(move.from, reply.model);
      const Expr after = rankOf(move.to, Evaluation(reply.model).after(move.flow.values));
      neverRises_.push_back(atMost(after, before));
      falls_[i] = falls_[i] & below(after, before);
      if (floor_) falls_[i] = falls_[i] & isNonNegative(before - *floor_);
      found = smt::Answer::Satisfiable;
    }
    return found;
  }

  const std::vector<Move>& moves_;
  const std::optional<Integer>& floor_;
  Solver& solver_;
  Pool& pool_;
  Exprs terms_;
  std::map<std::size_t, Exprs> unknowns_;
  Exprs neverRises_;
  /// For each move: what its examples ask of a ranking that falls along it.
  Exprs falls_;
};

}  // namespace

std::vector<Move> movesOf(const std::vector<Edge>& edges, const Invariants& invariants) {
  std::vector<Move> moves;
  for (const Edge& edge : edges) {
    if (edge.from == Graph::entry || edge.to == Graph::violated) continue;
    moves.push_back({edge.from, edge.to, edge.flow, edge.from,
                     allOf(edge.flow.reached.pool(), invariants[edge.from])});
  }
  return moves;
}

std::vector<std::vector<Move>> cyclesOf(
    const std::vector<Move>& moves,
    const std::function<bool(const Move& first, const Move& second)>& canFollow) {
  boost::adjacency_list<> follows(moves.size());
  for (std::size_t i = 0; i < moves.size(); ++i) {
    for (std::size_t j = 0; j < moves.size(); ++j) {
      if (moves[i].to == moves[j].from && canFollow(moves[i], moves[j]))
        boost::add_edge(i, j, follows);
    }
  }
  std::vector<std::size_t> component(moves.size());
  const std::size_t count = moves.empty() ? 0 : boost::strong_components(follows, component.data());
  std::vector<std::vector<Move>> cycles;
  for (std::size_t number = count; number-- > 0;) {
    std::vector<Move> cycle;
    for (std::size_t i = 0; i < moves.size(); ++i) {
      const auto [first, last] = boost::adjacent_vertices(i, follows);
      const auto inside = [&](std::size_t j) { return component[j] == number; };
      if (inside(i) && std::any_of(first, last, inside)) cycle.push_back(moves[i]);
    }
    if (!cycle.empty()) cycles.push_back(std::move(cycle));
  }
  return cycles;
}

Expr fallOf(const Ranking& ranking, const Move& move) {
  return ranking.at(move.from) - substituted(ranking.at(move.to), move.flow.values);
}

std::vector<Ranking> likelyRankings(const std::vector<Move>& moves, bool piecewise) {
  constexpr std::size_t mostCombined = 5;
  constexpr std::size_t mostDistances = 14;
  constexpr std::size_t largestTerm = 25;
  ExprSet changing;
  Exprs guards;
  for (const Move& move : moves) {
    guards.push_back(move.flow.reached);
    for (const auto& entry : move.flow.values) changing.insert(entry.first);
  }
  Exprs terms;
  const auto add = [&](Expr term) {
    if (mentionsAny(term, changing)) addOnce(terms, term);
  };
  for (const Expr atom : partsOf(guards, [](Expr part) { return part.isComparison(); })) {
    if (terms.size() >= mostDistances || atom.has(Trait::Branching) || sizeOf(atom) > largestTerm)
      continue;
    const Expr distance = -atom.arg();
    add(atom.op() == Op::NonPositive && atom.arg().constant() == 1 ? distance + 1 : distance);
    if (atom.op() != Op::NonPositive) add(atom.arg());
  }
  const Exprs distances = terms;
  for (const Expr symbol : steeringSymbols(moves)) {
    add(symbol);
    add(-symbol);
  }
  for (std::size_t i = 0; i < distances.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) add(distances[i] + distances[j]);
  }
  if (piecewise) {
    terms.clear();
    const auto larger = [](Expr a, Expr b) { return ite(atMost(b, a), a, b); };
    for (const Expr symbol : steeringSymbols(moves)) add(larger(symbol, -symbol));
    for (std::size_t i = 0; i < std::min(distances.size(), mostCombined); ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        add(larger(distances[i], distances[j]));
        add(ite(atMost(distances[i], distances[j]), distances[i], distances[j]));
      }
    }
  }
  std::vector<Ranking> rankings;
  for (const Expr term : terms) {
    Ranking& ranking = rankings.emplace_back();
    for (const Move& move : moves) ranking[move.from] = term;
  }
  return rankings;
}

Exprs parametersOf(const std::vector<Move>& moves) {
  Exprs updates;
  const Exprs steering = steeringSymbols(moves);
  ExprSet changing;
  for (const Move& move : moves) {
    for (const Expr symbol : steering) {
      if (imageOf(move.flow.values, symbol) == symbol) continue;
      changing.insert(symbol);
      updates.push_back(move.flow.values.at(symbol));
    }
  }
  Exprs parameters;
  for (const Expr symbol : symbolsOf(updates)) {
    if (!changing.contains(symbol)) parameters.push_back(symbol);
  }
  return parameters;
}

std::optional<Ranking> solveForRanking(const std::vector<Move>& moves,
                                       const std::optional<Integer>& floor, Solver& solver) {
  constexpr std::size_t mostNodes = 6;
  if (auto ranking = RankingSearch(moves, floor, solver, true).run()) return ranking;
  std::set<std::size_t> nodes;
  for (const Move& move : moves) nodes.insert(move.from);
  if (nodes.size() == 1 || nodes.size() > mostNodes) return {};
  return RankingSearch(moves, floor, solver, false).run();
}

}  // namespace impcheck::prove
