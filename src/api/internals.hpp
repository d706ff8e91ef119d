#pragma once

#include "impcheck/impcheck.hpp"
#include "language/terms/diagnostic.hpp"
#include "results/result.hpp"
#include "semantics/runtime/state.hpp"
#include "testing/search/options.hpp"

namespace impcheck::v1 {

/// Converts between the public types and those of the product.
struct Internals {
  /// A copy, in an arena of its own.
  static Term termOf(const Terms& terms, TermId term);
  static const Terms& arenaOf(const Term& term);
  static TermId nodeOf(const Term& term) { return TermId{term.node_}; }

  /// The variables that are set.
  static State stateOf(const Terms& terms, const impcheck::State& state,
                       const std::vector<Var>& variables);
  static impcheck::Integer numberOf(const Integer& value);

  static Settings settingsOf(const Options& options);
  static CheckOptions effortOf(const Options& options);
  static Report reportOf(const impcheck::Report& report, const Diagnostics& warnings = {});

  /// Runs `work` on a stack that is deep enough for any term, and turns bad input into `Error`.
  static void guarded(const std::function<void()>& work);
};

}  // namespace impcheck::v1
