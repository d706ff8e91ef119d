#pragma once

// The passes over the contents of a state: the cells of its arrays, its input and its choices.

#include <vector>

#include "testing/shrink/shrink_search.hpp"

namespace impcheck {

/// The place of a number in a state.
struct StateSite {
  enum class Place : std::uint8_t { Variable, Cell, OtherCells, Input, Choice };

  Place place = Place::Variable;
  Var variable{};
  /// Of the cell, or of the item in its list.
  Integer index;

  Integer valueIn(const State& state) const;
  void put(const Integer& value, State& state, const CaseSpace& space) const;
};

/// The variables that are set, and then all the contents.
std::vector<StateSite> sitesIn(const CaseSpace& space, const State& state);

/// A few numbers that are simpler than `number`, simplest first.
std::vector<Integer> numbersBefore(const Integer& number, bool naturals);

/// Exchanges two cells in every array.
void swapCells(const Integer& one, const Integer& other, State& state, const CaseSpace& space);

/// Drops cells, items of input and choices, and moves cells towards the subscript 0.
Proposals shortenContents(ShrinkSearch& search);

/// Takes out one cell or item of input, and lowers the numbers that may have counted it, such as
/// the length of its array.
Proposals closeGaps(ShrinkSearch& search);

}  // namespace impcheck
