#pragma once

#include <tuple>
#include <vector>

#include "testing/generate/assumption.hpp"
#include "testing/shrink/shrinker.hpp"

namespace impcheck {

/// The best case so far, and the one gate through which the shrinking passes improve it.
class ShrinkSearch {
 public:
  /// A node of a binding. A binding's positions are listed parents first.
  struct Position {
    TermId term;
    std::size_t parent;
    std::size_t child;  ///< its place among its parent's children
    std::size_t nodes;
  };

  ShrinkSearch(const CaseSpace& space, Terms& terms, Case failing, const StillFails& stillFails,
               std::size_t effort);

  const CaseSpace& space() const { return space_; }
  Terms& terms() const { return terms_; }
  Assumption& assumption() { return assumption_; }
  const Case& best() const { return best_; }
  bool exhausted() const { return effort_ == 0; }
  /// How many candidates have been accepted.
  std::size_t progress() const { return progress_; }

  /// Applies `edit` to a copy of the best case, and keeps the result if it is smaller and fails.
  template <class Edit>
  bool attempt(Edit edit) {
    if (exhausted()) return false;
    const Terms::Mark mark = terms_.mark();
    Case candidate = best_;
    edit(candidate);
    if (accept(candidate)) return true;
    terms_.release(mark);
    return false;
  }

  /// The positions of a binding in the best case. They change when a candidate is accepted.
  const std::vector<Position>& positions(std::size_t binding) const { return positions_[binding]; }
  /// Puts `replacement` at a position, in a candidate that still has the best case's shape there.
  void replace(Case& candidate, std::size_t binding, std::size_t position, TermId replacement);

 private:
  using Measure = std::tuple<std::size_t, std::size_t, Integer, std::size_t, std::size_t>;
  Measure measure(const Case& candidate) const;
  bool accept(Case& candidate);
  void listPositions();

  const CaseSpace& space_;
  Terms& terms_;
  const StillFails& stillFails_;
  Assumption assumption_;
  std::vector<std::size_t> ranks_;  ///< by slot: a variable's place in the space
  Case best_;
  Measure bestMeasure_;
  std::vector<std::vector<Position>> positions_;
  std::size_t effort_;
  std::size_t progress_ = 0;
};

/// The passes over numbers, in shrink_numbers.cpp.
void shrinkNumbers(ShrinkSearch& search);
void shrinkNumberPairs(ShrinkSearch& search);
void shrinkUnderAssumption(ShrinkSearch& search);

}  // namespace impcheck
