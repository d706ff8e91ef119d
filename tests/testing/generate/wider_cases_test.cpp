#include <gmock/gmock.h>

#include <set>

#include "language/commands/reading.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/jumps.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"
#include "support/assertions.hpp"
#include "support/claims.hpp"
#include "testing/generate/case_source.hpp"
#include "testing/shrink/shrinker.hpp"
#include "testing/space/small_terms.hpp"

namespace impcheck {
namespace {

const std::string everyFamily =
    "set with division, choice, par, functions, locals, sugar, jumps, exceptions, havoc, guards, "
    "io, arrays, procedures\n";

/// The cases of a claim, from the first random one on.
struct Drawing {
  explicit Drawing(const std::string& body) : space(spaceOf(claimOf(body), 30)) {}

  /// The percentage of the indices that give a case of which `test()` holds.
  template <class Test>
  std::uint64_t share(Test test, std::uint64_t count = 1000) {
    std::uint64_t passed = 0;
    for (std::uint64_t index = 1000; index < 1000 + count; ++index)
      passed += source.draw(index, drawn) && test() ? 1 : 0;
    return passed * 100 / count;
  }
  bool has(Kind kind, std::size_t binding = 0) const {
    return contains(terms, drawn.bindings[binding], kind);
  }
  const Value& valueOf(const std::string& name) { return drawn.state.valueOf(terms.intern(name)); }

  /// Whether the first binding is printed as a text that is read as the same term.
  bool readsBack(const Case& shown) {
    const ScratchTerms scratch(terms);
    const std::string text = print(terms, shown.bindings[0]);
    Diagnostics warnings;
    Terms own;
    const TermId root = readTerm(Source(text, text), own, warnings, {Sort::Com});
    const TermId read = copyTerm(own, root, terms);
    EXPECT_EQ(print(terms, read), text);
    return sameTerm(terms, read, shown.bindings[0]);
  }

