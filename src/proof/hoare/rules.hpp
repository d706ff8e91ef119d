#pragma once

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "language/terms/claim.hpp"
#include "proof/hoare/flow.hpp"

namespace impcheck {

/// `{pre} command {post}`.
Statement partialTriple(TermId pre, TermId command, TermId post);

/// What a triple about `skip` says. It is not `pre => post`, which gets stuck where `pre` does.
std::string printImplication(const Terms& terms, const Statement& triple);

/// A partial triple that also has postconditions for abrupt endings. It says nothing of a way that
/// is missing, and `halt` has no part in `post`.
struct Judgement : Statement {
  // NOLINTNEXTLINE(google-explicit-constructor): a plain triple is a judgement
  Judgement(const Statement& triple, std::map<Way, TermId> otherwise = {})
      : Statement(triple), abrupt(std::move(otherwise)) {}

  std::map<Way, TermId> abrupt;
};

/// Such as `{A} c {B}, break {B'}`.
std::string print(const Terms& terms, const Judgement& judgement);

/// What the letters of the proof rules stand for. Each rule uses some of them.
struct RuleLetters {
  TermId A, B, A2, B2;  // NOLINT(readability-identifier-naming): as in the textbooks
  Var x;
  TermId a, b, c1, c2;
  Settings settings = {};
};

/// One use of a rule. An implication among the premises is written as a triple about `skip`.
struct RuleInstance {
  std::vector<Judgement> premises;
  Judgement conclusion;
};

struct HoareRule {
  std::string_view name;
  RuleInstance (*instance)(Terms& terms, const RuleLetters& letters);
  /// The `with` word of its construct; null in the core.
  bool Extensions::*extension = nullptr;
};

/// The six rules of partial correctness: skip, assignment, sequence, if, while and consequence.
/// After them come rules for the wider language.
std::vector<HoareRule> hoareRules();

}  // namespace impcheck
