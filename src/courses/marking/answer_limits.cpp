#include "courses/marking/answer_limits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "courses/submissions/construct_words.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"
#include "language/tokens/token_reader.hpp"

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

using Words = std::set<std::string, std::less<>>;

bool listsWord(const std::vector<std::string>& words, std::string_view word) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

/// The procedures that a term calls.
std::set<Var> calleesOf(const Terms& terms, TermId term) {
  std::set<Var> callees;
  forEachNode(terms, term, [&](TermId, const Node& node) {
    if (node.kind() == Kind::Invocation) callees.insert(node.var());
  });
  return callees;
}

/// Whether a call in `parts` may lead to a call of the procedure in which it stands.
bool isRecursive(const Claim& claim, std::span<const TermId> parts) {
  const Terms& terms = claim.terms;
  std::set<TermId> ownCalls;
  for (const TermId part : parts) {
    forEachNode(terms, part, [&](TermId id, const Node& node) {
      if (node.kind() == Kind::Invocation) ownCalls.insert(id);
    });
  }
  if (ownCalls.empty()) return false;
  for (const TermId written : claim.statement.sides()) {
    std::map<Var, std::set<Var>> callees;
    std::vector<std::pair<Var, Var>> ownEdges;
    forEachNode(terms, written, [&](TermId, const Node& node) {
      if (node.kind() != Kind::Declaration) return;
      const TermId body = bodyOf(terms, node);
      callees[node.var()].merge(calleesOf(terms, body));
      forEachNode(terms, body, [&](TermId id, const Node& call) {
        if (ownCalls.contains(id)) ownEdges.emplace_back(node.var(), call.var());
      });
    });
    for (const auto& [caller, callee] : ownEdges) {
      std::set<Var> reached{callee};
      for (std::vector<Var> open{callee}; !open.empty();) {
        const Var next = open.back();
        open.pop_back();
        for (const Var further : callees[next]) {
          if (reached.insert(further).second) open.push_back(further);
        }
      }
      if (reached.contains(caller)) return true;
    }
  }
  return false;
}

std::set<Kind> kindsIn(const Claim& claim, std::span<const TermId> parts) {
  std::set<Kind> kinds;
  for (const TermId part : parts) {
    forEachNode(claim.terms, part, [&](TermId, const Node& node) {
      // Among the naturals `-1` is no numeral, so its sign is an operator.
      if (claim.settings.naturals && node.kind() == Kind::Num &&
          claim.terms.valueOf(node).isNegative())
        kinds.insert(Kind::Neg);
      kinds.insert(node.kind());
    });
  }
  return kinds;
}

/// The links that only hold a command together have no sign of their own, and do not count.
std::size_t nodesIn(const Terms& terms, std::span<const TermId> parts) {
  std::size_t nodes = 0;
  for (const TermId part : parts) {
    forEachNode(terms, part, [&](TermId, const Node& node) {
      nodes += sortOf(node.kind()) == Sort::Part ? 0 : 1;
    });
  }
  return nodes;
}

/// How many nodes are of the row with this name.
std::size_t countOf(std::string_view name, const Terms& terms, std::span<const TermId> parts) {
  std::size_t count = 0;
  for (const TermId part : parts) {
    forEachNode(terms, part, [&](TermId, const Node& node) {
      count += constructOf(node.kind()).name == name ? 1 : 0;
    });
  }
  return count;
}

bool asksForProcedures(const AnswerLimits& limits) {
  return std::ranges::any_of(limits.required, [](const std::string& word) {
    return word == recursionWord || word == "proc" || word == "call" || word == "procedures";
  });
}

}  // namespace

std::size_t whilesFromFor(const Source& answer, const Terms& terms, std::span<const TermId> parts) {
  if (terms.knows("for")) return 0;  // it is a variable
  const std::vector<Token> tokens = tokenize(answer.text());
  const auto written =
      static_cast<std::size_t>(std::ranges::count_if(tokens, [&](const Token& token) {
        return answer.text().substr(token.offset, token.length) == "for";
      }));
  const std::size_t kept = countOf("for", terms, parts) + countOf("downto", terms, parts);
  return std::min(written - std::min(written, kept), countOf("while", terms, parts));
}

