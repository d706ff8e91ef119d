#include "proof/algebra/relations.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "base/full_product.hpp"
#include "proof/logic/build.hpp"

namespace impcheck::logic {
namespace {

// Elimination runs modulo a prime, where numbers cannot grow. What it finds is then turned into
// fractions and checked exactly.
constexpr std::uint64_t prime = (std::uint64_t{1} << 61) - 1;
using Residues = std::vector<std::uint64_t>;

std::uint64_t times(std::uint64_t a, std::uint64_t b) {
  const FullProduct wide = fullProduct(a, b);
  const std::uint64_t sum = (wide.low & prime) + (wide.high << 3 | wide.low >> 61);
  return sum >= prime ? sum - prime : sum;
}

std::uint64_t inverse(std::uint64_t a) {
  std::uint64_t result = 1;
  for (std::uint64_t exponent = prime - 2; exponent > 0; exponent /= 2, a = times(a, a)) {
    if (exponent % 2 == 1) result = times(result, a);
  }
  return result;
}

void subtractMultiple(Residues& from, const Residues& other, std::uint64_t factor) {
  for (std::size_t i = 0; i < other.size(); ++i) {
    const std::uint64_t part = times(other[i], factor);
    from[i] = from[i] >= part ? from[i] - part : from[i] + prime - part;
  }
}

/// The fraction with a small denominator that has this residue, by Euclid's algorithm.
std::pair<Integer, Integer> fractionOf(std::uint64_t residue) {
  constexpr std::int64_t mostDenominator = 1 << 16;
  auto previous = std::pair<std::int64_t, std::int64_t>(prime, 0);
  auto current = std::pair<std::int64_t, std::int64_t>(residue, 1);
  while (current.first != 0) {
    const std::int64_t factor = previous.first / current.first;
    if (factor > mostDenominator) break;
    const std::pair next(previous.first % current.first, previous.second - factor * current.second);
    if (std::abs(next.second) > mostDenominator) break;
    previous = std::exchange(current, next);
  }
  return {current.second < 0 ? -current.first : current.first, std::abs(current.second)};
}

/// The Buchberger-Möller algorithm. If a monomial's values are a linear combination of those of
/// earlier monomials, that is an equation, and the monomial's multiples can be skipped.
class Elimination {
 public:
  Elimination(Pool& pool, const Table& table) : pool_(pool), table_(table) {
    for (std::size_t column = 0; column < table.columns.size(); ++column) {
      Residues& values = columns_.emplace_back();
      for (const auto& row : table.rows) {
        const Integer residue =
            row[column].remainder(static_cast<std::int64_t>(prime), Rounding::Euclid);
        values.push_back(static_cast<std::uint64_t>(residue.smallValue()));
      }
    }
  }

  /// Looks only at the first `width` columns.
  Equations run(std::size_t width, std::size_t mostDegree, std::size_t mostMonomials) {
    consider({});
    for (std::size_t next = 0; next < free_.size() && free_[next].size() < mostDegree; ++next) {
      const Places base = free_[next];
      for (std::size_t column = base.empty() ? 0 : base.back(); column < width; ++column) {
        const bool tooFewRows = 4 * free_.size() + 12 > 3 * table_.rows.size();
        if (!base.empty() && (free_.size() >= mostMonomials || tooFewRows)) return found_;
        Places monomial = base;
        monomial.push_back(column);
        const bool redundant = std::ranges::any_of(leading_, [&](const Places& a) {
          return std::includes(monomial.begin(), monomial.end(), a.begin(), a.end());
        });
        if (!redundant) consider(monomial);
      }
    }
    return found_;
  }

  /// After `run`: the equation of a further column, if the monomials so far give it.
  std::optional<Expr> solve(std::size_t column) {
    const std::size_t known = found_.vanishing.size();
    if (consider({column})) {
      pivots_.pop_back();
      free_.pop_back();
    }
    return found_.vanishing.size() > known ? std::optional(found_.vanishing.back()) : std::nullopt;
  }

 private:
  using Places = std::vector<std::size_t>;
  struct Pivot {
    std::size_t row;
    Residues values;
    Residues combination;  ///< of the monomials in `free_`
  };

  /// Returns true if the monomial is independent of earlier ones. Otherwise records its equation.
  bool consider(const Places& monomial) {
    Pivot next{0, Residues(table_.rows.size(), 1), Residues(free_.size() + 1)};
    next.combination.back() = 1;
    for (const std::size_t column : monomial) {
      for (std::size_t row = 0; row < next.values.size(); ++row)
        next.values[row] = times(next.values[row], columns_[column][row]);
    }
    for (const Pivot& pivot : pivots_) {
      const std::uint64_t factor = next.values[pivot.row];
      if (factor == 0) continue;
      subtractMultiple(next.values, pivot.values, factor);
      subtractMultiple(next.combination, pivot.combination, factor);
    }
    while (next.row < next.values.size() && next.values[next.row] == 0) ++next.row;
    if (next.row == next.values.size()) {
      leading_.push_back(monomial);
      record(monomial, next.combination);
      return false;
    }
    const std::uint64_t scale = inverse(next.values[next.row]);
    for (Residues* part : {&next.values, &next.combination}) {
      for (std::uint64_t& value : *part) value = times(value, scale);
    }
    pivots_.push_back(std::move(next));
    free_.push_back(monomial);
    if (monomial.size() == 1) found_.independent.push_back(monomial[0]);
    return true;
  }

