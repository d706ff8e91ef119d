#pragma once

#include "semantics/rule_files/alphabet.hpp"
#include "semantics/rule_files/rule_lines.hpp"

namespace impcheck {

/// The context that all rules of one file share while they are read.
struct RuleContext {
  const Source& source;
  const Alphabet& alphabet;
  Style style;
  Diagnostics& warnings;
};

/// Reads the lines under a rule's heading: one rule for each choice of operators for its operator
/// letters. `body` must not be empty. Throws `InputError`.
std::vector<Rule> parseRule(const RuleContext& context, TokenSpan body);

/// Reads what follows `final`: configurations, and conditions that hold for each of them.
std::vector<Rule> parseFinals(const RuleContext& context, TokenSpan body);

}  // namespace impcheck
