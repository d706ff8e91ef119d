#include "prove/presentation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "logic/notation.hpp"
#include "syntax/printer.hpp"
#include "text/unicode.hpp"

namespace impcheck::prove {
namespace {

std::string locationInWords(const Terms& terms, const Location& location) {
  const auto side = [&](TermId place, bool waits) {
    return placeInWords(terms, place) + (waits ? " (done)" : "");
  };
  std::string left = side(location.left, location.leftWaits);
  const std::string right = side(location.right, location.rightWaits);
  if (location.right == noTerm) return left;
  return location.left == noTerm ? right : left + " and " + right;
}

std::pair<std::string, std::string> rowOf(const Descent& descent, Rounding rounding) {
  if (descent.kind == Descent::Kind::Order) {
    return {"steps",
            descent.floor > 1 ? "are taken two at a time" : "cannot follow each other for ever"};
  }
  std::string text;
  for (const Expr term : descent.terms) text += (text.empty() ? "" : ",  ") + show(term, rounding);
  if (descent.terms.size() > 1) text += "  (by the kind of step)";
  if (descent.kind == Descent::Kind::Phase) {
    return {"phase", fmt::format("{} never rises: in the end it stays put or is below {}", text,
                                 descent.floor.toString())};
  }
  return {"ranking", descent.floor.isZero()
                         ? text
                         : fmt::format("{}, which is at least {}", text, descent.floor.toString())};
}

}  // namespace

std::string placeInWords(const Terms& terms, TermId place) {
  constexpr std::size_t longest = 50;
  if (place == noTerm) return "";
  const Node node = terms[place];
  std::string text;
  if (node.kind() == Kind::While) {
    text = "while " + print(terms, node.first());
  } else {
    text =
        node.kind() == Kind::Repeat ? "until " + print(terms, node.second()) : print(terms, place);
  }
  return "`" + shortened(text, longest) + "`";
}

Argument present(const Claim& claim, const Problem& problem, const Graph& product,
                 Findings findings, std::string method, const std::string& alignment) {
  const Rounding rounding = claim.settings.naturals ? Rounding::Euclid : claim.settings.division;
  Proof proof{std::move(method)};
  if (!alignment.empty()) proof.steps.emplace_back("aligned", alignment);
  Exprs shown;
  for (std::size_t place = Graph::firstInner; place < product.locations.size(); ++place) {
    const Exprs& facts = findings.certificate.invariants[place];
    if (claim.statement.right == noTerm)
      proof.loops.push_back({product.locations[place].left, show(facts, rounding)});
    Rows rows;
    if (!facts.empty())
      rows.emplace_back(proof.method == "bisimulation" ? "related" : "invariant",
                        show(facts, rounding));
    for (const Descent& descent : findings.descents) {
      if (descent.place == place) rows.push_back(rowOf(descent, rounding));
    }
    const bool unreachable =
        std::any_of(facts.begin(), facts.end(), [](Expr a) { return a.isFalse(); });
    if (rows.empty() || unreachable) continue;
    proof.steps.emplace_back("at", locationInWords(claim.terms, product.locations[place]));
    proof.steps.insert(proof.steps.end(), rows.begin(), rows.end());
    shown.insert(shown.end(), facts.begin(), facts.end());
    for (const Descent& descent : findings.descents)
      shown.insert(shown.end(), descent.terms.begin(), descent.terms.end());
  }
  if (shown.empty() && findings.descents.empty()) proof.steps.emplace_back("invariant", "true");
  const ExprSet symbols = symbolsOf(shown);
  for (const auto& [symbol, copy] : problem.primed) {
    if (!symbols.contains(copy)) continue;
    const Pool& pool = problem.pool();
    proof.steps.emplace_back("where", fmt::format("primes mark the right side: {} is its {}",
                                                  pool.nameOf(copy), pool.nameOf(symbol)));
    break;
  }
  return {std::move(proof), std::move(findings.certificate.conditions)};
}

}  // namespace impcheck::prove
