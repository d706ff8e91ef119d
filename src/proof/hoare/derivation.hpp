#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "proof/hoare/rules.hpp"

namespace impcheck {

/// One line of a derivation.
struct DerivationStep {
  /// The name of a rule, or `implication` for a premise of the rule of consequence.
  std::string_view rule;
  /// An implication is written as a triple about `skip`.
  Judgement conclusion;
  /// The places of earlier steps.
  std::vector<std::size_t> premises;

  bool isImplication() const { return rule == "implication"; }
};

/// Premises first. It is a proof if all of its implications are valid.
using HoareDerivation = std::vector<DerivationStep>;

/// A derivation of `{pre} command {post}` in the six rules, and in one for each further construct
/// that it has. The assertions of `command` are used between its commands, and weakest
/// preconditions where it has none.
///
/// Gives nothing if a loop has neither an invariant nor an assertion at the end of its body, if
/// there is a `par` or recursion, or if the derivation would be too long to read.
std::optional<HoareDerivation> derive(Terms& terms, const Settings& settings, TermId pre,
                                      TermId command, TermId post);

/// A numbered line for each step.
std::string print(const Terms& terms, const HoareDerivation& derivation);

}  // namespace impcheck
