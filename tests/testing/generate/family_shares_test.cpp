// A family is tested only if runs meet its hard cases. Each program here is made to print what it
// does, and the tests count the runs whose trace has a pattern.

#include <gtest/gtest.h>

#include <algorithm>
#include <regex>

#include "language/terms/lists.hpp"
#include "language/terms/texts.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "testing/generate/case_source.hpp"

namespace impcheck {
namespace {

/// Adds a `print` for each event. A loop or a call prints `/` and its name however it is left.
class Tracer {
 public:
  Tracer(Terms& terms, TermId program) : terms_(terms), globals_(freeVariables(terms, program)) {}

  TermId traced(const Node& node) {
    const Kind kind = node.kind();
    const std::string name(constructOf(kind).name);
    if (kind == Kind::Call || kind == Kind::CallInto) {
      const std::string callee = terms_.name(terms_[node.first()].var());
      return leaving(after(callee, terms_.add(node)), "/call");
    }
    if (isLoop(kind)) return leaving(terms_.add(node), "/" + name);
    if (kind == Kind::Break || kind == Kind::Continue) return after(name, terms_.add(node));
    if (kind == Kind::Throw || kind == Kind::ThrowNamed) return after("throw", terms_.add(node));
    if (kind == Kind::Return) return after(name, terms_.add(node));
    if (kind == Kind::Read || kind == Kind::Havoc) return terms_.seq(terms_.add(node), event(name));
    return withTracedPart(node);
  }

 private:
  TermId withTracedPart(Node node) {
    const Kind kind = node.kind();
    if (kind == Kind::Catch || kind == Kind::CatchNamed || kind == Kind::Finally)
      node.setChild(1, after(kind == Kind::Finally ? "finally" : "caught", node.second()));
    if (kind == Kind::Local && globals_.contains(node.var()) &&
        freeVariables(terms_, node.second()).contains(node.var()))
      node.setChild(1, after("shadow", node.second()));
    if (kind == Kind::Arm && terms_.kind(node.third()) == Kind::Arm) {
      const TermId next = terms_[node.third()].first();
      node.setChild(1, terms_.seq(terms_.make(Kind::If, next, event("overlap"), terms_.skip()),
                                  node.second()));
    }
    return terms_.add(node);
  }

  TermId event(const std::string& name) {
    return terms_.add(Node(Kind::PrintText, terms_.intern(literalOf(name))));
  }
  TermId after(const std::string& name, TermId command) { return terms_.seq(event(name), command); }
  TermId leaving(TermId command, const std::string& name) {
    return terms_.make(Kind::Finally, command, event(name));
  }

  Terms& terms_;
  VarSet globals_;
};

/// Prints the subscript of each cell that an assignment reads or writes.
TermId withSubscriptsPrinted(Terms& terms, const Node& node) {
  TermId command = terms.add(node);
  if (node.kind() != Kind::Assign && node.kind() != Kind::AssignCell) return command;
  forEachNode(terms, command, [&](TermId, const Node& access) {
    if (!isIn(access.kind(), Family::Array)) return;
    const std::string site = terms.name(access.var()) + (access == node ? "!" : "?") +
                             (terms.kind(access.first()) == Kind::Num ? "n" : "x");
    const TermId label = terms.add(Node(Kind::PrintText, terms.intern(literalOf(site))));
    command = sequenceOf(terms, {label, terms.make(Kind::Print, access.first()), command});
  });
  return command;
}

class Traces {
 public:
  explicit Traces(const std::string& words) {
    Settings settings;
    applySetting(settings, "with", words);
    CaseSpace space = spaceOf({{"c", Sort::Com}}, settings, 30);
    Terms& terms = space.terms;
    CaseSource source(space, terms, 1);
    const auto evaluator = makeReference(terms, settings, settings.with.nondeterministic());
    Case drawn;
    Outcomes outcomes;
    for (std::uint64_t index = 1000; traces_.size() < sample; ++index) {
      EXPECT_TRUE(source.draw(index, drawn));
      nodes_ += source.nodes();
      Tracer tracer(terms, drawn.bindings[0]);
      const TermId program = rebuild(terms, drawn.bindings[0], [&](TermId, const Node& node) {
        return words == "arrays" ? withSubscriptsPrinted(terms, node) : tracer.traced(node);
      });
      evaluator->run(program, drawn.state, {.configurations = 300, .havocValues = 2}, outcomes);
      std::string& trace = traces_.emplace_back();
      for (const Outcome& outcome : outcomes) {
        // Only runs that end count, and of a long one only the start.
        if (outcome.halt != Halt::None || trace.size() > 400) continue;
        for (const Streams::Item& item : outcome.state.io().output())
          trace += " " + Streams::textOf(item);
        trace += outcome.isFinal() ? " final\n" : " raised\n";
      }
    }
  }

