// The prover under the product's own method: what it proves, and what it shows of a proof,
// must survive testing.
// SOAK_SECONDS and SOAK_SEED turn the first test into a soak.

#include <fmt/core.h>
#include <gmock/gmock.h>

#include "check/claims/check_claim.hpp"
#include "check/claims/claim_checker.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "platform/threads.hpp"
#include "proof/strategy/prover.hpp"
#include "proof/strategy/random_claim.hpp"
#include "proof/strategy/recurrence.hpp"
#include "proof/strategy/shown_lines.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "support/claims.hpp"
#include "support/soak.hpp"
#include "testing/generate/case_source.hpp"

namespace impcheck {
namespace {

constexpr double secondsPerClaim = 1.5;

/// What is on checker.
struct Prover {
  /// The lines of its proof, if it has one.
  std::function<std::optional<NamedValues>(const Claim&)> proves = [](const Claim& claim) {
    // A single case, so that testing does not hide what the prover would have said.
    const Result result = checkClaim(claim, {.cases = 1, .timeout = secondsPerClaim});
    return result.verdict == Verdict::Proved ? std::optional(result.proof) : std::nullopt;
  };
  std::function<bool(const Claim&, const State&)> certifies = [](const Claim& claim,
                                                                 const State& state) {
    return !prove::whyEndless(claim.terms, claim.statement.left, state, claim.settings,
                              Deadline(secondsPerClaim, nullptr))
                .empty();
  };
  std::function<bool(const Claim&, const State&, const Outcome&)> denies =
      [](const Claim& claim, const State& state, const Outcome& outcome) {
        return prove::lacksOutcome(claim.terms, claim.statement.left, state, outcome, claim.observe,
                                   claim.settings, Deadline(secondsPerClaim, nullptr)) == true;
      };
};

class Audit {
 public:
  struct Count {
    std::size_t tried = 0;
    std::size_t proved = 0;
  };

  Audit(Prover prover, std::uint64_t seed) : prover_(std::move(prover)), seed_(seed) {}

  void examine(std::uint64_t index) {
    const RandomClaim drawn = randomClaim(seed_, index);
    const Claim claim = claimOf(drawn.text);
    Count& count = claims.at(static_cast<std::size_t>(drawn.topic));
    ++count.tried;
    if (const std::optional<NamedValues> proof = prover_.proves(claim)) {
      ++count.proved;
      if (hasCounterexample(claim)) faults.push_back("proved, but false:\n" + drawn.text);
      const ShownLinesAudit shown = auditShownLines(claim, *proof, seed_);
      shownChecked += shown.evaluations > 0 ? 1 : 0;
      if (!shown.fault.empty())
        faults.push_back("shown, but untrue: " + shown.fault + "\n" + drawn.text);
    }
    const bool branches = isNondeterministic(claim.terms, claim.statement.left);
    if (claim.given.empty() && branches && deniesAnOutcome(claim, index))
      faults.push_back("said to lack an outcome that it has:\n" + drawn.text);
    if (claim.given.empty() && !branches && certifiesARunThatEnds(claim)) {
      faults.push_back("certified to diverge, but ends:\n" + drawn.text);
    }
  }

  std::string summary() const {
    return fmt::format(
        "proved {} of {} pairs, {} of {} laws, {} of {} claims on ending, {} of {} triples; "
        "certified {} of {} runs; ran the lines of {} proofs\n",
        claims[0].proved, claims[0].tried, claims[1].proved, claims[1].tried, claims[2].proved,
        claims[2].tried, claims[3].proved, claims[3].tried, runs.proved, runs.tried, shownChecked);
  }

  std::array<Count, 4> claims;
  Count runs;
  std::size_t shownChecked = 0;
  std::vector<std::string> faults;

 private:
  bool hasCounterexample(const Claim& claim) const {
    const CheckOptions options{
        .cases = 2000, .fuel = 200, .size = 12, .seed = seed_ + 1, .timeout = secondsPerClaim};
    Result result;
    ClaimChecker(claim, options, result).testFirst();
    return result.verdict == Verdict::Refuted;
  }

  /// Asks whether the left side lacks one of the outcomes that a run of it has just had.
  bool deniesAnOutcome(Claim claim, std::uint64_t index) const {
    const CaseSpace space = spaceOf(claim, 1);
    claim.terms = space.terms;
    Case drawn;
    if (!CaseSource(space, claim.terms, seed_).draw(1000 + index, drawn)) return false;
    Outcomes outcomes;
    makeReference(claim.terms, claim.settings, true)
        ->run(claim.statement.left, drawn.state, {.fuel = 12}, outcomes);
    const Outcome& outcome = outcomes.begin()[index % outcomes.size()];
    return outcome.isKnown() && outcome.ending() != Ending::None &&
           prover_.denies(claim, drawn.state, outcome);
  }

