#pragma once

#include <string>

#include "impcheck/impcheck.hpp"
#include "language/messages/diagnostic.hpp"
#include "results/result.hpp"
#include "semantics/runtime/state.hpp"
#include "semantics/runtime/state_text.hpp"
#include "testing/search/options.hpp"

namespace impcheck::v1 {

/// Converts between the public types and those of the product.
struct Internals {
  /// Copies a term into an arena of its own.
  static Term termOf(const Terms& terms, TermId term);
  /// The arena that holds a term, and its node there.
  static const Terms& arenaOf(const Term& term);
  static TermId nodeOf(const Term& term) { return TermId{term.node_}; }

  /// Those of the variables that are set or are arrays, with the input and the output.
  static Store storeOf(const Terms& terms, const impcheck::State& state,
                       const std::vector<Var>& variables);
  /// Puts a number or an array, given as text, in a store.
  static void put(Store& store, const std::string& name, const std::string& text);
  /// The numbers and arrays of a store. It marks the arrays in `terms`, and throws `Error` if
  /// `program` has a name for the other of the two, or a value is negative among the naturals.
  static GivenValues valuesOf(const Store& store, Terms& terms, TermId program,
                              const Settings& settings);
  static Value valueOf(const Array& array, const Settings& settings);
  static Streams streamsOf(const Store& store);
  /// The same number, in the product's own type.
  static impcheck::Integer numberOf(const Integer& value);

  /// The two halves of the options. Each throws `Error` for a bad value.
  static Settings settingsOf(const Options& options);
  static CheckOptions effortOf(const Options& options);
  /// The results as text and as JSON. The text starts with the warnings.
  static Report reportOf(const impcheck::Report& report, const Diagnostics& warnings = {});

  /// Runs `work` on a stack that is deep enough for any term, and turns bad input into `Error`.
  static void guarded(const std::function<void()>& work);
};

}  // namespace impcheck::v1
