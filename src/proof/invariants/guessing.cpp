#include "proof/invariants/guessing.hpp"

#include <algorithm>
#include <bitset>

#include "proof/algebra/relations.hpp"
#include "proof/logic/arrays.hpp"

namespace impcheck::prove {
namespace {

constexpr std::size_t mostVisits = 640;
using VisitSet = std::bitset<mostVisits>;

/// Real invariants are short and have small coefficients. Accidental fits to the samples rarely do.
bool isPlausible(Expr equation) {
  constexpr std::size_t mostTerms = 14;
  constexpr std::size_t mostBits = 24;
  const LinearForm form = linearFormOf(equation);
  const auto isSmall = [](const auto& term) { return term.second.bits() <= mostBits; };
  return form.terms.size() <= mostTerms && std::ranges::all_of(form.terms, isSmall);
}

class Guesser {
 public:
  Guesser(const Vocabulary& vocabulary, const Visits& visits, Richness richness, Solver& solver)
      : vocabulary_(vocabulary),
        visits_(visits),
        richness_(richness),
        solver_(solver),
        evaluation_(visits.front().state) {
    for (std::size_t row = 0; row < std::min(visits.size(), mostVisits); ++row) {
      all_.set(row);
      arrivals_.set(row, visits[row].arrived);
    }
  }

  Exprs run() {
    Exprs atoms = vocabulary_.guards;
    for (const Expr atom : vocabulary_.atoms) addOnce(atoms, atom);
    for (const Exprs* list : {&std::as_const(atoms), &vocabulary_.formulas}) {
      for (const Expr formula : *list) {
        if (isWanted(formula) && rowsOf(formula) == all_) offer(formula);
      }
    }
    if (vocabulary_.symbols.empty()) return guesses_;
    const Table table = tableOf(columns(), all_);
    const Equations affine = equationsOf(pool(), table, 1, 0);
    for (const Expr term : affine.vanishing) offer(isZero(term));
    for (const Expr congruence : congruencesIn(all_)) offer(congruence);
    addBounds(table, !isLinear());

    // A loop that is never entered keeps its state, so guess "as on arrival, or the guard holds".
    const Exprs onArrival = newEquations(arrivals_);
    addDisjunctions(onArrival, vocabulary_.guards);
    if (richness_ == Richness::Conditional) addConditionalEquations();
    if (isLinear()) return guesses_;
    for (const Expr term : polynomialEquations(all_)) offer(isZero(term));
    if (richness_ == Richness::Polynomial) return guesses_;
    addConditionalEquations();
    for (const Expr symbol : vocabulary_.symbols) {
      addOnce(atoms, isNonNegative(symbol));
      addOnce(atoms, isZero(symbol));
    }
    for (const Expr equation : onArrival) {
      for (const Expr atom : {equation, ~equation}) addOnce(atoms, atom);
    }
    addDisjunctions(atoms, atoms);
    return guesses_;
  }

 private:
  Pool& pool() const { return vocabulary_.symbols.front().pool(); }

  bool isLinear() const { return richness_ <= Richness::Conditional; }
  bool isWanted(Expr expr) const { return !isLinear() || !expr.has(Trait::Nonlinear); }

  void offer(Expr guess) {
    if (!guess.isTrue() && isWanted(guess) && offered_.insert(guess).second)
      guesses_.push_back(guess);
  }

  /// The value in each visit; `none()` where it cannot be computed.
  const std::vector<Integer>& valuesOf(Expr expr) {
    const auto [entry, added] = values_.try_emplace(expr);
    if (!added) return entry->second;
    solver_.spend(all_.count() / 8);
    for (std::size_t row = 0; row < all_.count(); ++row) {
      evaluation_.moveTo(visits_[row].state);
      try {
        entry->second.push_back(expr.has(Trait::Quantified) ? Integer::none()
                                                            : evaluation_.value(expr));
      } catch (const Intractable&) {
        entry->second.push_back(Integer::none());
      }
    }
    return entry->second;
  }

  /// The visits in which `formula` is not known to be false.
  VisitSet rowsOf(Expr formula) {
    VisitSet rows;
    const std::vector<Integer>& values = valuesOf(formula);
    for (std::size_t row = 0; row < values.size(); ++row) rows.set(row, !values[row].isZero());
    return rows;
  }

  Exprs columns() const {
    Exprs all = vocabulary_.symbols;
    for (const Expr term : vocabulary_.terms) {
      if (isWanted(term)) all.push_back(term);
    }
    return all;
  }

