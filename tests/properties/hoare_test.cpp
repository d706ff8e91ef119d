// The properties about assertions hold, and each notices a broken definition.

#include <gmock/gmock.h>

#include "language/terms/traversal.hpp"
#include "properties/property.hpp"
#include "support/assertions.hpp"

namespace impcheck {
namespace {

using testing::AnyOf;
using testing::HasSubstr;

class AssertionProperties : public testing::Test {
 protected:
  Witness refutationOf(std::string_view name, const Settings& settings = {}) const {
    const Result result = checkProperty(propertyNamed(name), subject, settings, {});
    EXPECT_EQ(result.verdict, Verdict::Refuted);
    return result.witness.value_or(Witness());
  }

  void replaceRule(const HoareRule& broken) {
    for (HoareRule& rule : subject.hoareRules) {
      if (rule.name == broken.name) rule = broken;
    }
  }

  Subject subject = Subject::builtIn();
};

TEST_F(AssertionProperties, HoldUnderEverySetting) {
  for (Settings settings : variedSettings()) {
    settings.with.choice = settings.naturals;
    for (const char* name :
         {"hoare-soundness", "hoare-completeness", "substitution", "free-variables"}) {
      const Result result = checkProperty(propertyNamed(name), subject, settings, {.cases = 1500});
      EXPECT_EQ(result.verdict, Verdict::Tested) << name;
      EXPECT_GT(result.cases.decided * 2, result.cases.run) << name;
    }
  }
}

TEST_F(AssertionProperties, SubstitutionSeesOneThatCaptures) {
  subject.substitute = [](Terms& terms, TermId term, Var variable, TermId replacement) {
    // The stand-in is substituted properly, so only the replacement itself can be captured.
    const Var standIn = terms.intern("standIn");
    return rebuild(terms, substitute(terms, term, variable, terms.variable(standIn)),
                   [&](TermId, const Node& node) {
                     return node == Node(Kind::Var, standIn) ? replacement : terms.add(node);
                   });
  };
  EXPECT_THAT(joined(refutationOf("substitution").bindings),
              AnyOf(HasSubstr("A = forall"), HasSubstr("A = exists")));
}

TEST_F(AssertionProperties, FreeVariablesSeesASumThatBindsInItsBounds) {
  subject.freeVariables = [](const Terms& terms, TermId term) {
    std::vector<Var> free = freeVariables(terms, term).list();
    forEachNode(terms, term, [&](TermId, const Node& node) {
      if (node.kind() == Kind::Sum) std::erase(free, node.var());
    });
    return VarSet(free);
  };
  EXPECT_THAT(joined(refutationOf("free-variables").bindings), HasSubstr("sum("));
}

TEST_F(AssertionProperties, SoundnessSeesTheForwardAssignmentAxiom) {
  replaceRule({"assignment", [](Terms& terms, const RuleLetters& the) {
                 const TermId after = substitute(terms, the.B, the.x, the.a);
                 return RuleInstance{{}, partialTriple(the.B, terms.assign(the.x, the.a), after)};
               }});
  EXPECT_THAT(refutationOf("hoare-soundness").difference, HasSubstr("the assignment rule gives"));
}

TEST_F(AssertionProperties, SoundnessSeesALoopRuleThatDoesNotRestoreTheInvariant) {
  replaceRule({"while", [](Terms& terms, const RuleLetters& the) {
                 const TermId loop = terms.make(Kind::While, the.b, the.c1);
                 return RuleInstance{
                     {partialTriple(terms.make(Kind::And, the.A, the.b), the.c1, the.B)},
                     partialTriple(the.A, loop, the.A)};
               }});
  EXPECT_THAT(refutationOf("hoare-soundness").difference, HasSubstr("the while rule gives"));
}

TEST_F(AssertionProperties, CompletenessSeesAPreconditionThatIsSoundButNotWeakest) {
  subject.weakestPrecondition = [](Terms& terms, const Settings& settings, TermId command,
                                   TermId post, Correctness /*correctness*/) {
    return weakestPrecondition(terms, settings, command, post, Correctness::Total);
  };
  EXPECT_THAT(refutationOf("hoare-completeness", {.with = {.division = true}}).difference,
              HasSubstr("not the weakest"));
}

TEST_F(AssertionProperties, CompletenessSeesOneThatIgnoresStrictLogic) {
  subject.weakestPrecondition = [](Terms& terms, Settings settings, TermId command, TermId post,
                                   Correctness correctness) {
    settings.strictLogic = false;
    return weakestPrecondition(terms, settings, command, post, correctness);
  };
  const Settings strict{.strictLogic = true, .with = {.division = true}};
  EXPECT_THAT(joined(refutationOf("hoare-completeness", strict).bindings),
              AnyOf(HasSubstr(" / "), HasSubstr(" % ")));
}

}  // namespace
}  // namespace impcheck
