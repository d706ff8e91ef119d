#pragma once

#include "courses/derivation_files/written.hpp"
#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// How written derivations are read and checked.
struct StepsOptions {
  Settings settings;
  bool greedyBodies = false;
  /// The rules to check by, under their own settings. If there are none, and the text names none,
  /// a derivation is right if it is so by the reference or by one of the shipped sets.
  std::vector<const RuleSet*> rules;
  /// Whether the text may have `set` and `rules` lines. It can never name a file.
  bool textChoosesRules = true;
  /// Whether sequences of expressions are checked as reductions in normal order instead.
  bool normalOrder = false;
  /// Whether `→*` may be advised for a step that stands for several.
  bool maySkipSteps = true;
  /// Whether a lone judgement is a tree of one axiom, whatever its arrow.
  bool treesOnly = false;
};

/// Reads the derivations of a text; there is at least one. Throws `InputError`.
std::vector<WrittenDerivation> readDerivations(const Source& source, const StepsOptions& options,
                                               Diagnostics& warnings);

}  // namespace impcheck
