#pragma once

#include <vector>

#include "language/terms/claim.hpp"

namespace impcheck {

/// A way through a program that starts at an assertion, with the guards that it takes.
class Path {
 public:
  explicit Path(TermId start) : start_(start) {}

  /// `command` has no annotations.
  void run(TermId command) { steps_.push_back({command, false}); }
  /// Goes on only where `guard` is true.
  void assume(TermId guard) { steps_.push_back({guard, true}); }

  /// The partial triple that says: every run along this path ends in a state that satisfies `goal`.
  Statement establishes(Terms& terms, TermId goal) const;
  /// The total triple that says: every run on this path reaches its end or turns off it.
  Statement completes(Terms& terms) const;

 private:
  struct Step {
    TermId term;
    bool isGuard;
  };
  TermId commandFrom(Terms& terms, std::size_t first, Kind offPath) const;

  TermId start_;
  std::vector<Step> steps_;
};

}  // namespace impcheck
