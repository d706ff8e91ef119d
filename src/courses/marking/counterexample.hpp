#pragma once

#include <optional>

#include "language/terms/claim.hpp"
#include "results/marks.hpp"
#include "testing/search/case_checker.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// What one given input shows about a claim.
struct Replay {
  /// `Discarded` if the input is not one that the claim speaks of.
  Finding finding = Finding::Discarded;
  /// The runs, unless the input was discarded.
  std::optional<Witness> witness;
};

enum class ReplayAim : std::uint8_t {
  Verify,  ///< spend as much fuel as `run` would, and keep the input as it is
  Refute,  ///< spend less, and shrink the state if the claim fails there
};

/// Runs a claim on an input that was found, or written, elsewhere. Variables that the claim lacks
/// are left out.
Replay replayCounterexample(const Claim& claim, const Counterexample& input, ReplayAim aim,
                            const CheckOptions& options);

inline Counterexample counterexampleOf(const Witness& witness) {
  return {witness.bindings, witness.state, witness.input, witness.choices};
}

/// A total order in which shorter terms, fewer variables and numbers nearer 0 come first.
bool isSimpler(const Counterexample& a, const Counterexample& b);

}  // namespace impcheck
