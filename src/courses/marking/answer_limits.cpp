#include "courses/marking/answer_limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// With every sequence nested to the right, and `-3` for `-(3)`.
TermId regrouped(Terms& terms, TermId term, bool dropSkips) {
  return rebuild(terms, term, [&](TermId id, const Node& node) {
    if (node.kind() == Kind::Neg && terms.kind(node.first()) == Kind::Num) {
      const Integer value = terms.valueOf(terms[node.first()]);
      if (!value.isNegative()) return terms.number(-value);
    }
    if (node.kind() != Kind::Seq) return reuseOrAdd(terms, id, node);
    if (dropSkips && terms.kind(node.first()) == Kind::Skip) return node.second();
    if (dropSkips && terms.kind(node.second()) == Kind::Skip) return node.first();
    std::vector<TermId> commands = commandsOf(terms, node.first());
    commands.push_back(node.second());
    return sequenceOf(terms, commands);
  });
}

}  // namespace

std::optional<Mark> breachOf(const AnswerLimits& limits, const Claim& claim,
                             std::span<const TermId> parts) {
  std::set<std::string, std::less<>> used;
  std::set<std::string_view> loops;
  std::size_t nodes = 0;
  for (const TermId part : parts) {
    forEachNode(claim.terms, part, [&](TermId, const Node& node) {
      // Among the naturals `-1` is no numeral, so its sign is an operator.
      if (claim.settings.naturals && node.kind() == Kind::Num &&
          claim.terms.valueOf(node).isNegative())
        used.emplace(spellingOf(Kind::Neg));
      used.emplace(spellingOf(node.kind()));
      if (isLoop(node.kind())) loops.insert(spellingOf(node.kind()));
      ++nodes;
    });
  }
  const auto lists = [](const std::vector<std::string>& words, std::string_view word) {
    return std::find(words.begin(), words.end(), word) != words.end();
  };
  for (const std::string& word : used) {
    // Whoever forbids `while` means loops, unless the task is about the other kind.
    const bool otherLoop = word != "while" && loops.contains(word) &&
                           lists(limits.forbidden, "while") && !lists(limits.required, word);
    if (otherLoop) return Mark{Standing::Wrong, "the task forbids loops"};
    if (lists(limits.forbidden, word)) {
      return Mark{Standing::Wrong, fmt::format("the task forbids `{}`", word)};
    }
  }
  for (const std::string& word : limits.required) {
    if (!used.contains(word)) {
      return Mark{Standing::Wrong, fmt::format("the task requires `{}`", word)};
    }
  }
  if (!limits.nodes || nodes <= *limits.nodes) return {};
  return Mark{Standing::Wrong,
              fmt::format("the task allows at most {} nodes", *limits.nodes),
              {{"size", fmt::format("{} nodes: each numeral, variable read, operator, command and "
                                    "`;` counts one",
                                    withCommas(nodes))}}};
}

bool sameButForGrouping(Terms& terms, TermId left, TermId right) {
  return sameTerm(terms, regrouped(terms, left, false), regrouped(terms, right, false));
}

bool sameButForPadding(Terms& terms, TermId left, TermId right) {
  return sameTerm(terms, regrouped(terms, left, true), regrouped(terms, right, true));
}

}  // namespace impcheck
