#pragma once

#include <map>

#include "proof/algebra/polynomial.hpp"

// Finds the equations and congruences that a table of numbers satisfies.
namespace impcheck::logic {

/// The values of some terms, one row for each state.
struct Table {
  Exprs columns;
  std::vector<std::vector<Integer>> rows;
};

struct Equations {
  /// Polynomials that are zero in every row. They generate all others up to the degree reached.
  Exprs vanishing;
  /// The places of the columns that are no linear combination of earlier ones.
  std::vector<std::size_t> independent;
};

/// Finds the equations of `table` by trying monomials in order of degree. Above degree 1 it stops
/// once `mostMonomials` are independent, or the rows are too few to be evidence.
Equations equationsOf(Pool& pool, const Table& table, std::size_t mostDegree,
                      std::size_t mostMonomials);

/// The equations that give a column from `firstSolved` on as a polynomial in those before it.
std::map<std::size_t, Expr> solvedFormsOf(Pool& pool, const Table& table, std::size_t firstSolved,
                                          std::size_t mostDegree, std::size_t mostMonomials);

/// A term that is a multiple of `modulus` in every row.
struct Congruence {
  Expr term;
  Integer modulus;
};
/// Generates the congruences among the given columns, which must be linearly independent.
std::vector<Congruence> congruencesOf(Pool& pool, const Table& table,
                                      const std::vector<std::size_t>& columns);

}  // namespace impcheck::logic
