#include "proof/strategy/ranking_lines.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "proof/termination/ranking.hpp"

namespace impcheck::prove {
namespace {

class RankingWriter {
 public:
  using Moves = std::vector<Move>;

  RankingWriter(const Findings& findings, const Graph& product, Wording& wording, bool naturals)
      : product_(product), wording_(wording), lines_{std::vector<Rows>(product.locations.size())} {
    for (const Descent& descent : findings.descents) {
      for (const Expr term : descent.terms) {
        addOnce(found_, term);
        // Where subtraction stops at 0, a term that ends below it has to start higher.
        if (naturals) addOnce(found_, term + 1);
      }
      if (descent.floor.isNegative()) floors_.back() = std::min(floors_.back(), descent.floor);
    }
    if (floors_.back().isZero()) floors_.pop_back();
    for (const std::vector<Edge>& edges : findings.finite)
      explain(movesOf(edges, findings.known), 0);
  }

  RankingLines lines() && { return std::move(lines_); }

 private:
  /// How much a line says, strongest first.
  enum class Strength : std::uint8_t { RanksAMove, RanksSomeSteps, Phase, None };
  struct Line {
    Strength strength = Strength::None;
    Expr term;
    Integer floor;
    /// The term as the language reads it.
    Expr value;
  };

  bool never(const Move& move, Expr formula) {
    return wording_.isImpossible(move.invariant & move.flow.reached & formula);
  }
  bool never(const Moves& moves, const std::function<Expr(const Move&)>& formula) {
    return std::ranges::all_of(moves, [&](const Move& move) { return never(move, formula(move)); });
  }
  static Expr fall(Expr value, const Move& move) {
    return value - substituted(value, move.flow.values);
  }
  static Expr descends(const Line& line, const Move& move) {
    return isPositive(fall(line.value, move)) & isNonNegative(line.value - line.floor);
  }

  /// The strongest line that is true of `term`.
  Line lineFor(Expr term, const Moves& moves) {
    for (const Move& move : moves) {
      if (mentionsAny(term, product_.locations[move.place].stale)) return {};
    }
    const std::optional<Encoding::Value> reading = wording_.readingOf(term);
    if (!reading || !never(moves, [&](const Move& move) {
          return ~reading->defined | substituted(~reading->defined, move.flow.values) |
                 isNegative(fall(reading->expr, move));
        })) {
      return {};
    }
    Line best;
    for (const Integer& floor : floors_) {
      Line line{Strength::Phase, term, floor, reading->expr};
      if (never(moves, [&](const Move& move) { return descends(line, move); })) continue;
      if (never(moves, [&](const Move& move) {
            return isPositive(fall(line.value, move)) & ~descends(line, move);
          })) {
        const auto ranks = [&](const Move& move) { return never(move, ~descends(line, move)); };
        line.strength =
            std::ranges::any_of(moves, ranks) ? Strength::RanksAMove : Strength::RanksSomeSteps;
      }
      if (line.strength < best.strength) best = line;
    }
    return best;
  }

  Line bestLine(const Moves& moves) {
    constexpr std::size_t mostGuesses = 24;
    Line best;
    const auto consider = [&](Expr term) {
      const Line line = best.strength == Strength::RanksAMove ? Line() : lineFor(term, moves);
      if (line.strength < best.strength) best = line;
    };
    std::ranges::for_each(found_, consider);
    if (best.strength < Strength::None) return best;
    // The argument may have had a term for each kind of step, where one will do for all.
    const std::vector<Ranking> guesses = likelyRankings(moves);
    for (std::size_t i = 0; i < std::min(guesses.size(), mostGuesses); ++i)
      consider(guesses[i].begin()->second);
    return best;
  }

  std::pair<std::string, std::string> rowOf(const Line& line) const {
    const std::string text = wording_.textOf(line.term);
    if (line.strength == Strength::Phase) {
      return {"phase", fmt::format("{} never rises: in the end it stays put or is below {}", text,
                                   line.floor.toString())};
    }
    return {"ranking", line.floor.isZero()
                           ? text
                           : fmt::format("{}, which is at least {}", text, line.floor.toString())};
  }

  void explain(Moves moves, std::size_t depth) {
    constexpr std::size_t mostLines = 12;
    std::erase_if(moves, [&](const Move& move) { return never(move, move.flow.reached); });
    for (Moves& cycle : cyclesOf(moves, [](const Move&, const Move&) { return true; })) {
      const auto byPlace = [](const Move& a, const Move& b) { return a.place < b.place; };
      Rows& rows = lines_.rows[std::ranges::min_element(cycle, byPlace)->place];
      const auto canFollow = [&](const Move& first, const Move& second) {
        return !never(first, substituted(second.flow.reached, first.flow.values));
      };
      // A last step, after which no other comes, needs no line.
      if (!rows.empty() && cycle.size() == 1 && !canFollow(cycle[0], cycle[0])) continue;
      const Line line = depth < mostLines ? bestLine(cycle) : Line();
      if (line.strength == Strength::None) {
        rows.emplace_back("steps", std::string(rows.empty() ? "" : "that are left ") +
                                       "cannot follow each other for ever");
        continue;
      }
      rows.push_back(rowOf(line));
      lines_.terms.push_back(line.term);
      for (Move& move : cycle) move.flow.reached = move.flow.reached & ~descends(line, move);
      explain(std::move(cycle), depth + 1);
    }
  }

  const Graph& product_;
  Wording& wording_;
  Exprs found_;
  std::vector<Integer> floors_{0, 0};
  RankingLines lines_;
};

}  // namespace

RankingLines rankingLinesOf(const Findings& findings, const Graph& product, Wording& wording,
                            bool naturals) {
  if (findings.descents.empty()) return {std::vector<Rows>(product.locations.size())};
  return RankingWriter(findings, product, wording, naturals).lines();
}

}  // namespace impcheck::prove
