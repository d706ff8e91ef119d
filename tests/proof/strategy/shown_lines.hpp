#pragma once

#include <string>

#include "language/terms/claim.hpp"
#include "results/outcome_view.hpp"

namespace impcheck {

struct ShownLinesAudit {
  /// How often a line was evaluated in a state of a run.
  std::size_t evaluations = 0;
  /// The first line that is untrue; empty if none is.
  std::string fault;
};

/// Runs a claim's programs as they were written, and holds the lines of its proof to what the
/// manual says of them. It knows nothing of the prover but that text. Laws, threads, and pairs of
/// programs whose loops do not simply run in step are checked only for the names of their loops.
ShownLinesAudit auditShownLines(const Claim& claim, const NamedValues& proof, std::uint64_t seed);

}  // namespace impcheck
