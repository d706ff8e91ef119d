#include "check/claims/other_reading.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "check/claims/check_claim.hpp"
#include "check/programs/reading_notes.hpp"
#include "language/messages/diagnostic.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/terms/traversal.hpp"
#include "results/witness_words.hpp"

namespace impcheck {
namespace {

/// The claim as it would be with `given a1, a2: Aexp` for its `expressionLetters`.
Claim withLettersAsExpressions(Claim claim) {
  const std::vector<Var>& letters = claim.expressionLetters;
  const std::size_t first = claim.given.size();
  for (const Var letter : letters) claim.given.push_back({letter, Sort::Aexp});
  const auto widen = [&](TermId& term) {
    if (term == noTerm) return;
    term = rebuild(claim.terms, term, [&](TermId id, const Node& node) {
      const auto letter = std::find(letters.begin(), letters.end(), node.var());
      if (node.kind() != Kind::Var || letter == letters.end())
        return reuseOrAdd(claim.terms, id, node);
      return claim.terms.meta(*letter, first + static_cast<std::size_t>(letter - letters.begin()),
                              Sort::Aexp);
    });
  };
  const auto widenAll = [&](Statement& statement) {
    statement.annotated = noTerm;
    for (TermId* part : {&statement.left, &statement.right, &statement.pre, &statement.post})
      widen(*part);
  };
  widenAll(claim.statement);
  std::for_each(claim.suppose.begin(), claim.suppose.end(), widenAll);
  widen(claim.assume);
  return claim;
}

}  // namespace

std::string doubtAboutLetters(const Claim& claim, Verdict verdict, const CheckOptions& options) {
  constexpr std::uint64_t cases = 2000;
  const bool holds = verdict == Verdict::Proved || verdict == Verdict::Tested;
  if (!holds || claim.expressionLetters.empty()) return "";

  // The prover is needed only where a counterexample rests on it.
  const CheckOptions brief{.cases = cases,
                           .seed = options.seed,
                           .timeout = options.timeout,
                           .prove = options.prove && !claim.suppose.empty(),
                           .interrupt = options.interrupt};
  const Claim law = withLettersAsExpressions(claim);
  const Result other = checkClaim(law, brief);
  const std::optional<Witness>& against = other.witness ? other.witness : other.suspect;
  if (!against || against->unprovedPremises) return "";

  const auto added = std::span(law.given).subspan(claim.given.size());
  std::string names;
  std::string instance;
  for (std::size_t i = 0; i < added.size(); ++i) {
    const char* between = i == 0 ? "" : i + 1 == added.size() ? " and " : ", ";
    const auto& [name, term] = against->bindings.at(claim.given.size() + i);
    names += between + quoted(name);
    instance += between + bindingText(name, term);
  }
  return fmt::format("it holds only because {} read as {}; with `given {}`, it {} for {}",
                     names + (added.size() == 1 ? " is" : " are"),
                     added.size() == 1 ? "a program variable" : "program variables",
                     print(law.terms, added), other.witness ? "fails" : "seems to fail", instance);
}

Result checkAsTyped(const Claim& claim, const CheckOptions& options) {
  Result result = checkClaim(claim, options);
  if (std::string doubt = doubtAboutLetters(claim, result.verdict, options); !doubt.empty())
    result.warnings.push_back(std::move(doubt));
  for (const TermId term : claim.allTerms()) {
    std::string note = noteOnForBounds(claim.terms, term, claim.settings);
    if (note.empty()) continue;
    result.warnings.push_back(std::move(note));
    break;
  }
  return result;
}

}  // namespace impcheck
