// "Propose an equivalence of your own."

#include <algorithm>

#include "classroom/answer_limits.hpp"
#include "classroom/answer_reader.hpp"
#include "classroom/feedback.hpp"
#include "classroom/task.hpp"
#include "syntax/claim_parser.hpp"

namespace impcheck {
namespace {

/// Whether `observe` leaves out all that the two sides do.
bool observesNothing(const Claim& claim) {
  const VarSet observed(claim.observe);
  const std::vector<TermId> sides = claim.statement.sides();
  return !observed.empty() && std::none_of(sides.begin(), sides.end(), [&](TermId side) {
    return modifiedVariables(claim.terms, side).intersects(observed);
  });
}

Mark markProposal(Claim& claim, const AnswerLimits& limits, Examiner& examiner) {
  const Statement& statement = claim.statement;
  if (auto breach = breachOf(limits, claim.terms, statement.sides())) return *breach;
  if (sameButForPadding(claim.terms, statement.left, statement.right)) {
    return {Standing::Wrong, "the two sides are the same, but for `skip` and brackets at most"};
  }
  if (observesNothing(claim)) {
    return {Standing::Wrong, "neither side assigns to an observed variable"};
  }
  const Result result = examiner.settle(claim);
  if (examiner.isVacuous(claim, result)) {
    return {Standing::Wrong, "nothing meets the assumption, so the equivalence says nothing"};
  }
  return Feedback(claim, {Feedback::Author::Student, Feedback::Author::Student})
      .markOf(result, "the two sides are not equivalent");
}

}  // namespace

Attempt readProposal(const Exercise& exercise, const Source& answer, Diagnostics& warnings) {
  Claim claim = exercise.claim;
  const AnswerReader reader(answer, claim.terms, {}, exercise.greedyBodies, warnings);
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