  void record(const Places& leading, const Residues& combination) {
    std::vector<std::pair<const Places*, Integer>> terms;
    Integer denominator = 1;
    for (const std::uint64_t residue : combination) {
      const Integer own = fractionOf(residue).second;
      denominator = denominator * own.quotient(gcd(own, denominator));
    }
    for (std::size_t i = 0; i < combination.size(); ++i) {
      if (combination[i] == 0) continue;
      const auto [top, bottom] = fractionOf(combination[i]);
      terms.emplace_back(i < free_.size() ? &free_[i] : &leading,
                         top * denominator.quotient(bottom));
    }
    for (const auto& row : table_.rows) {
      Integer total;
      for (const auto& [monomial, coefficient] : terms) {
        Integer value = coefficient;
        for (const std::size_t column : *monomial) value = value * row[column];
        total = total + value;
      }
      if (!total.isZero()) return;
    }
    Expr total = pool_.number(0);
    for (const auto& [monomial, coefficient] : terms) {
      Expr value = pool_.number(coefficient);
      for (const std::size_t column : *monomial) value = value * table_.columns[column];
      total = total + value;
    }
    found_.vanishing.push_back(total);
  }

  Pool& pool_;
  const Table& table_;
  std::vector<Residues> columns_;
  std::vector<Places> free_;
  std::vector<Places> leading_;
  std::vector<Pivot> pivots_;
  Equations found_;
};

using Vector = std::vector<Integer>;

void subtractMultiple(Vector& from, const Vector& other, const Integer& factor) {
  for (std::size_t i = 0; i < from.size(); ++i) from[i] = from[i] - other[i] * factor;
}

/// Adds a vector to a lattice whose basis is upper triangular, and keeps its entries small.
void insert(std::vector<Vector>& basis, Vector vector) {
  for (std::size_t i = 0; i < basis.size(); ++i) {
    while (!vector[i].isZero()) {
      subtractMultiple(basis[i], vector, basis[i][i].quotient(vector[i]));
      std::swap(basis[i], vector);
    }
  }
  for (std::size_t i = 0; i < basis.size(); ++i) {
    for (std::size_t above = 0; above < i && !basis[i][i].isZero(); ++above)
      subtractMultiple(basis[above], basis[i], basis[above][i].quotient(basis[i][i]));
  }
}

}  // namespace

Equations equationsOf(Pool& pool, const Table& table, std::size_t mostDegree,
                      std::size_t mostMonomials) {
  return Elimination(pool, table).run(table.columns.size(), mostDegree, mostMonomials);
}

std::map<std::size_t, Expr> solvedFormsOf(Pool& pool, const Table& table, std::size_t firstSolved,
                                          std::size_t mostDegree, std::size_t mostMonomials) {
  Elimination elimination(pool, table);
  elimination.run(firstSolved, mostDegree, mostMonomials);
  std::map<std::size_t, Expr> forms;
  for (std::size_t column = firstSolved; column < table.columns.size(); ++column) {
    if (const auto equation = elimination.solve(column)) forms[column] = *equation;
  }
  return forms;
}

std::vector<Congruence> congruencesOf(Pool& pool, const Table& table,
                                      const std::vector<std::size_t>& columns) {
  const std::size_t width = columns.size();
  std::vector<Vector> basis(width, Vector(width));
  for (const auto& row : table.rows) {
    Vector difference;
    for (const std::size_t column : columns)
      difference.push_back(row[column] - table.rows[0][column]);
    insert(basis, std::move(difference));
  }
  Integer determinant = 1;
  for (std::size_t i = 0; i < width; ++i) determinant = determinant * basis[i][i].abs();
  if (determinant <= 1) return {};

  // A vector is in the lattice if its product with each column of the basis's inverse is whole.
  std::vector<Congruence> congruences;
  for (std::size_t last = 0; last < width; ++last) {
    Vector weights(width);
    Integer common = determinant;
    for (std::size_t i = last + 1; i-- > 0;) {
      Integer rest = i == last ? determinant : Integer();
      for (std::size_t j = i + 1; j <= last; ++j) rest = rest - basis[i][j] * weights[j];
      weights[i] = rest.quotient(basis[i][i]);
      common = gcd(common, weights[i]);
    }
    const Integer modulus = determinant.quotient(common);
    if (modulus == 1) continue;
    LinearForm form;
    for (std::size_t i = 0; i <= last; ++i) {
      const Integer weight = weights[i].quotient(common).remainder(modulus, Rounding::Euclid);
      form.add(table.columns[columns[i]], weight);
      form.constant = form.constant - weight * table.rows[0][columns[i]];
    }
    form.constant = form.constant.remainder(modulus, Rounding::Euclid);
    congruences.push_back({linear(pool, std::move(form)), modulus});
  }
  return congruences;
}

}  // namespace impcheck::logic
