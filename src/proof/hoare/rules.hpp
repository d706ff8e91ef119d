#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "language/terms/claim.hpp"

namespace impcheck {

/// `{pre} command {post}`.
Statement partialTriple(TermId pre, TermId command, TermId post);

/// What a triple about `skip` says. It is not `pre => post`, which gets stuck where `pre` does.
std::string printImplication(const Terms& terms, const Statement& triple);

/// What the letters of the proof rules stand for. Each rule uses some of them.
struct RuleLetters {
  TermId A, B, A2, B2;  // NOLINT(readability-identifier-naming): as in the textbooks
  Var x;
  TermId a, b, c1, c2;
};

/// One use of a rule. An implication among the premises is written as a triple about `skip`.
struct RuleInstance {
  std::vector<Statement> premises;
  Statement conclusion;
};

struct HoareRule {
  std::string_view name;
  RuleInstance (*instance)(Terms& terms, const RuleLetters& letters);
};

/// The six rules of partial correctness: skip, assignment, sequence, if, while and consequence.
std::vector<HoareRule> hoareRules();

}  // namespace impcheck
