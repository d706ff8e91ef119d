#pragma once

#include <map>

#include "language/terms/claim.hpp"

namespace impcheck::prove {

/// Which metavariables may read and write a variable, with a bit for each place in `given`.
struct Access {
  std::uint64_t readers = 0;
  std::uint64_t writers = 0;
};

/// One case of a law: which `Var`s coincide, and who may touch what. Each instance that meets the
/// `where` conditions is covered by some aliasing case.
struct AliasingCase {
  /// For each variable that the claim names: the one that stands for it.
  std::map<Var, Var> representative;
  /// For each representative.
  std::map<Var, Access> access;
  /// All other variables fall into regions, each of which is treated as a single variable.
  std::vector<Access> regions;
};

/// Empty if no instance meets the `where` conditions. Throws `Intractable` at too many cases.
std::vector<AliasingCase> aliasingCasesOf(const Claim& claim);

/// The one aliasing case of some terms without metavariables.
AliasingCase aliasingOf(const Terms& terms, const std::vector<TermId>& roots);

}  // namespace impcheck::prove
