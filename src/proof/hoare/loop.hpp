#pragma once

#include <optional>
#include <span>
#include <vector>

#include "proof/hoare/flow.hpp"

namespace impcheck {

/// A loop with its annotations, if it has any.
struct Loop {
  TermId written = noTerm;
  /// The loop under the annotations.
  TermId bare = noTerm;
  /// Its command, or its list of guarded ones.
  TermId body = noTerm;
  TermId invariant = noTerm;
  TermId variant = noTerm;
  std::size_t line = 0;  ///< 0 unless it has an invariant or a variant
  /// Whether it is a `for`, whose range takes the place of a variant.
  bool counts = false;
};

/// Whether a command is a loop, perhaps with annotations.
bool isPlainLoop(const Terms& terms, TermId command);
/// Requires a command for which `isPlainLoop` holds.
Loop loopAt(const Terms& terms, TermId command);

/// Any loop in one form. After `start` comes its head, where its invariant holds. A round is the
/// body of an arm whose guard is true, and then `step`. The loop ends if there is no such arm, or
/// if `until` is true after a round. Parts that a loop lacks are `noTerm`.
struct Rounds {
  struct Arm {
    TermId guard = noTerm;
    TermId body = noTerm;
  };
  TermId start = noTerm;
  std::vector<Arm> arms;
  TermId step = noTerm;
  TermId until = noTerm;

  std::vector<TermId> guards() const;
};
/// Nothing if the loop does not have that form. A `for` reads its bound before each round.
std::optional<Rounds> roundsOf(Terms& terms, const Loop& loop);
/// The arms of a list of guarded commands.
std::vector<Rounds::Arm> armsOf(const Terms& terms, TermId list);

/// What a `for` tells of its counter without an invariant. It says nothing of a bound that the loop
/// may change, and nothing at all if the body may change the counter.
struct CounterBounds {
  /// These hold at the head, unless `beyond` does when the loop is reached.
  std::vector<TermId> atHead;
  /// These hold throughout the body.
  std::vector<TermId> inBody;
  /// That the counter is more than one past the last value; `noTerm` if that is of no concern.
  TermId beyond = noTerm;
  bool endsLoop = false;
};
CounterBounds counterBoundsOf(Terms& terms, const Settings& settings, const Flow& flow,
                              const Loop& loop, const Rounds& rounds);
/// Whether it matters that a `for` reads its bound only once.
bool keepsItsBound(const Terms& terms, const Settings& settings, const Flow& flow,
                   const Loop& loop);
/// The same `for` and annotations, with another first or last value.
Loop withRange(Terms& terms, const Loop& loop, TermId first, TermId last);

/// Whether conditions can be made for the loop's variant. Without an invariant, an assignment saves
/// the variant's old value, so the variant must be a program expression.
bool hasUsableVariant(const Terms& terms, const Loop& loop);

/// Whether every way through the body of a loop to its next round meets an assertion or an
/// invariant.
bool cutsEveryPath(const Terms& terms, TermId body);

/// `command`, which has no annotations, annotated with what holds at the test of each loop, in the
/// order in which the loops start. A loop whose invariant is `noTerm` or missing gets none.
TermId withInvariants(Terms& terms, TermId command, std::span<const TermId> invariants);

}  // namespace impcheck
