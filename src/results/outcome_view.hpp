#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace impcheck {

/// Variables with their values, or metavariables with their terms, as text.
using NamedValues = std::vector<std::pair<std::string, std::string>>;

/// How a run ended, ready to be shown.
struct OutcomeView {
  std::string outcome;  ///< `final`, `stuck`, `diverges` or `out-of-fuel`
  std::optional<NamedValues> state;
  std::optional<std::string> value;
  std::string reason;
  /// Where a program has several runs: the choices, tests and assignments of this one.
  std::vector<std::string> schedule;
};

/// `x = 1, y = 2`.
std::string joined(const NamedValues& values);
/// An outcome as the end of a sentence, such as "ends with  x = 1" or "gets stuck: abort".
std::string inWords(const OutcomeView& outcome);

}  // namespace impcheck
