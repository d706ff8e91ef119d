#include <gtest/gtest.h>

#include <set>

#include "language/printing/printer.hpp"
#include "language/reading/notation_reader.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/denotational/denotational.hpp"
#include "support/claims.hpp"
#include "testing/generate/case_source.hpp"

namespace impcheck {
namespace {

constexpr std::uint64_t sampleSize = 10'000;

CaseSpace programs(const Settings& settings = {}) {
  return spaceOf({{"c", Sort::Com}}, settings, 30);
}

template <class Visit>
void forEachCase(const CaseSpace& space, std::uint64_t seed, std::uint64_t count, Visit visit) {
  Terms terms = space.terms;
  CaseSource source(space, terms, seed);
  Case drawn;
  for (std::uint64_t index = 0; index < count; ++index) {
    ASSERT_TRUE(source.draw(index, drawn)) << "case " << index;
    visit(terms, drawn);
  }
}

std::set<TermId> innerLoopsOf(const Terms& terms, TermId program) {
  std::set<TermId> inner;
  forEachNode(terms, program, [&](TermId, const Node& outer) {
    if (outer.kind() != Kind::While) return;
    forEachNode(terms, outer.second(), [&](TermId id, const Node& node) {
      if (node.kind() == Kind::While) inner.insert(id);
    });
  });
  return inner;
}

TEST(GeneratedPrograms, RunLoopsNestThemAndSometimesDiverge) {
  for (const std::uint64_t seed : {1U, 2U, 3U}) {
    std::uint64_t looping = 0;
    std::uint64_t nested = 0;
    std::uint64_t diverging = 0;
    std::uint64_t nodes = 0;
    forEachCase(programs(), seed, sampleSize, [&](Terms& terms, const Case& drawn) {
      const TermId program = drawn.bindings.front();
      const std::set<TermId> inner = innerLoopsOf(terms, program);
      bool innerIterated = false;
      Denotational meaning(terms, {});
      meaning.listen([&](TermId loop, std::uint64_t peeled, const State&) {
        innerIterated = innerIterated || (peeled > 0 && inner.contains(loop));
      });
      Outcomes outcomes;
      meaning.run(program, drawn.state, {.fuel = 100}, outcomes);
      looping += outcomes.looped() ? 1 : 0;
      nested += outcomes.looped() && innerIterated ? 1 : 0;
      diverging += outcomes.has(Ending::Diverges) ? 1 : 0;
      nodes += sizeOf(terms, program);
    });
    EXPECT_GE(looping, sampleSize * 35 / 100);
    EXPECT_GE(nested, sampleSize * 10 / 100);
    EXPECT_GE(diverging, sampleSize / 100);
    EXPECT_NEAR(static_cast<double>(nodes) / sampleSize, 30, 3);
  }
}

TEST(GeneratedPrograms, HaveExactlyTheConstructsOfTheirRange) {
  const auto kindsUnder = [](const Extensions& extensions) {
    std::set<Kind> kinds;
    forEachCase(programs({.with = extensions}), 1, 3000,
                [&](const Terms& terms, const Case& drawn) {
                  forEachNode(terms, drawn.bindings.front(),
                              [&](TermId, const Node& node) { kinds.insert(node.kind()); });
                });
    return kinds;
  };
  std::set<Kind> expected{Kind::Num,  Kind::Var,   Kind::Neg,   Kind::Add,   Kind::Sub, Kind::Mul,
                          Kind::True, Kind::False, Kind::Not,   Kind::And,   Kind::Or,  Kind::Eq,
                          Kind::Le,   Kind::Lt,    Kind::Ge,    Kind::Gt,    Kind::Ne,  Kind::Skip,
                          Kind::Seq,  Kind::If,    Kind::While, Kind::Assign};
  EXPECT_EQ(kindsUnder({}), expected);
  expected.insert({Kind::Div, Kind::Mod});
  EXPECT_EQ(kindsUnder({.division = true}), expected);
  expected.insert({Kind::Choice, constructStartingWith("repeat").value(), Kind::Abort});
  EXPECT_EQ(kindsUnder({.division = true, .choice = true}), expected);
}

TEST(GeneratedPrograms, StartWithTheSmallest) {
  std::vector<std::string> first;
  forEachCase(programs(), 1, 1, [&](const Terms& terms, const Case& drawn) {
    first.push_back(print(terms, drawn.bindings.front()));
  });
  EXPECT_EQ(first, std::vector<std::string>{"skip"});
}

TEST(GeneratedPrograms, DependOnlyOnTheSeedAndTheirNumber) {
  const CaseSpace space = programs();
  const auto lastOf = [&](std::uint64_t seed, const std::vector<std::uint64_t>& indices) {
    Terms terms = space.terms;
    CaseSource source(space, terms, seed);
    Case drawn;
    for (const std::uint64_t index : indices) source.draw(index, drawn);
    return std::pair(print(terms, drawn.bindings.front()), drawn.state);
  };
  for (std::uint64_t index = 5000; index < 5020; ++index) {
    EXPECT_TRUE(lastOf(1, {index}) == lastOf(1, {9000, 3, index + 1, index}));
    EXPECT_FALSE(lastOf(1, {index}) == lastOf(2, {index}));
  }
}

TEST(GeneratedStates, HaveNoNegativeValueUnderNaturals) {
  forEachCase(programs({.naturals = true}), 1, 3000, [](const Terms&, const Case& drawn) {
    for (const Value& value : drawn.state.slots()) ASSERT_FALSE(value.number().isNegative());
  });
}

TEST(GeneratedInstances, MeetWhereClausesByConstruction) {
  const Claim claim = claimOf(
      "given c1, c2: Com\nwhere disjoint(MOD(c1), FV(c2)), disjoint(MOD(c2), FV(c1))\n"
      "c1; c2 === c2; c1");
  std::uint64_t bothWrite = 0;
  forEachCase(spaceOf(claim, 30), 1, 2000, [&](const Terms& terms, const Case& drawn) {
    const VarSet first = modifiedVariables(terms, drawn.bindings[0]);
    const VarSet second = modifiedVariables(terms, drawn.bindings[1]);
    ASSERT_FALSE(first.intersects(freeVariables(terms, drawn.bindings[1])));
    ASSERT_FALSE(second.intersects(freeVariables(terms, drawn.bindings[0])));
    bothWrite += !first.empty() && !second.empty() ? 1 : 0;
  });
  EXPECT_GE(bothWrite, 1000U);
}

}  // namespace
}  // namespace impcheck