  /// The percentage of programs with a run that ends and has the pattern in its trace.
  double shareOf(const std::string& pattern) const {
    const std::regex search(pattern);
    const auto matches = [&](const std::string& trace) { return std::regex_search(trace, search); };
    return 100.0 * static_cast<double>(std::ranges::count_if(traces_, matches)) / sample;
  }
  double meanNodes() const { return static_cast<double>(nodes_) / sample; }

 private:
  static constexpr std::size_t sample = 2000;
  std::vector<std::string> traces_;
  std::size_t nodes_ = 0;
};

TEST(GeneratedFamilies, HaveLocalsThatShadow) { EXPECT_GE(Traces("locals").shareOf("shadow"), 25); }

TEST(GeneratedFamilies, RunEachLoopOfSugar) {
  const Traces traces("sugar");
  EXPECT_GE(traces.shareOf("/for"), 15);
  EXPECT_GE(traces.shareOf("/downto"), 7);
  EXPECT_GE(traces.shareOf("/do-while"), 7);
}

TEST(GeneratedFamilies, JumpOutOfEveryKindOfLoop) {
  EXPECT_GE(Traces("jumps").shareOf("break /while"), 10);
  const Traces traces("jumps, sugar, guards, choice");
  for (const char* loop : {"while", "repeat", "do-while", "for", "downto", "do-od"}) {
    EXPECT_GE(traces.shareOf(std::string("break /") + loop), 0.5) << loop;
    EXPECT_GE(traces.shareOf(std::string("continue /") + loop), 0.5) << loop;
  }
}

TEST(GeneratedFamilies, CatchExceptionsAcrossLoopsAndCalls) {
  const Traces alone("exceptions");
  EXPECT_GE(alone.shareOf("throw( /\\S+)* caught"), 20);
  EXPECT_GE(alone.shareOf("throw( /while)+ caught"), 4);
  EXPECT_GE(alone.shareOf("throw( /while)* finally"), 10);
  EXPECT_GE(alone.shareOf("raised"), 10);
  const Traces mixed("exceptions, procedures, jumps");
  EXPECT_GE(mixed.shareOf("throw( /while)* /call( /\\S+)* caught"), 4);
  EXPECT_GE(mixed.shareOf("(break|continue|return) finally"), 1);
}

TEST(GeneratedFamilies, HaveHavocAndGuardsThatOverlap) {
  EXPECT_GE(Traces("havoc").shareOf("havoc"), 25);
  EXPECT_GE(Traces("guards").shareOf("overlap"), 15);
}

TEST(GeneratedFamilies, MostlyHaveInputForTheirReads) {
  const Traces traces("io");
  EXPECT_GE(traces.shareOf("read"), 25);
  EXPECT_GE(traces.shareOf("read.* read"), 10);
  EXPECT_GE(traces.shareOf("[0-9]"), 35);
}

TEST(GeneratedFamilies, HaveSubscriptsThatCollide) {
  const Traces traces("arrays");
  EXPECT_GE(traces.shareOf("(.s)!. (\\S+) .*\\1\\?. \\2 "), 10) << "a cell is read after a store";
  EXPECT_GE(traces.shareOf("(.s)!n (\\S+) .*\\1.x \\2 |(.s)!x (\\S+) .*\\3.n \\4 "), 4)
      << "a numeral and another subscript name one cell";
  EXPECT_GE(traces.shareOf("!. -"), 5) << "a subscript is negative";
}

TEST(GeneratedFamilies, HaveRecursionThatEnds) {
  const Traces traces("procedures");
  EXPECT_GE(traces.shareOf("/call"), 40);
  EXPECT_GE(traces.shareOf("return( /while)* /call"), 20);
  EXPECT_GE(traces.shareOf(" ([pq]) \\1 "), 10) << "a procedure calls itself";
  EXPECT_GE(traces.shareOf(" p q p | q p q "), 1) << "two call each other";
}

TEST(GeneratedFamilies, MostlyEndAndKeepToTheirSizeWhenAllAreMixed) {
  const Traces traces("locals, sugar, jumps, exceptions, havoc, guards, io, arrays, procedures");
  EXPECT_GE(traces.shareOf("final"), 50);
  EXPECT_NEAR(traces.meanNodes(), 30, 8);
}

}  // namespace
}  // namespace impcheck
