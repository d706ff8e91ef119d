#include "proof/strategy/invariant_search.hpp"

#include <algorithm>

#include "proof/invariants/horn.hpp"

namespace impcheck::prove {

InvariantSearch::InvariantSearch(const Problem& problem, Graph product,
                                 const std::vector<Valuation>& inputs, Solver& solver)
    : problem_(problem),
      solver_(solver),
      product_(std::move(product)),
      visits_(visitsOf(product_, inputs, solver)),
      vocabularies_(vocabularyOf(problem, product_)),
      known_(product_.locations.size()) {}

Exprs InvariantSearch::guessesAt(std::size_t place, const Visits& visits, Richness richness) {
  if (place < Graph::firstInner) return {};
  if (visits.empty()) return {problem_.pool().truth(false)};
  return guessesFor(vocabularies_[place], visits, richness, solver_);
}

bool InvariantSearch::isSafeUnder(const Invariants& invariants, bool inDoubt) {
  return std::ranges::all_of(product_.edges, [&](const Edge& edge) {
    if (edge.to != Graph::violated) return true;
    const smt::Reply reply =
        solver_.check(allOf(problem_.pool(), invariants[edge.from]) & edge.flow.reached,
                      inDoubt ? Effort::Light : Effort::Full);
    return reply.unsatisfiable() || (inDoubt && !reply.satisfiable());
  });
}

std::optional<Findings> InvariantSearch::guessAndCheck(Richness richness) {
  Invariants guesses;
  for (const Visits& visits : visits_)
    guesses.push_back(guessesAt(guesses.size(), visits, richness));
  if (!isSafeUnder(guesses, true)) return {};  // not even if every guess is right

  // Linear facts come first. They are quick to check, and the others nearly always need them.
  bool anyHard = false;
  Invariants easy = guesses;
  for (Exprs& facts : easy) anyHard = std::erase_if(facts, isHard) > 0 || anyHard;
  keepInductive(product_, known_, easy, solver_, [&](std::size_t place, const Visits& visits) {
    Exprs facts = guessesAt(place, visits, richness);
    std::erase_if(facts, isHard);
    return facts;
  });
  plainKept_ = true;
  if (auto findings = conclude()) return findings;
  if (!anyHard) return {};

  // Some linear facts need the others in turn, such as a flag that records one.
  for (std::size_t place = 0; place < guesses.size(); ++place) {
    const Vocabulary& vocabulary = vocabularies_[place];
    std::erase_if(guesses[place], [&](Expr guess) {
      return !isHard(guess) && !guess.isFalse() && guess.op() != Op::Zero &&
             !contains(vocabulary.atoms, guess) && !contains(vocabulary.formulas, guess) &&
             symbolsOf({guess}).size() > 1;
    });
  }
  keepInductive(product_, known_, guesses, solver_);
  return conclude();
}

std::optional<Findings> InvariantSearch::askSpacer() {
  if (!std::exchange(plainKept_, true)) {
    Invariants support;
    for (const Visits& visits : visits_) {
      support.push_back(guessesAt(support.size(), visits, Richness::Plain));
      std::erase_if(support.back(), isHard);
    }
    keepInductive(product_, known_, support, solver_);
  }
  const std::optional<Invariants> guesses = hornGuesses(product_, known_, solver_);
  if (!guesses) return {};
  keepInductive(product_, known_, *guesses, solver_);
  return conclude();
}

/// Two runs that never end print the same if their outputs are equal again and again.
bool InvariantSearch::showSameEndlessOutput(TerminationArgument& argument) {
  const Expr differ = problem_.violation(Ending::Diverges, Ending::Diverges);
  if (differ.isFalse() || problem_.suspected) return true;
  std::vector<Edge> apart;
  for (std::size_t place = Graph::firstInner; place < known_.size(); ++place) {
    if (solver_.impossible(allOf(problem_.pool(), known_[place]) & differ)) {
      argument.obligations.push_back({place, differ, "the outputs are the same so far"});
      continue;
    }
    for (const Edge& edge : product_.edgesFrom(place)) apart.push_back(edge);
  }
  return showFinite(apart, known_, solver_, argument);
}

std::optional<Findings> InvariantSearch::conclude() {
  if (std::exchange(insufficient_, known_) == known_ || !isSafeUnder(known_, false)) return {};
  TerminationArgument argument;
  for (const Edge& edge : product_.edges) {
    if (edge.to == Graph::violated)
      argument.obligations.push_back({edge.from, edge.flow.reached, "no run ends wrongly"});
  }
  std::vector<std::vector<Edge>> finite;
  for (const bool leftSide : {true, false}) {
    if (!problem_.mustEnd(leftSide)) continue;
    std::vector<Edge> alone = product_.edges;
    std::erase_if(alone,
                  [&](const Edge& edge) { return leftSide ? edge.rightMoves : edge.leftMoves; });
    if (!showFinite(alone, known_, solver_, argument)) return {};
    finite.push_back(std::move(alone));
  }
  if (!showSameEndlessOutput(argument)) return {};
  constexpr std::uint64_t unitsToCertify = 6'000'000;  // a fresh allowance, so as not to fail now
  solver_.allow(unitsToCertify);
  auto certificate = certify(product_, known_, std::move(argument.obligations), solver_);
  if (!certificate) return {};
  return Findings{std::move(*certificate), std::move(argument.descents), known_, std::move(finite)};
}

}  // namespace impcheck::prove