bool isRequired(const AnswerLimits& limits, Kind kind) {
  return std::ranges::any_of(
      wordsFor(kind), [&](const std::string& word) { return listsWord(limits.required, word); });
}

std::string doubtAbout(const AnswerLimits& limits, const Claim& claim,
                       std::span<const TermId> parts) {
  // Each row of the signature here can do the work of what the word beside it forbids.
  constexpr std::array<std::pair<std::string_view, std::string_view>, 14> standIns{
      {{"min", "if"},
       {"max", "if"},
       {"abs", "if"},
       {"abs", "-"},
       {"pow", "*"},
       {"even", "%"},
       {"odd", "%"},
       {"gcd", "%"},
       {"assert", "abort"},
       {"if-fi", "abort"},
       {"if-fi", "[]"},
       {"do-od", "[]"},
       {"havoc", "[]"},
       {"for", ":="}}};
  for (const Kind kind : kindsIn(claim, parts)) {
    const Construct& row = constructOf(kind);
    for (const auto& [name, word] : standIns) {
      if (name == row.name && listsWord(limits.forbidden, word) && !isRequired(limits, kind) &&
          !(claim.settings.with.*row.extension)) {
        return fmt::format("it works, but its `{}` may stand in for the forbidden `{}`",
                           spellingOf(kind), word);
      }
    }
  }
  if (listsWord(limits.forbidden, "while") && !asksForProcedures(limits) &&
      isRecursive(claim, parts))
    return "it works, but its recursion may stand in for the forbidden `while`";
  return "";
}

std::optional<Mark> breachOf(const AnswerLimits& limits, const Claim& claim,
                             std::span<const TermId> parts, bool hasProcedures,
                             std::size_t whilesFromFor) {
  // Whoever forbids `while` means loops, unless the task is about another kind.
  const bool forbidsLoops = listsWord(limits.forbidden, "while");
  const bool recurs = isRecursive(claim, parts);
  Words used;
  Words barred;
  Words otherLoops;
  std::set<Kind> kinds = kindsIn(claim, parts);
  if (whilesFromFor > 0) {
    kinds.insert(std::ranges::find(signature(), "for", &Construct::name)->kind);
    if (countOf("while", claim.terms, parts) <= whilesFromFor) kinds.erase(Kind::While);
  }
  for (const Kind kind : kinds) {
    const std::vector<std::string> words = wordsFor(kind);
    // `forbid if` with `require if-fi` asks for one of the constructs that a word names.
    const bool isAskedFor = !words.empty() && listsWord(limits.required, words.front()) &&
                            !listsWord(limits.forbidden, words.front());
    used.insert(words.begin(), words.end());
    if (isLoop(kind) && kind != Kind::While && !isRequired(limits, kind))
      otherLoops.insert(words.front());
    for (const std::string& word : words) {
      if (!isAskedFor && listsWord(limits.forbidden, word)) barred.insert(word);
    }
  }
  if (recurs) used.emplace(recursionWord);
  if (recurs && listsWord(limits.forbidden, recursionWord)) barred.emplace(recursionWord);
  for (const std::string& word : used) {
    if (forbidsLoops && otherLoops.contains(word))
      return Mark{Standing::Wrong, "the task forbids loops"};
    if (barred.contains(word))
      return Mark{Standing::Wrong, fmt::format("the task forbids `{}`", word)};
  }
  if (recurs && forbidsLoops && !hasProcedures && !asksForProcedures(limits))
    return Mark{Standing::Wrong, "the task forbids loops, and recursion is one"};
  for (const std::string& word : limits.required) {
    if (!used.contains(word)) {
      return Mark{Standing::Wrong, fmt::format("the task requires `{}`", word)};
    }
  }
  const std::size_t nodes = nodesIn(claim.terms, parts);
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
