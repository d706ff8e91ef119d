#include "classroom/task.hpp"

#include <algorithm>

#include "check/annotation_check.hpp"
#include "check/check_claim.hpp"
#include "classroom/counterexample.hpp"
#include "prove/prover.hpp"

namespace impcheck {

Result Examiner::settle(const Claim& claim, const CheckOptions& options) {
  if (searches_) return checkClaim(claim, options);
  for (const Counterexample& input : known_) {
    Replay replay = replayCounterexample(claim, input, ReplayAim::Refute, options_);
    if (replay.finding != Finding::Fails) continue;
    searches_ = true;
    return {.verdict = Verdict::Refuted, .witness = std::move(replay.witness)};
  }
  return {};
}

bool Examiner::isVacuous(const Claim& claim, const Result& result) const {
  if (!searches_ || !options_.prove || result.witness || result.cases.decided > 0) return false;
  // If nothing meets the conditions, even `{P} skip {false}` holds under them.
  Claim empty = claim;
  Terms& terms = empty.terms;
  TermId start = claim.statement.isTriple() ? claim.statement.pre : terms.truth(true);
  if (claim.assume != noTerm) start = terms.make(Kind::And, claim.assume, start);
  empty.statement = {Statement::Form::PartialTriple, terms.skip(), noTerm, start,
                     terms.truth(false)};
  empty.assume = noTerm;
  empty.observe.clear();
  empty.moduloTermination = false;
  using Upshot = prove::Conclusion::Kind;
  const Upshot upshot =
      prove::proveClaim(empty, Deadline(options_.timeout, options_.interrupt),
                        {[](const prove::Lead&) { return true; }, [] { return true; }})
          .kind;
  return upshot == Upshot::Proved || upshot == Upshot::Vacuous;
}

Attempt readAttempt(const Exercise& exercise, const Source& answer, Diagnostics& warnings) {
  switch (exercise.question) {
    case Question::Blanks: return readBlanks(exercise, answer, warnings);
    case Question::Verdict: return readVerdict(exercise, answer, warnings);
    case Question::Equivalence: return readProposal(exercise, answer, warnings);
    default: return readDerivation(exercise, answer, warnings);
  }
}

Mark markAnnotations(const Claim& claim, Examiner& examiner) {
  const Settle settle = [&](Claim& condition, const CheckOptions& options) {
    return Settlement{examiner.settle(condition, options)};
  };
  CheckOptions options = examiner.options();
  options.prove = options.prove && examiner.searches();
  SideClaims claims(claim, options, settle);
  AnnotationCheck annotations(claims);
  if (annotations.verdict() == Verdict::Proved) return {Standing::Correct, "proved"};
  if (annotations.verdict() == Verdict::Tested) {
    return {Standing::Tested, "every condition passes its tests, but one is not proved"};
  }
  // With this verdict the notes guess nothing about the triple itself, which is not checked.
  Mark mark{Standing::Review, "a condition was neither proved nor refuted",
            annotations.notes(Verdict::Refuted)};
  if (const auto& failure = annotations.failure()) {
    mark.standing = Standing::Wrong;
    mark.reason = "the condition `" + std::string(nameOf(failure->condition.role)) + "` fails";
    mark.counterexample = {failure->witness.bindings, failure->witness.state};
    std::erase_if(mark.feedback, [](const auto& row) { return row.first == "note"; });
  }
  // The condition in full would quote the teacher's code.
  std::erase_if(mark.feedback, [](const auto& row) { return row.first == "needed"; });
  return mark;
}

}  // namespace impcheck
