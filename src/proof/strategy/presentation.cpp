#include "proof/strategy/presentation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "proof/strategy/ranking_lines.hpp"

namespace impcheck::prove {
namespace {

using Places = std::vector<std::size_t>;

std::string locationInWords(const LoopNames& names, const Location& location) {
  std::string left = names.of(location.left, true) + (location.leftWaits ? " (done)" : "");
  const std::string right =
      names.of(location.right, false) + (location.rightWaits ? " (done)" : "");
  if (location.right == noTerm) return left;
  return location.left == noTerm ? right : left + " and " + right;
}

/// The reachable locations, grouped by their place in the text. One place can have several, since
/// the body of a loop that tests last is copied, and a named program may be used twice.
std::vector<Places> writtenPlaces(const Graph& product, const Findings& findings,
                                  const LoopNames& names) {
  std::vector<Places> places;
  std::map<std::tuple<TermId, TermId, std::string>, std::size_t> seen;
  for (std::size_t place = Graph::firstInner; place < product.locations.size(); ++place) {
    const Exprs& facts = findings.certificate.invariants[place];
    if (std::ranges::any_of(facts, [](Expr fact) { return fact.isFalse(); })) continue;
    const Location& location = product.locations[place];
    const auto [entry, added] = seen.emplace(
        std::tuple(location.left, location.right, locationInWords(names, location)), places.size());
    if (added) places.emplace_back();
    places[entry->second].push_back(place);
  }
  return places;
}

/// What holds at all of `places`: the shared facts, and the disjunction of the remaining ones.
Exprs factsAt(const Places& places, const Invariants& invariants) {
  Exprs shared = invariants[places.front()];
  for (const std::size_t place : places) {
    std::erase_if(shared, [&](Expr fact) { return !contains(invariants[place], fact); });
  }
  Exprs alternatives;
  for (const std::size_t place : places) {
    Exprs own = invariants[place];
    for (const Expr fact : shared) std::erase(own, fact);
    if (own.empty()) return shared;
    alternatives.push_back(allOf(own.front().pool(), own));
  }
  const Expr either = anyOf(alternatives.front().pool(), alternatives);
  if (!either.isTrue()) shared.push_back(either);
  return shared;
}

Situation situationAt(const Places& places, const Graph& product, const Invariants& known,
                      Pool& pool) {
  Situation situation{pool.truth(false)};
  for (const std::size_t place : places) {
    situation.known = situation.known | allOf(pool, known[place]);
    situation.stale.insert(product.locations[place].stale.begin(),
                           product.locations[place].stale.end());
  }
  return situation;
}

/// Adds rows that explain the names which the prover made up.
void addLegend(const Encoding& encoding, const Problem& problem, const ExprSet& shown, Rows& rows) {
  const Pool& pool = problem.pool();
  std::string primes;
  for (const auto& [symbol, copy] : problem.primed) {
    // One example is enough, unless a name needed further primes to be unique.
    const bool regular = pool.nameOf(copy) == pool.nameOf(symbol) + "'";
    if (!shown.contains(copy) || (regular && !primes.empty())) continue;
    primes += fmt::format("{}{} is its {}", primes.empty() ? "" : ", ", pool.nameOf(copy),
                          pool.nameOf(symbol));
  }
  if (!primes.empty()) rows.emplace_back("where", "primes mark the right side: " + primes);
  for (const auto& [symbol, meaning] : encoding.legend()) {
    if (shown.contains(symbol) || shown.contains(imageOf(problem.primed, symbol)))
      rows.emplace_back("where", fmt::format("{} is {}", pool.nameOf(symbol), meaning));
  }
  for (const Expr symbol : shown) {
    const std::string& name = pool.nameOf(symbol);
    if (problem.names.contains(name) || name.find('_') == std::string::npos) continue;
    rows.emplace_back("where", fmt::format("{} is the {} of a later loop", name,
                                           name.substr(0, name.rfind('_'))));
  }
}

}  // namespace

void present(const Encoding& encoding, const Problem& problem, const LoopNames& names,
             Solver& solver, Argument& argument) {
  const Findings& findings = argument.findings.value();
  const Invariants& invariants = findings.certificate.invariants;
  const Graph& product = argument.product;
  const Claim& claim = encoding.claim();
  Proof& proof = argument.proof;
  Wording wording(encoding, problem, solver);
  const RankingLines rankings = rankingLinesOf(findings, product, wording, claim.settings.naturals);
  Exprs shown = rankings.terms;
  std::set<Rows> blocks;  // an action that is written twice often has the same lines twice
  for (const Places& places : writtenPlaces(product, findings, names)) {
    const Location& location = product.locations[places.front()];
    const Exprs facts = factsAt(places, invariants);
    const std::string assertion =
        wording.assertionOf(facts, situationAt(places, product, findings.known, problem.pool()));
    if (claim.statement.right == noTerm)
      proof.loops.push_back({location.left, Phrase::read(assertion.empty() ? "true" : assertion)});
    Rows rows;
    if (!assertion.empty()) {
      rows.emplace_back(proof.method == "bisimulation" ? "related" : "invariant", assertion);
      shown.insert(shown.end(), facts.begin(), facts.end());
    }
    const Rows& descent = rankings.rows[places.front()];
    if (std::ranges::all_of(places,
                            [&](std::size_t place) { return rankings.rows[place] == descent; }))
      rows.insert(rows.end(), descent.begin(), descent.end());
    if (rows.empty()) continue;
    rows.emplace(rows.begin(), "at", locationInWords(names, location));
    if (blocks.insert(rows).second) proof.steps.insert(proof.steps.end(), rows.begin(), rows.end());
  }
  const bool needsNothing =
      findings.descents.empty() && std::ranges::all_of(invariants, [](const Exprs& facts) {
        return facts.empty() || facts.front().isFalse();
      });
  if (blocks.empty() && needsNothing) proof.steps.emplace_back("invariant", "true");
  addLegend(encoding, problem, symbolsOf(shown), proof.steps);
}

}  // namespace impcheck::prove