  Table tableOf(const Exprs& columns, const VisitSet& rows) {
    std::vector<const std::vector<Integer>*> values;
    values.reserve(columns.size());
    for (const Expr column : columns) values.push_back(&valuesOf(column));
    std::set<std::vector<Integer>> distinct;
    for (std::size_t row = 0; row < all_.count(); ++row) {
      if (!rows[row]) continue;
      std::vector<Integer> entries;
      entries.reserve(values.size());
      for (const auto* column : values) entries.push_back((*column)[row]);
      if (std::ranges::none_of(entries, [](auto& a) { return a.isNone(); }))
        distinct.insert(std::move(entries));
    }
    solver_.spend(distinct.size() * columns.size() / 4);
    return {columns, {distinct.begin(), distinct.end()}};
  }

  /// The linear equations that hold in the visits `rows`, but not in all visits.
  Exprs newEquations(const VisitSet& rows) {
    Exprs found;
    if (rows.none() || rows == all_) return found;
    for (const Expr term : equationsOf(pool(), tableOf(columns(), rows), 1, 0).vanishing) {
      const Expr equation = isZero(term);
      if (isPlausible(term) && !equation.isFalse() && rowsOf(equation) != all_)
        found.push_back(equation);
    }
    return found;
  }

  Exprs congruencesIn(const VisitSet& rows) {
    constexpr std::size_t mostColumns = 16;
    constexpr std::int64_t largestModulus = 1 << 20;
    const Table table = tableOf(vocabulary_.symbols, rows);
    std::vector<std::size_t> free = equationsOf(pool(), table, 1, 0).independent;
    if (free.size() > mostColumns) free.resize(mostColumns);
    Exprs found;
    if (table.rows.size() < 2 * free.size() + 3) return found;
    for (const auto& [term, modulus] : congruencesOf(pool(), table, free)) {
      if (modulus > largestModulus) continue;
      for (const Integer& divisor : {modulus, gcd(modulus, 2)})
        found.push_back(isZero(remainder(term, pool().number(divisor), Rounding::Euclid)));
    }
    return found;
  }

  /// Bounds `term` by the least threshold above its values. Also tries 0 and -1, in case that
  /// threshold fits only by accident.
  void addUpperBounds(Expr term, const Integer& highest, bool single) {
    const auto& steps = vocabulary_.thresholds;
    const auto threshold = std::lower_bound(steps.begin(), steps.end(), highest);
    if (threshold != steps.end() && (single || *threshold - highest <= 1))
      offer(isNonPositive(term - *threshold));
    if (highest < 0) offer(isNegative(term));
    if (highest <= 0) offer(isNonPositive(term));
  }

  void addBounds(const Table& table, bool pairs) {
    constexpr std::size_t mostPaired = 12;
    if (table.rows.empty()) return;
    const auto addBoth = [&](std::size_t a, std::size_t b, int weight) {
      std::optional<std::pair<Integer, Integer>> range;
      for (const auto& row : table.rows) {
        const Integer value = row[a] + row[b] * weight;
        range = range ? std::pair(std::min(range->first, value), std::max(range->second, value))
                      : std::pair(value, value);
      }
      const Expr term = table.columns[a] + table.columns[b] * Integer(weight);
      if (weight != 0 && range->first == range->second) return;
      addUpperBounds(term, range->second, weight == 0);
      addUpperBounds(-term, -range->first, weight == 0);
    };
    std::vector<std::size_t> distinct;
    for (std::size_t a = 0; a < vocabulary_.symbols.size(); ++a) {
      if (isArray(table.columns[a])) continue;
      const auto& values = valuesOf(table.columns[a]);
      const bool twin = std::ranges::any_of(
          distinct, [&](std::size_t b) { return valuesOf(table.columns[b]) == values; });
      if (twin && table.rows.size() > 4) continue;
      addBoth(a, a, 0);
      const auto isFirst = [&](const auto& row) { return row[a] == table.rows[0][a]; };
      if (std::ranges::all_of(table.rows, isFirst)) continue;
      for (std::size_t i = 0; pairs && distinct.size() < mostPaired && i < distinct.size(); ++i) {
        addBoth(a, distinct[i], 1);
        addBoth(a, distinct[i], -1);
      }
      distinct.push_back(a);
    }
  }

