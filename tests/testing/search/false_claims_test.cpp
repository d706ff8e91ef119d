#include <gtest/gtest.h>

#include "check/claims/check_claim.hpp"
#include "language/terms/traversal.hpp"
#include "support/claims.hpp"

namespace impcheck {
namespace {

/// The nodes of the bindings, and the numbers of the state and the input.
std::size_t sizeOfWitness(const Witness& witness) {
  std::size_t size = witness.input.size();
  for (const auto& binding : witness.bindings) {
    Terms terms;
    const TermId term = binding.second.copyInto(terms);
    size += sizeOf(terms, term);
  }
  for (const auto& entry : witness.state)
    size += entry.second.isArray() ? entry.second.array().cells().size() : 1;
  return size;
}

TEST(FalseClaimsOfTheWiderLanguage, AreRefutedByTestingWithSmallWitnesses) {
  constexpr std::size_t largest = 20;
  for (const Claim& claim : claimsIn("tests/testing/search/false.claims")) {
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
      const Result result = checkClaim(claim, {.seed = seed, .prove = false});
      ASSERT_TRUE(result.witness) << claim.name << ", seed " << seed;
      EXPECT_LE(sizeOfWitness(*result.witness), largest)
          << claim.name << ": " << joined(result.witness->bindings);
    }
  }
}

}  // namespace
}  // namespace impcheck
