#pragma once

#include <array>
#include <span>
#include <vector>

#include "testing/space/case_space.hpp"

namespace impcheck {

/// Every term of a few nodes over the numbers 0 and 1 and the first two variables of a space.
/// A `Var` or a `Num` has one node, so for those sorts "size" is a rank of simplicity. The links
/// of lists do not count, or no construct that has one would be small.
class SmallTerms {
 public:
  static constexpr std::size_t largest = 4;

  /// Adds the terms to `terms`.
  SmallTerms(const CaseSpace& space, Terms& terms);

  /// Simplest first. `size` is from 1 to `largest`.
  const std::vector<TermId>& of(Sort sort, std::size_t size) const {
    return terms_.at(static_cast<std::size_t>(sort)).at(size);
  }

 private:
  void addAssertions(Terms& terms, std::span<const Var> variables, std::size_t size);
  void addWithLists(const CaseSpace& space, Terms& terms, std::size_t size);
  void addCompound(Terms& terms, Node node, std::size_t child, std::size_t nodesLeft,
                   std::vector<TermId>& into) const;

  std::array<std::array<std::vector<TermId>, largest + 1>, 8> terms_;
};

/// The smallest cases of a space, all of them up to some size and in order of size. They meet
/// its `where`, and their terms are added to `terms`.
std::vector<Case> smallestCases(const CaseSpace& space, Terms& terms);

}  // namespace impcheck
