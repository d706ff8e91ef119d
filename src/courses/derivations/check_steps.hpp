#pragma once

#include <optional>
#include <vector>

#include "language/terms/claim.hpp"
#include "language/tokens/source.hpp"
#include "results/result.hpp"
#include "semantics/rule_files/rule_set.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// How written derivations are checked.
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

/// The method of the result on an outline, unless it is a bare triple.
constexpr std::string_view outlineMethod = "Hoare logic";

/// One derivation of a text, and what became of it.
struct CheckedDerivation {
  enum class Kind : std::uint8_t { Sequence, Tree, Outline };

  Kind kind = Kind::Sequence;
  /// `proved` if every step is right. If one is not, `refuted`, with that step's `line` and with
  /// `notes` on it. `tested` is for a derivation from an arbitrary state.
  Result result;
  /// The first program; empty for an outline.
  Phrase start;
  /// The first state, without the variables that a blank state has.
  NamedNumbers state;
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
                                   const std::vector<std::pair<Var, Integer>>& values);

/// Checks each derivation of `source`. `effort.timeout` bounds the time for all of them; one that
/// is cut short is `unknown`. Throws `InputError`.
std::vector<CheckedDerivation> checkSteps(const Source& source, const StepsOptions& options,
                                          const CheckOptions& effort, Diagnostics& warnings);

}  // namespace impcheck
