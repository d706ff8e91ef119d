#include "courses/marking/task.hpp"

#include <algorithm>

#include "check/claims/check_claim.hpp"
#include "check/triples/annotation_check.hpp"
#include "courses/marking/counterexample.hpp"
#include "proof/strategy/prover.hpp"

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

Mark Examiner::unlessVacuous(const Claim& claim, Mark mark, const std::string& whenVacuous) const {
  if (!searches_ || mark.standing == Standing::Wrong) return mark;
  // A case that meets the conditions is a counterexample to `{P} skip {false}` under them.
  Claim empty = claim;
  Terms& terms = empty.terms;
  TermId start = claim.statement.isTriple() ? claim.statement.pre : terms.truth(true);
  if (claim.assume != noTerm) start = terms.make(Kind::And, claim.assume, start);
  empty.statement = {Statement::Form::PartialTriple, terms.skip(), noTerm, start,
                     terms.truth(false)};
  empty.assume = noTerm;
  empty.observe.clear();
  empty.moduloTermination = empty.contrastCalls = false;
  const Verdict verdict = checkClaim(empty, options_).verdict;
  if (verdict == Verdict::Refuted) return mark;
  // Conditions that no instance meets leave that claim `unknown`, so the prover is asked why.
  const auto hasNoInstance = [&] {
    return prove::proveClaim(
               empty, Deadline(options_.timeout, options_.interrupt),
               {[](const prove::CandidateCase&) { return true; }, [] { return true; }})
               .kind == prove::Conclusion::Kind::Vacuous;
  };
  if (verdict == Verdict::Proved || (options_.prove && hasNoInstance()))
    return {Standing::Wrong, whenVacuous};
  return {Standing::Review,
          "no state is known to meet its conditions, so the claim may say nothing"};
}

std::string trimmedText(const Source& answer) {
  const std::string_view text = answer.text();
  const std::size_t start = text.rfind('\n', text.find_first_not_of(" \t\n")) + 1;
  return std::string(text.substr(start, text.find_last_not_of(" \t\n") + 1 - start));
}

Attempt readAttempt(const Exercise& exercise, const Source& answer, Diagnostics& warnings) {
  switch (exercise.question) {
    case Question::Blanks: return readBlanks(exercise, answer, warnings);
    case Question::Verdict: return readVerdict(exercise, answer, warnings);
    case Question::Equivalence: return readProposal(exercise, answer, warnings);
    default: return readDerivation(exercise, answer, warnings);
  }
}

Mark reviewedIf(std::string doubt, Mark mark) {
  if (doubt.empty() || mark.standing > Standing::Tested) return mark;
  return {Standing::Review, std::move(doubt)};
}

Mark markAnnotations(const Claim& claim, Examiner& examiner) {
  const Settle settle = [&](Claim& condition, const CheckOptions& options) {
    return ClaimResult{examiner.settle(condition, options)};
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
    mark.counterexample = counterexampleOf(failure->witness);
    std::erase_if(mark.feedback, [](const auto& row) { return row.first == "note"; });
  }
  // The condition in full would quote the teacher's code.
  std::erase_if(mark.feedback, [](const auto& row) { return row.first == "needed"; });
  return mark;
}

}  // namespace impcheck
