#pragma once

#include <set>

#include "proof/algebra/polynomial.hpp"

namespace impcheck::logic {

/// The algebraic consequences of a set of polynomial equations. Each equation that is linear in
/// some atom is solved for that atom. The rest are completed towards a Gröbner basis, for a bounded
/// number of steps.
class Ideal {
 public:
  /// A value, with the indices of the equations that it was derived from.
  struct Derived {
    Fraction value;
    std::set<std::size_t> reasons;
  };

  explicit Ideal(const std::vector<Polynomial>& equations);

  /// A simpler form of `polynomial`, equal to it wherever the `reasons` are zero.
  Derived normalForm(const Polynomial& polynomial);
  /// Polynomials that are zero, and could not be solved for an atom.
  const std::vector<Derived>& basis() const { return basis_; }
  /// The terms that have been handled, as a measure of time.
  std::size_t work() const { return work_; }

 private:
  bool solveOne();
  void complete();
  void eliminate(Derived& target, Expr atom, const Derived& value);
  void reduce(Derived& target);

  std::vector<std::pair<Expr, Derived>> solved_;
  std::vector<Derived> basis_;
  std::size_t work_ = 0;
};

}  // namespace impcheck::logic
