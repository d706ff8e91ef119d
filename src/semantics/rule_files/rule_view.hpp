#pragma once

#include <string>
#include <vector>

namespace impcheck {

/// An inference rule in the words of its file, but with `⟨ ⟩` around each configuration.
struct RuleView {
  std::string name;
  std::vector<std::string> premises;
  std::string conclusion;
  std::vector<std::string> conditions;
};

struct RuleSetView {
  std::string name;
  /// What follows `given`, and the configurations that follow `final`.
  std::vector<std::string> letters;
  std::vector<std::string> finals;
  std::vector<RuleView> rules;
};

}  // namespace impcheck