  /// Offers `a or b` wherever it always holds and neither does alone.
  void addDisjunctions(const Exprs& firsts, const Exprs& seconds) {
    constexpr std::size_t most = 160;
    std::vector<VisitSet> secondRows;
    for (const Expr b : seconds) secondRows.push_back(rowsOf(b));
    std::vector<std::pair<std::size_t, Expr>> found;
    for (const Expr a : firsts) {
      const VisitSet rows = rowsOf(a);
      for (std::size_t i = 0; i < seconds.size() && rows != all_; ++i) {
        const Expr b = seconds[i];
        if (secondRows[i] == all_ || (rows | secondRows[i]) != all_) continue;
        if (!a.isComparison() || !b.isComparison() || (a | b).has(Trait::Nonlinear)) continue;
        const Expr side = variablePart(a.arg());
        const bool oneTerm = side == variablePart(b.arg()) || side == -variablePart(b.arg());
        if (oneTerm && a.op() != Op::Zero && b.op() != Op::Zero) continue;
        // The less the two overlap, the stronger the disjunction.
        found.emplace_back((rows & secondRows[i]).count(), a | b);
      }
    }
    std::sort(found.begin(), found.end());
    found.erase(std::unique(found.begin(), found.end()), found.end());
    for (std::size_t i = 0; i < std::min(most, found.size()); ++i) offer(found[i].second);
  }

  Exprs polynomialEquations(const VisitSet& rows) {
    constexpr std::size_t mostDegree = 7;
    constexpr std::size_t mostMonomials = 150;
    constexpr std::size_t mostEquations = 20;
    constexpr std::size_t fewColumns = 3;
    Exprs found;
    const auto charge = [&](const Table& table, std::size_t width) {
      const std::size_t monomials = std::min({table.rows.size(), mostMonomials, 9 * width * width});
      solver_.spend(monomials * monomials * table.rows.size() / 200);
    };
    const auto search = [&](const Exprs& columns) {
      const Table table = tableOf(columns, rows);
      const Equations equations = equationsOf(pool(), table, mostDegree, mostMonomials);
      charge(table, columns.size());
      for (const Expr term : equations.vanishing) {
        const bool isNew = term.has(Trait::Nonlinear) && isPlausible(term);
        if (isNew && found.size() < mostEquations) addOnce(found, term);
      }
      return equations.independent.size();
    };
    // Closed forms over the counters reach the highest degrees, and are the easiest to check.
    Exprs columns = vocabulary_.symbols;
    const auto isOpen = [&](Expr symbol) { return contains(columns, symbol); };
    for (Exprs family : vocabulary_.families) {
      std::erase_if(family, [&](Expr symbol) { return !isOpen(symbol); });
      const auto simple = static_cast<std::size_t>(std::ranges::count_if(
          family, [&](Expr symbol) { return vocabulary_.simple.contains(symbol); }));
      if (simple == 0 || simple == family.size()) continue;
      const Table table = tableOf(family, rows);
      charge(table, simple);
      for (const auto& [column, term] :
           solvedFormsOf(pool(), table, simple, mostDegree, mostMonomials)) {
        if (!isPlausible(term)) continue;
        if (term.has(Trait::Nonlinear)) addOnce(found, term);
        std::erase(columns, family[column]);
      }
    }
    const std::size_t open = columns.size();
    if (search(columns) > fewColumns) {
      for (const Exprs& family : vocabulary_.families) {
        if (family.size() < open && std::ranges::all_of(family, isOpen)) search(family);
      }
    }
    for (const Expr term : vocabulary_.terms) {
      if (term.op() == Op::Call && term.has(Trait::Recursive)) columns.push_back(term);
    }
    if (columns.size() > open) search(columns);
    return found;
  }

  void addConditionalEquations() {
    constexpr std::size_t mostPolynomialSplits = 4;
    constexpr std::size_t enoughRows = 60;
    std::size_t polynomialSplits = 0;
    for (const Expr split : vocabulary_.splits) {
      for (const Expr condition : {split, ~split}) {
        const VisitSet rows = rowsOf(condition);
        if (rows.none()) continue;
        for (const Expr equation : newEquations(rows)) offer(implies(condition, equation));
        for (const Expr congruence : rows.count() < enoughRows ? Exprs() : congruencesIn(rows)) {
          if (rowsOf(congruence) != all_) offer(implies(condition, congruence));
        }
        if (isLinear() || rows == all_ || rows.count() < enoughRows ||
            ++polynomialSplits > mostPolynomialSplits)
          continue;
        for (const Expr term : polynomialEquations(rows)) {
          if (rowsOf(isZero(term)) != all_) offer(implies(condition, isZero(term)));
        }
      }
    }
  }

  const Vocabulary& vocabulary_;
  const Visits& visits_;
  Richness richness_;
  Solver& solver_;
  Evaluation evaluation_;
  VisitSet all_;
  VisitSet arrivals_;
  std::map<Expr, std::vector<Integer>> values_;
  ExprSet offered_;
  Exprs guesses_;
};

}  // namespace

Exprs guessesFor(const Vocabulary& vocabulary, const Visits& visits, Richness richness,
                 Solver& solver) {
  return Guesser(vocabulary, visits, richness, solver).run();
}

}  // namespace impcheck::prove
