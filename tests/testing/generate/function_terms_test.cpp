#include <gmock/gmock.h>

#include <map>

#include "language/commands/reading.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/big_step/big_step.hpp"
#include "support/generated_terms.hpp"
#include "testing/shrink/shrinker.hpp"

namespace impcheck {
namespace {

Outcome outcomeBy(Calls calls, Terms& terms, TermId term, const State& state,
                  const Substituter& replace = substitute) {
  Outcomes outcomes;
  BigStep(terms, {.calls = calls}, replace).run(term, state, {}, outcomes);
  return outcomes.front();
}

TEST(GeneratedFunctions, MostlyReachANumberAndHaveWhatProvokesMistakes) {
  constexpr std::uint64_t cases = 4000;
  std::map<std::string, std::uint64_t> count;
  forEachGenerated(
      Sort::Aexp, {.with = {.division = true}}, cases,
      [&](Terms& terms, TermId a, const State& state) {
        bool renames = false;
        const auto watching = [&](Terms& arena, TermId scope, Var variable, TermId argument) {
          const TermId result = substitute(arena, scope, variable, argument);
          for (const Var name : allVariables(arena, result))
            renames |= arena.name(name).ends_with('\'');
          return result;
        };
        const Outcome eager = outcomeBy(Calls::ByValue, terms, a, state);
        const Outcome lazy = outcomeBy(Calls::ByName, terms, a, state, watching);
        bool shadows = false;
        bool unused = false;
        forEachNode(terms, a, [&](TermId, const Node& node) {
          if (!isBinder(node.kind())) return;
          const TermId scope = node.child(arity(node.kind()) - 1);
          unused |= !freeVariables(terms, scope).contains(node.var());
          forEachNode(terms, scope, [&](TermId, const Node& inner) {
            shadows |= isBinder(inner.kind()) && inner.var() == node.var();
          });
        });
        count["number"] += eager.isFinal() && !eager.function ? 1 : 0;
        count["function"] += eager.function ? 1 : 0;
        count["several calls"] += eager.isFinal() && eager.calls >= 3 ? 1 : 0;
        count["unused failure"] += eager.ending() == Ending::Stuck && lazy.isFinal() ? 1 : 0;
        count["unused loop"] += eager.ending() == Ending::Diverges && lazy.isFinal() ? 1 : 0;
        count["shadowing"] += shadows ? 1 : 0;
        count["unused"] += unused ? 1 : 0;
        count["capture"] += renames ? 1 : 0;
      });
  const std::map<std::string, std::uint64_t> leastPercent{
      {"number", 65},     {"function", 5},   {"several calls", 25}, {"unused failure", 2},
      {"unused loop", 1}, {"shadowing", 30}, {"unused", 30},        {"capture", 3}};
  for (const auto& [what, percent] : leastPercent)
    EXPECT_GE(count[what] * 100, percent * cases) << what;
}

TEST(GeneratedFunctions, ShrinkWithoutSettingAParameterFree) {
  const CaseSpace space = spaceOf({{"a", Sort::Aexp}}, {.with = {.functions = true}}, 30);
  Terms terms = space.terms;
  Diagnostics warnings;
  const TermId start =
      readTerm(Source("test", "1 + (fun z -> let w = z * 2 in w * w * w) 3"), terms, warnings);
  const VarSet parameters({terms.intern("z"), terms.intern("w")});
  const auto stillFails = [&](const Case& tried) {
    const TermId a = tried.bindings[0];
    EXPECT_FALSE(freeVariables(terms, a).intersects(parameters)) << print(terms, a);
    const Outcome outcome = outcomeBy(Calls::ByValue, terms, a, tried.state);
    return outcome.calls > 0 && !outcome.value.isNone();
  };
  const Case small = shrink(space, terms, {{start}, space.blankState()}, stillFails, 5000);
  EXPECT_EQ(print(terms, small.bindings[0]), "let x = 0 in 0");
}

}  // namespace
}  // namespace impcheck
