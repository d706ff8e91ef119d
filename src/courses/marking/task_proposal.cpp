// "Propose an equivalence of your own."

#include <algorithm>

#include "check/claims/other_reading.hpp"
#include "courses/marking/answer_limits.hpp"
#include "courses/marking/feedback.hpp"
#include "courses/marking/task.hpp"
#include "courses/submissions/answer_reader.hpp"
#include "language/claims/claim_parser.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// Whether `observe` leaves out all that the two sides do, in every instance.
bool observesNothing(Claim& claim) {
  if (claim.observe.empty()) return false;
  Terms& terms = claim.terms;
  const auto hasStreams = [&](TermId side) { return contains(terms, side, Family::Stream); };
  if (std::ranges::any_of(claim.statement.sides(), hasStreams)) return false;
  const ScratchTerms scratch(terms);
  // The instance that mentions the least meets `where` if any does.
  std::vector<TermId> least;
  for (const auto& [name, sort] : claim.given) {
    least.push_back(sort == Sort::Var    ? terms.variable(name)
                    : sort == Sort::Com  ? terms.skip()
                    : sort <= Sort::Aexp ? terms.number(0)
                                         : terms.truth(true));
  }
  const auto writesObserved = [&](const std::vector<TermId>& bindings) {
    if (!satisfies(terms, claim.where, claim.given, bindings)) return false;
    VarSet written;
    for (const TermId side : claim.statement.sides())
      written.add(VariablesOf{side, true}.under(terms, claim.given, bindings));
    return std::any_of(claim.observe.begin(), claim.observe.end(), [&](Var variable) {
      return VariablesOf{terms.variable(variable)}
          .under(terms, claim.given, bindings)
          .intersects(written);
    });
  };
  if (writesObserved(least)) return false;
  VarSet named(claim.observe);
  for (const TermId side : claim.statement.sides()) named.add(modifiedVariables(terms, side));
  for (std::size_t i = 0; i < least.size(); ++i) {
    const Sort sort = claim.given[i].sort;
    for (const Var variable : sort == Sort::Var || sort == Sort::Com ? named : VarSet()) {
      std::vector<TermId> bindings = least;
      bindings[i] =
          sort == Sort::Var ? terms.variable(variable) : terms.assign(variable, terms.number(0));
      if (writesObserved(bindings)) return false;
    }
  }
  return satisfies(terms, claim.where, claim.given, least);  // or else there is a better reason
}

Mark markProposal(Claim& claim, const AnswerLimits& limits, Examiner& examiner) {
  const Statement& statement = claim.statement;
  if (auto breach = breachOf(limits, claim, statement.sides(), claim.settings.with.procedures))
    return *breach;
  if (sameButForPadding(claim.terms, statement.left, statement.right)) {
    return {Standing::Wrong, "the two sides are the same, but for `skip` and brackets at most"};
  }
  if (observesNothing(claim)) {
    return {Standing::Wrong, "neither side assigns to an observed variable"};
  }
  const Result result = examiner.settle(claim);
  Mark mark = Feedback(claim, {Feedback::Author::Student, Feedback::Author::Student})
                  .markOf(result, "the two sides are not equivalent");
  if (!result.given.empty()) mark.feedback.emplace(mark.feedback.begin(), "given", result.given);
  if (std::string doubt = doubtAboutLetters(claim, result.verdict, examiner.options());
      !doubt.empty())
    mark.feedback.emplace_back("warning", std::move(doubt));
  mark = reviewedIf(doubtAbout(limits, claim, statement.sides()), std::move(mark));
  if (claim.assume == noTerm && claim.where.empty()) return mark;
  return examiner.unlessVacuous(claim, std::move(mark),
                                "nothing meets the assumption, so the equivalence says nothing");
}

}  // namespace

Attempt readProposal(const Exercise& exercise, const Source& answer, Diagnostics& warnings) {
  Claim claim = exercise.claim;
  const AnswerReader reader(answer, claim, exercise.greedyBodies, warnings);
  const AnswerReader::Tokens tokens = reader.tokens();
  parseClaimBody(answer, tokens, reader.context(), claim, warnings);
  const auto refuse = [&](const std::string& message) {
    throw InputError(answer.error(tokens.front().offset, message));
  };
  if (claim.statement.form != Statement::Form::Equivalent) {
    refuse("expected an equivalence, with `===` between its sides");
  }
  if (!claim.suppose.empty() || claim.moduloTermination || claim.expect != Expectation::None) {
    refuse(
        "an answer may have the clauses `given`, `where`, `assume` and `observe`, and no others");
  }
  // The first line keeps its margin, since indentation has a meaning.
  const std::string_view text = answer.text().substr(0, tokens.back().end());
  return {std::string(text.substr(text.rfind('\n', tokens.front().offset) + 1)),
          [claim, &exercise](Examiner& examiner) mutable {
            return markProposal(claim, exercise.limits, examiner);
          }};
}

}  // namespace impcheck