  /// Asks about the first run that lasts a few iterations without repeating itself.
  bool certifiesARunThatEnds(const Claim& claim) {
    constexpr std::uint64_t states = 30;
    const CaseSpace space = spaceOf(claim, 1);
    Terms terms = space.terms;
    CaseSource source(space, terms, seed_);
    const auto evaluator = makeReference(terms, claim.settings, false);
    Case drawn;
    Outcomes outcomes;
    for (std::uint64_t index = 0; index < states; ++index) {
      if (!source.draw(index * 1000, drawn)) continue;
      evaluator->run(claim.statement.left, drawn.state, {.fuel = 3}, outcomes);
      if (outcomes.complete()) continue;
      ++runs.tried;
      if (!prover_.certifies(claim, drawn.state)) return false;
      ++runs.proved;
      evaluator->run(claim.statement.left, drawn.state, {.fuel = 100'000}, outcomes);
      return outcomes.complete() && !outcomes.has(Ending::Diverges);
    }
    return false;
  }

  Prover prover_;
  std::uint64_t seed_;
};

TEST(Soundness, WhatIsProvedSurvivesTesting) {
  constexpr std::uint64_t leastClaims = 120;
  const Soak soak;
  Audit audit({}, soak.seed());
  for (std::uint64_t index = 0; soak.reaches(index, leastClaims); ++index) {
    // A second try at a deep recursion counts on the stack that the product gives it.
    EXPECT_NO_THROW(runOnDeepStack([&] { audit.examine(index); }));
    for (const std::string& fault : std::exchange(audit.faults, {})) ADD_FAILURE() << fault;
    if (index % 1000 == 999) std::cout << audit.summary() << std::flush;
  }
  std::cout << audit.summary();
  EXPECT_GT(audit.shownChecked, 0U);
  for (const Audit::Count& count : audit.claims) {
    EXPECT_GT(count.proved, 0U);
    EXPECT_LT(count.proved, count.tried);
  }
}

bool certifiesNothing(const Claim& /*claim*/, const State& /*state*/) { return false; }
bool deniesNothing(const Claim& /*claim*/, const State& /*state*/, const Outcome& /*outcome*/) {
  return false;
}

std::string firstFaultOf(Prover prover) {
  constexpr std::uint64_t mostClaims = 2000;
  Audit audit(std::move(prover), 1);
  for (std::uint64_t index = 0; index < mostClaims && audit.faults.empty(); ++index)
    audit.examine(index);
  return audit.faults.empty() ? "" : audit.faults.front();
}

TEST(Soundness, CatchesAProverThatIgnoresTermination) {
  const auto careless = [](Claim claim) {
    claim.moduloTermination = true;
    const bool pair = claim.statement.form == Statement::Form::Equivalent && claim.given.empty();
    return pair ? Prover().proves(claim) : std::nullopt;
  };
  EXPECT_THAT(firstFaultOf({careless, certifiesNothing, deniesNothing}),
              testing::StartsWith("proved, but false"));
}

TEST(Soundness, CatchesAProverThatShowsItsRankingsUpsideDown) {
  const auto careless = [](const Claim& claim) {
    std::optional<NamedValues> proof = Prover().proves(claim);
    for (std::size_t i = 0; proof && i < proof->size(); ++i) {
      auto& [label, text] = (*proof)[i];
      if (label == "ranking") text = fmt::format("100 - ({})", text);
    }
    return proof;
  };
  EXPECT_THAT(firstFaultOf({careless, certifiesNothing, deniesNothing}),
              testing::StartsWith("shown, but untrue: ranking"));
}

TEST(Soundness, CatchesAProverThatTakesALongRunForAnEndlessOne) {
  EXPECT_THAT(firstFaultOf({[](const Claim&) { return std::nullopt; },
                            [](const Claim&, const State&) { return true; }, deniesNothing}),
              testing::StartsWith("certified to diverge, but ends"));
}

TEST(Soundness, CatchesAProverThatForgetsAChoice) {
  EXPECT_THAT(firstFaultOf({[](const Claim&) { return std::nullopt; }, certifiesNothing,
                            [](const Claim&, const State&, const Outcome&) { return true; }}),
              testing::StartsWith("said to lack an outcome"));
}

}  // namespace
}  // namespace impcheck