  CaseSpace space;
  Terms terms = space.terms;
  CaseSource source{space, terms, 1};
  Case drawn;
};

TEST(WiderCases, HaveExactlyTheConstructsOfTheirWords) {
  for (const std::string word : {"locals", "sugar", "jumps", "exceptions", "havoc", "guards", "io",
                                 "arrays", "procedures"}) {
    Drawing cases("set with " + word + "\ngiven c: Com\nc === c");
    std::set<Kind> kinds;
    const auto collect = [&] {
      forEachNode(cases.terms, cases.drawn.bindings[0], [&](TermId, const Node& node) {
        if (sortOf(node.kind()) != Sort::Part) kinds.insert(node.kind());
      });
      return true;
    };
    EXPECT_EQ(cases.share(collect), 100U);
    const std::vector<Kind> range = cases.space.constructs.members();
    EXPECT_EQ(kinds, std::set<Kind>(range.begin(), range.end())) << word;
    EXPECT_FALSE(kinds.contains(Kind::Exit));
  }
}

TEST(WiderCases, AreReadBackAndSoIsAllThatTheyShrinkTo) {
  Drawing cases(everyFamily + "given c: Com\nc === c");
  EXPECT_EQ(cases.share([&] { return cases.readsBack(cases.drawn); }), 100U);
  const auto candidatesReadBack = [&] {
    ShrinkCandidates candidates(cases.space, cases.terms, cases.drawn, 150);
    for (std::size_t i = 1; const Case* candidate = candidates.next(); ++i) {
      if (!cases.readsBack(*candidate) || !candidate->state.io().output().empty()) return false;
      if (i % 40 == 0) candidates.accept();
    }
    return true;
  };
  EXPECT_EQ(cases.share(candidatesReadBack, 30), 100U);
}

TEST(WiderCases, DependOnlyOnTheSeedAndTheirNumber) {
  Drawing one(everyFamily + "given c: Com\nc === c");
  Drawing other(everyFamily + "given c: Com\nc === c");
  for (std::uint64_t index = 1000; index < 1200; ++index) {
    one.source.draw(index, one.drawn);
    other.source.draw(7 * index, other.drawn);
    other.source.draw(index, other.drawn);
    EXPECT_EQ(print(one.terms, one.drawn.bindings[0]), print(other.terms, other.drawn.bindings[0]));
    EXPECT_TRUE(one.drawn.state == other.drawn.state);
  }
}

TEST(WiderCases, EndAbruptlyOnlyWhereEveryOccurrenceAllowsIt) {
  const auto shares = [](const std::string& statement) {
    Drawing cases("set with jumps, procedures\ngiven c: Com\n" + statement);
    const auto jumps = [&] { return freeJumpIn(cases.terms, cases.drawn.bindings[0]) != noTerm; };
    const auto returns = [&] { return cases.has(Kind::Return) && !cases.has(Kind::Procedures); };
    return std::pair(cases.share(jumps) > 0, cases.share(returns) > 0);
  };
  EXPECT_EQ(shares("c === skip"), std::pair(true, false));
  EXPECT_EQ(shares("proc f is c in call f === skip"), std::pair(false, true));
  EXPECT_EQ(shares("proc f is c in call f === c"), std::pair(false, false));
  EXPECT_EQ(shares("proc f is (while x > 0 do c) in call f === skip"), std::pair(true, true));
}

TEST(WiderCases, UseTheNamesOfTheClaim) {
  Drawing cases(
      "set with exceptions, arrays\ngiven c: Com, v: Var\n"
      "proc f(k) is (var t := a[v] in try c catch Oops do skip) in call f(0) === skip");
  std::set<std::string> names;
  cases.share([&] {
    forEachNode(cases.terms, cases.drawn.bindings[0], [&](TermId, const Node& node) {
      if (hasName(node.kind())) names.insert(cases.terms.name(node.var()));
    });
    EXPECT_FALSE(cases.terms.isArray(cases.terms[cases.drawn.bindings[1]].var()));
    return true;
  });
  EXPECT_THAT(names, testing::IsSupersetOf({"k", "t", "a", "xs", "Oops", "E"}));
  for (const Var variable : cases.space.stateVariables())
    EXPECT_THAT(cases.terms.name(variable), testing::Not(testing::AnyOf("f", "Oops", "E")));
}

TEST(WiderCases, KeepTheParametersOfAProcedureApart) {
  Drawing cases("given u, v: Var\nproc f(u, v) is skip in call f(0, 1) === skip");
  EXPECT_EQ(cases.share([&] {
    return !sameTerm(cases.terms, cases.drawn.bindings[0], cases.drawn.bindings[1]);
  }),
            100U);
}

TEST(WiderCases, MeetWhereByConstructionAndStillBindTheForbiddenName) {
  Drawing hidden("set with locals, procedures\ngiven c: Com\nwhere x notin FV(c)\nc === c");
  const Var x = hidden.terms.intern("x");
  const auto isBound = [&] {
    return allVariables(hidden.terms, hidden.drawn.bindings[0]).contains(x);
  };
  EXPECT_EQ(hidden.share(
                [&] { return !freeVariables(hidden.terms, hidden.drawn.bindings[0]).contains(x); }),
            100U);
  EXPECT_GE(hidden.share(isBound), 15U);

  Drawing apart(
      "set with arrays\ngiven c1, c2: Com\n"
      "where disjoint(MOD(c1), FV(c2)), disjoint(MOD(c2), FV(c1))\nc1; c2 === c2; c1");
  EXPECT_EQ(apart.share([] { return true; }), 100U);
  EXPECT_GE(
      apart.share([&] { return apart.has(Kind::AssignCell, 0) && apart.has(Kind::AssignCell, 1); }),
      5U);
}

TEST(WellFormedTerms, AreNoLongerSoWithAnyOfTheseEdits) {
  Scratchpad pad;
  Terms& terms = pad.terms;
  const auto edited = [&](const std::string& text, Kind kind, auto edit) {
    const TermId term = pad.read(text, Sort::Com);
    EXPECT_TRUE(isWellFormed(terms, term)) << text;
    const TermId changed = rebuild(terms, term, [&](TermId, const Node& node) {
      return node.kind() == kind ? edit(node) : terms.add(node);
    });
    EXPECT_FALSE(isWellFormed(terms, changed)) << text;
  };
  const auto named = [&](const char* name) {
    return [&terms, name](const Node& node) { return terms.add(node.withVar(terms.intern(name))); };
  };
  const auto rest = [](const Node& node) { return node.child(arity(node.kind()) - 1); };
  edited("proc p(u) is skip in call p(1)", Kind::Argument, rest);
  edited("proc p is skip in call p", Kind::Invocation, named("q"));
  edited("proc p is skip proc q is skip in skip", Kind::Declaration, named("p"));
  edited("proc p is skip in skip", Kind::Declaration, rest);
  edited("proc p(u, v) is skip in skip", Kind::Parameter, named("u"));
  edited("proc p is (while true do break) in skip", Kind::While, rest);
  edited("proc p is return 1 in skip", Kind::Procedures,
         [&](const Node& node) { return bodyOf(terms, terms[node.first()]); });
  edited("if true -> skip fi", Kind::Arm, rest);
  edited("x, y := 1, 2", Kind::Assign, named("x"));
  edited("x, y := 1, 2", Kind::Assign, [&](const Node&) { return terms.skip(); });
  edited("x, y := 1, 2", Kind::AssignAll,
         [&](const Node& node) { return terms.make(node.kind(), terms[node.first()].second()); });
  edited("a[0] := x", Kind::Var, named("a"));
  edited("a[0] := x", Kind::AssignCell, named("x"));
}

TEST(WiderStates, HaveArraysOfManyShapes) {
  Drawing cases("a[i] := b[i] === skip");
  const auto arrays = [&](auto test) {
    return cases.share(
        [&] { return cases.valueOf("a").isArray() && test(cases.valueOf("a").array()); });
  };
  EXPECT_GE(arrays([](const Array& a) { return !a.otherwise().isZero(); }), 15U);
  EXPECT_GE(arrays([](const Array& a) { return a[-1] != a.otherwise(); }), 5U);
  EXPECT_GE(arrays([](const Array& a) { return a[0] < a[1] && a[1] < a[2] && a[2] < a[3]; }), 5U);
  EXPECT_GE(arrays([&](const Array& a) {
              return a.cells().size() > 2 && cases.valueOf("a") == cases.valueOf("b");
            }),
            5U);
}

TEST(WiderStates, HaveNothingNegativeUnderNaturals) {
  Drawing cases("set numbers nat\nhavoc x; read y; a[x] := y === skip");
  const auto isNatural = [&] {
    const Streams& io = cases.drawn.state.io();
    std::vector<Integer> all(io.unread().begin(), io.unread().end());
    all.insert(all.end(), io.choices().begin(), io.choices().end());
    if (const Value& a = cases.valueOf("a"); a.isArray()) {
      all.push_back(a.array().otherwise());
      for (const auto& [index, value] : a.array().cells()) all.insert(all.end(), {index, value});
    }
    return std::ranges::none_of(all, &Integer::isNegative);
  };
  EXPECT_EQ(cases.share(isNatural), 100U);
}

TEST(WiderStates, HaveInputOfEveryLengthOnlyIfSomethingReads) {
  Drawing reading("read x === skip");
  for (const std::size_t length : {0U, 1U, 2U, 5U, 12U})
    EXPECT_GE(reading.share([&] { return reading.drawn.state.io().unread().size() == length; }),
              2U);
  EXPECT_GE(reading.share([&] { return reading.drawn.state.io().unread().size() > 50; }), 2U);
  Drawing silent("set with io\nprint x === skip");
  EXPECT_EQ(silent.share([&] { return silent.drawn.state.io().isUnused(); }), 100U);
}

TEST(WiderStates, MeetPreconditionsAboutCellsWithoutEmptyingTheirRange) {
  for (const std::string pre :
       {"a[k] = x and a[k + 1] = 2 * x + 7", "(forall i. 0 <= i and i < n => a[i] > 10)",
        "(forall i. 0 <= i and i + 1 < n => a[i] < a[i + 1])",
        "(forall i. 0 <= i and i < n => a[i] = b[i] + i)",
        "(exists i. 0 <= i and i < n and a[i] = 1234)"}) {
    Drawing cases("{n >= 0 and " + pre + "} skip {true}");
    EXPECT_GE(cases.share([&] { return cases.valueOf("n").number() >= 3; }, 200), 25U) << pre;
  }
}

TEST(WiderStates, AreNeverASingleCase) {
  EXPECT_TRUE(Drawing("var x := 0 in print x === skip").space.isSingleCase());
  for (const std::string side : {"a[0] := 1", "var x := 0 in read x", "var x := 0 in havoc x"})
    EXPECT_FALSE(Drawing(side + " === skip").space.isSingleCase()) << side;
}

TEST(SmallTermsOfFamilies, HaveEveryCommandButThoseThatNeedAProcedure) {
  Drawing cases(everyFamily + "given c: Com\nc === c");
  const SmallTerms small(cases.space, cases.terms);
  std::set<Kind> kinds;
  for (std::size_t size = 1; size <= SmallTerms::largest; ++size) {
    for (const TermId command : small.of(Sort::Com, size)) kinds.insert(cases.terms.kind(command));
  }
  for (const Kind kind : cases.space.constructs.members()) {
    if (sortOf(kind) != Sort::Com || kind == Kind::Call || kind == Kind::CallInto) continue;
    EXPECT_TRUE(kinds.contains(kind)) << constructOf(kind).name;
  }
}

}  // namespace
}  // namespace impcheck
