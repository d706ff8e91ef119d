#include "courses/derivations/shipped_labels.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "semantics/rule_files/rule_set.hpp"
#include "semantics/rule_files/shipped.hpp"

namespace impcheck {
namespace {

/// Whether one of `kinds` is the construct of `term`, or of a part of it that runs next.
bool runsNext(const Terms& terms, TermId term, const std::set<Kind>& kinds) {
  const Node node = terms[term];
  if (kinds.contains(node.kind())) return true;
  // Shipped rules do not say what runs next in the other constructs, or what they unfold to.
  if (!isInRuleFiles(node.kind())) return true;
  for (std::size_t i = 0; i < arity(node.kind()); ++i) {
    const bool isNext = terms.sortOf(node.child(i)) != Sort::Com || node.kind() == Kind::Par ||
                        (node.kind() == Kind::Seq && i == 0);
    if (isNext && runsNext(terms, node.child(i), kinds)) return true;
  }
  return false;
}

}  // namespace

bool ShippedLabels::isForAnotherConstruct(const std::string& name, const Terms& terms,
                                          TermId term) {
  if (constructs_.empty()) {
    for (const std::string_view shipped : shippedRuleNames()) {
      const RuleSet rules = shippedRules(std::string(shipped), {});
      for (const Construct& row : signature()) {
        for (const std::uint32_t plan : rules.plansFor[row.kind])
          constructs_[rules.headings[rules.plans[plan].heading].name].insert(row.kind);
      }
    }
  }
  std::string plain = lowerCase(name);
  std::ranges::replace_if(
      plain, [](char c) { return c == '_' || c == ' '; }, '-');
  const auto known = constructs_.find(plain);
  return known != constructs_.end() && !runsNext(terms, term, known->second);
}

}  // namespace impcheck
