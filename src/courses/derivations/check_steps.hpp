#pragma once

#include <optional>
#include <vector>

#include "courses/derivation_files/steps_file.hpp"
#include "language/terms/claim.hpp"
#include "language/tokens/source.hpp"
#include "results/result.hpp"
#include "semantics/rule_files/rule_set.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// The `method` reported for an outline, unless the outline is a bare triple.
constexpr std::string_view outlineMethod = "Hoare logic";

/// The result of checking one derivation of a text.
struct CheckedDerivation {
  enum class Kind : std::uint8_t { Sequence, Tree, Outline };

  Kind kind = Kind::Sequence;
  /// `proved` if every step is right. If one is not, `refuted`, with that step's `line` and with
  /// `notes` on it. `tested` is for a derivation from an arbitrary state.
  Result result;
  /// The first program, with the names that the rules work on; empty for an outline.
  Phrase start;
  /// The first state, without the variables that a blank state has.
  NamedState state;
  std::vector<Integer> input;
  /// Whether that state has some output already.
  bool hasPrinted = false;
  /// Whether it is a whole run: a sequence reaches a final or stuck configuration or repeats one,
  /// and a tree has big steps.
  bool complete = false;
  /// An outline as it was written.
  std::optional<Claim> outline;
  /// For an outline that is refuted only because it leaves something to the prover: what it lacks.
  std::string gap;
  /// Whether a sequence has an arrow such as `→*`, which leaves steps out.
  bool leaps = false;
};

/// The construct at which a run by `rules` stops because they have no rule for it, if there is one.
std::optional<Kind> missingRuleFor(const RuleSet& rules, Terms terms, TermId program,
                                   const GivenValues& values);

/// Checks each derivation of `source`. `effort.timeout` bounds the time for all of them; one that
/// is cut short is `unknown`. Throws `InputError`.
std::vector<CheckedDerivation> checkSteps(const Source& source, const StepsOptions& options,
                                          const CheckOptions& effort, Diagnostics& warnings);

}  // namespace impcheck
