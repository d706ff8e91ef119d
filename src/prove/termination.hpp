#pragma once

#include "prove/certificate.hpp"

namespace impcheck::prove {

/// One reason why some steps are taken only finitely often.
struct Descent {
  enum class Kind : std::uint8_t {
    Ranking,  ///< the terms never rise, and along some steps they fall and are at least `floor`
    Phase,    ///< they never rise, so after a while they either stay or are below `floor`
    Order,    ///< some steps cannot follow each other
  };
  Kind kind = Kind::Ranking;
  /// The first location that it is about.
  std::size_t place = 0;
  /// One term, or one for each kind of step.
  Exprs terms;
  Integer floor;
};

struct TerminationArgument {
  /// In lexicographic order: each is about the steps that the earlier ones left.
  std::vector<Descent> descents;
  std::vector<Obligation> obligations;
};

/// Adds to `argument` why no endless run takes only `edges`, if it finds out.
bool showFinite(const std::vector<Edge>& edges, const Invariants& invariants, Solver& solver,
                TerminationArgument& argument);

}  // namespace impcheck::prove
