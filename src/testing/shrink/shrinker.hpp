#pragma once

#include <functional>
#include <optional>

#include "testing/shrink/shrink_search.hpp"

namespace impcheck {

/// The lazy sequence of cases that are smaller than a given one, boldest first. Bindings and state
/// shrink together, and every candidate meets the space's `where` and `assume`.
///
/// Smaller means, in this order: fewer nodes, fewer arrays that are not 0 almost everywhere, fewer
/// variables, cells and items of input with a value, numbers nearer to zero, simpler operators,
/// earlier names, fewer choices.
class ShrinkCandidates {
 public:
  /// The sequence ends early once `effort` smaller cases have been considered.
  ShrinkCandidates(const CaseSpace& space, Terms& terms, Case start, std::size_t effort);
  ShrinkCandidates(const ShrinkCandidates&) = delete;
  ShrinkCandidates& operator=(const ShrinkCandidates&) = delete;

  /// The next candidate, or null at the end. Its terms last until the next call.
  const Case* next();
  /// Keeps the latest candidate. The sequence goes on from the same pass, with cases smaller still.
  void accept();
  /// The candidate that was accepted last, or else the start.
  const Case& best() const { return search_.best(); }

 private:
  ShrinkSearch search_;
  Proposals proposals_;
  std::optional<Case> offered_;
  std::size_t effort_;
};

/// Whether a case still shows what is being shrunk. It may add terms, but must not release any.
using StillFails = std::function<bool(const Case&)>;

/// Accepts each of the `ShrinkCandidates` of `failing` that still fails, and returns the last.
/// Calls `stillFails` at most `effort` times.
Case shrink(const CaseSpace& space, Terms& terms, Case failing, const StillFails& stillFails,
            std::size_t effort);

}  // namespace impcheck
