// usage: corpus_benchmark [--without-spacer] FILE...
//
// For labelled claims: the share that the product settles, beside Spacer on the plain encoding.
// Exits with 1 if the product gives a wrong verdict.

#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>

#include "check/claims/check_claim.hpp"
#include "language/claims/claim_file.hpp"
#include "loading/load.hpp"
#include "proof/graphs/product.hpp"
#include "proof/invariants/horn.hpp"
#include "proof/smt/isolation.hpp"
#include "semantics/runtime/budget.hpp"

namespace impcheck {
namespace {

constexpr double secondsAllowed = 10;

/// Asks about one program after the other, in Z3's own arithmetic.
smt::Answer askPlainSpacer(const Claim& claim) {
  logic::Pool pool;
  smt::Backend backend(pool);
  for (const prove::AliasingCase& aliasing : prove::aliasingCasesOf(claim)) {
    prove::Encoding encoding(pool, claim, aliasing);
    const prove::Problem problem = prove::problemOf(encoding);
    const prove::Graph runs =
        productOf(problem, {prove::Pace::InTurn, {problem.leftGraph()}, {problem.rightGraph()}});
    const smt::Answer answer =
        backend.solve(clausesOf(runs, prove::Invariants(runs.locations.size())), UINT64_MAX, true)
            .answer;
    if (answer != smt::Answer::Satisfiable) return answer;
  }
  return smt::Answer::Satisfiable;
}

/// Horn clauses say nothing of termination. Spacer is let off that part of a true comparison or
/// triple, but not where termination is the whole claim or the reason why it is false.
Verdict verdictOfSpacer(const Claim& claim) {
  const Deadline deadline(secondsAllowed, nullptr);
  smt::Answer answer = smt::Answer::Unknown;
  smt::runApart([&](const smt::Send& send) { send({std::to_string(int(askPlainSpacer(claim)))}); },
                [&](const smt::Message& message) {
                  answer = static_cast<smt::Answer>(std::stoi(message[0]));
                  return false;
                },
                [&] { return deadline.passed(); });
  const bool isFalse = claim.expect == Expectation::Refuted;
  if (answer == smt::Answer::Unsatisfiable && isFalse) return Verdict::Refuted;
  const bool aboutEnding = isFalse || claim.statement.form == Statement::Form::Terminates;
  return answer == smt::Answer::Satisfiable && !aboutEnding ? Verdict::Proved : Verdict::Unknown;
}

struct Score {
  std::size_t trueClaims = 0;
  std::size_t falseClaims = 0;
  std::size_t proved = 0;
  std::size_t refuted = 0;
  std::size_t wrong = 0;
  std::vector<double> seconds;
  std::vector<std::string> open;

  void add(const Claim& claim, Verdict (*judge)(const Claim&)) {
    const auto start = Deadline::Clock::now();
    const Verdict verdict = judge(claim);
    seconds.push_back(std::chrono::duration<double>(Deadline::Clock::now() - start).count());
    const bool isFalse = claim.expect == Expectation::Refuted;
    ++(isFalse ? falseClaims : trueClaims);
    if (verdict != Verdict::Proved && verdict != Verdict::Refuted) {
      open.push_back(claim.name);
    } else {
      ++(isFalse != (verdict == Verdict::Refuted) ? wrong : isFalse ? refuted : proved);
    }
  }

  void show(std::string_view name) {
    std::sort(seconds.begin(), seconds.end());
    fmt::print("{:9} proved {} of {}, refuted {} of {}, {} wrong; median {:.3f} s, most {:.1f} s\n",
               name, proved, trueClaims, refuted, falseClaims, wrong, seconds[seconds.size() / 2],
               seconds.back());
  }
};

Verdict verdictOfProduct(const Claim& claim) {
  return checkClaim(claim, {.timeout = secondsAllowed}).verdict;
}

long peakMegabytes(int who) {
  rusage usage{};
  getrusage(who, &usage);
  return usage.ru_maxrss / 1024;  // NOLINT(cppcoreguidelines-pro-type-union-access)
}

int measure(std::vector<std::string> files) {
  const bool withSpacer = std::erase(files, "--without-spacer") == 0;
  std::vector<Claim> claims;
  Diagnostics warnings;
  for (const std::string& file : files) {
    for (Claim& claim : readClaims(loadSource(systemFiles(), file), {}, warnings))
      claims.push_back(std::move(claim));
  }
  if (claims.empty()) throw std::invalid_argument("name at least one claim file");
  Score ours;
  for (const Claim& claim : claims) ours.add(claim, verdictOfProduct);
  ours.show("impcheck");
  fmt::print("          peak memory {} MB, and {} MB in the solver; left open: {}\n",
             peakMegabytes(RUSAGE_SELF), peakMegabytes(RUSAGE_CHILDREN), fmt::join(ours.open, " "));
  if (withSpacer) {
    Score spacer;
    for (const Claim& claim : claims) spacer.add(claim, verdictOfSpacer);
    spacer.show("Spacer");
  }
  return ours.wrong == 0 ? 0 : 1;
}

}  // namespace
}  // namespace impcheck

int main(int count, char** words) {
  try {
    return impcheck::measure({words + 1, words + count});
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
}
