#include "semantics/rule_files/shipped.hpp"

#include <array>

#include "language/messages/suggestion.hpp"
#include "semantics/rule_files/rule_file.hpp"

namespace impcheck {
namespace {

constexpr auto shipped = std::to_array<std::pair<std::string_view, std::string_view>>({
#include <shipped_rules.inc>
});

}  // namespace

std::vector<std::string_view> shippedRuleNames() {
  std::vector<std::string_view> names;
  names.reserve(shipped.size());
  for (const auto& entry : shipped) names.push_back(entry.first);
  return names;
}

RuleSet shippedRules(const std::string& name, const Settings& settings) {
  Diagnostics warnings;
  for (const auto& [known, text] : shipped) {
    if (known == name) return readRules(Source(name, text), settings, warnings);
  }
  throw InputError(unknownWord("rule file or shipped rule set", name, shippedRuleNames()));
}

}  // namespace impcheck
