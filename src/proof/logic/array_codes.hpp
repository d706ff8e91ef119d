#pragma once

#include <compare>
#include <map>
#include <vector>

#include "base/integer.hpp"

namespace impcheck::logic {

/// The numbers that stand for the arrays which evaluation has made. Equal arrays get the same one.
/// Every other number stands for an arbitrary array of its own: see `Valuation`.
class ArrayCodes {
 public:
  struct Contents {
    /// The value of all cells but `cells` if `isFilled`, and otherwise the code of an arbitrary
    /// array that has those values.
    Integer base;
    bool isFilled = false;
    std::map<Integer, Integer> cells;

    // NOLINTNEXTLINE(modernize-use-nullptr): it sees the 0 that the compiler compares with
    friend auto operator<=>(const Contents&, const Contents&) = default;
  };

  /// Throws `Intractable` if arrays have come to take too much memory.
  Integer codeOf(Contents contents);
  /// Null for the code of an arbitrary array.
  const Contents* find(const Integer& code) const;

  /// Whether no cell is negative, as under `numbers nat`.
  bool holdNaturals = false;

 private:
  std::map<Contents, std::size_t> places_;
  std::vector<const Contents*> byPlace_;
  std::size_t cells_ = 0;
};

}  // namespace impcheck::logic
