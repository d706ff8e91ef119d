#pragma once

#include "prove/proof.hpp"
#include "prove/study.hpp"

namespace impcheck::prove {

/// A proof whose conditions are still formulas.
struct Argument {
  Proof proof;
  std::vector<Obligation> conditions;
};

/// Puts findings into words. `alignment` is empty unless the programs take turns in a special way.
Argument present(const Claim& claim, const Problem& problem, const Graph& product,
                 Findings findings, std::string method, const std::string& alignment);

/// A loop's head or an action, in backquotes.
std::string placeInWords(const Terms& terms, TermId place);

}  // namespace impcheck::prove
