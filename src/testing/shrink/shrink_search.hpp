#pragma once

#include <tuple>
#include <vector>

#include "testing/shrink/lazy_sequence.hpp"
#include "testing/space/assumption.hpp"

namespace impcheck {

/// What a shrinking pass yields: edited drafts of the best case. They need not be smaller or meet
/// `where` and `assume`, since `ShrinkCandidates` leaves out those that do not.
using Proposals = LazySequence<Case>;

/// The state that the shrinking passes share: the best case so far, and the order on cases.
class ShrinkSearch {
 public:
  /// A node of a binding. A binding's positions are listed parents first.
  struct Position {
    TermId term;
    std::size_t parent;
    std::size_t child;  ///< its place among its parent's children
    std::size_t nodes;
  };

  /// Starts from `start`, whose bindings are in `terms`.
  ShrinkSearch(const CaseSpace& space, Terms& terms, Case start);

  const CaseSpace& space() const { return space_; }
  Terms& terms() const { return terms_; }
  Assumption& assumption() { return assumption_; }
  /// The case that was accepted last, or else the start.
  const Case& best() const { return best_; }
  /// How many proposals have been accepted.
  std::size_t progress() const { return progress_; }
  /// Whether the latest proposal was accepted.
  bool accepted() const { return accepted_; }

  /// A copy of the best case, to be edited and proposed. Terms that are added from now on are
  /// released if it is rejected.
  Case draft();
  /// Whether a proposal comes before the best case in the order of shrinking.
  bool isSmaller(const Case& proposal) const { return measure(proposal) < bestMeasure_; }
  /// Whether a proposal is well formed, and meets the space's `where` and `assume`.
  bool isInSpace(const Case& proposal);
  /// Makes the latest proposal the best case.
  void accept(Case proposal);
  /// Releases the terms of the latest proposal.
  void reject() { terms_.release(draftMark_); }
  /// Yields `proposals` up to the first that is accepted. The rest were meant for the old case.
  Proposals untilAccepted(Proposals proposals) const;

  /// The positions of a binding in the best case. They change when a proposal is accepted.
  const std::vector<Position>& positions(std::size_t binding) const { return positions_[binding]; }
  /// Puts `replacement` at a position, in a draft that still has the best case's shape there.
  void replace(Case& candidate, std::size_t binding, std::size_t position, TermId replacement);

 private:
  using Measure =
      std::tuple<std::size_t, std::size_t, std::size_t, Integer, std::size_t, std::size_t, Integer>;
  Measure measure(const Case& candidate) const;
  void listPositions();

  const CaseSpace& space_;
  Terms& terms_;
  Assumption assumption_;
  std::vector<std::size_t> ranks_;  ///< by slot: a name's place among its like in the space
  Case best_;
  Measure bestMeasure_;
  std::vector<std::vector<Position>> positions_;
  Terms::Mark draftMark_;
  std::size_t progress_ = 0;
  bool accepted_ = false;
};

}  // namespace impcheck
