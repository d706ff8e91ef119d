#pragma once

#include "proof/strategy/invariant_search.hpp"
#include "proof/strategy/proof.hpp"
#include "proof/strategy/wording.hpp"

namespace impcheck::prove {

/// Why the runs of a product end, for a reader.
struct RankingLines {
  /// By location. Each line is about the steps that the earlier ones leave, and those of the loops
  /// around it.
  std::vector<Rows> rows;
  /// The terms that they show.
  Exprs terms;
};

/// The termination proof may split steps into cases, each with a ranking that is true of that case
/// alone. So its terms are checked again on whole steps, with the language's arithmetic, and only
/// what holds there is reported.
RankingLines rankingLinesOf(const Findings& findings, const Graph& product, Wording& wording,
                            bool naturals);

}  // namespace impcheck::prove
