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
    const Result result = checkProperty(propertyNamed(name), subject, settings, options);
    EXPECT_EQ(result.verdict, Verdict::Refuted);
    return result.witness.value_or(Witness());
  }

  void replaceRule(const HoareRule& broken) {
    for (HoareRule& rule : subject.hoareRules) {
      if (rule.name == broken.name) rule = broken;
    }
  }

  Subject subject = Subject::builtIn();
  CheckOptions options;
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

TEST_F(AssertionProperties, ThoseOfHoareHoldInTheWiderLanguage) {
  const std::string all = "choice,locals,sugar,jumps,exceptions,havoc,guards,io,arrays,procedures";
  std::vector<Settings> tried = variedSettings();
  for (Settings& settings : tried) {
    applySetting(settings, "with", "division," + all);
    settings.errorsRaise = !settings.naturals || settings.strictLogic;
  }
  for (const char* word :
       {"locals", "sugar", "jumps", "exceptions", "havoc", "guards", "io", "arrays", "procedures"})
    applySetting(tried.emplace_back(), "with", word);
  for (const Settings& settings : tried) {
    for (const char* name : {"hoare-soundness", "hoare-completeness"}) {
      const Result result = checkProperty(propertyNamed(name), subject, settings, {.cases = 250});
      EXPECT_EQ(result.verdict, Verdict::Tested)
          << name << ", " << result.range << ": "
          << joined(result.witness.value_or(Witness()).bindings);
    }
  }
}

TEST_F(AssertionProperties, BothSeeAnArrayAxiomThatReplacesOnlyTheCellAsWritten) {
  options.size = 8;
  constexpr auto naive = [](Terms& terms, TermId store, TermId post) {
    const Node node = terms[store];
    const TermId cell = terms.add(Node(Kind::Cell, node.var(), node.first()));
    return rebuild(terms, post, [&](TermId id, const Node& part) {
      return sameTerm(terms, id, cell) ? node.second() : terms.add(part);
    });
  };
  subject.hoareRules = {{"array assignment", nullptr}};
  replaceRule({"array assignment", [](Terms& terms, const RuleLetters& the) {
                 const bool stores = terms.kind(the.c1) == Kind::AssignCell;
                 const TermId pre = stores ? decltype(naive)()(terms, the.c1, the.B) : the.B;
                 return RuleInstance{{}, partialTriple(pre, stores ? the.c1 : terms.skip(), the.B)};
               }});
  subject.weakestPrecondition = [&](Terms& terms, const Settings& settings, TermId command,
                                    TermId post, Correctness correctness) {
    if (terms.kind(command) == Kind::AssignCell) return std::optional(naive(terms, command, post));
    return weakestPrecondition(terms, settings, command, post, correctness);
  };
  for (const char* name : {"hoare-soundness", "hoare-completeness"})
    EXPECT_THAT(joined(refutationOf(name, {.with = {.arrays = true}}).bindings),
                HasSubstr("] := "));
}

TEST_F(AssertionProperties, BothSeeALocalThatCaptures) {
  const Settings locals{.with = {.locals = true}};
  replaceRule({"local", [](Terms& terms, const RuleLetters& the) {
                 const TermId block = terms.add(Node(Kind::Local, the.x, the.a, the.c1));
                 const TermId inTurn = terms.seq(terms.assign(the.x, the.a), the.c1);
                 return RuleInstance{{partialTriple(the.A, inTurn, the.B)},
                                     partialTriple(the.A, block, the.B)};
               }});
  EXPECT_THAT(refutationOf("hoare-soundness", locals).difference, HasSubstr("the local rule"));
  subject.weakestPrecondition = [](Terms& terms, const Settings& settings, TermId command,
                                   TermId post, Correctness correctness) {
    const TermId flat = rebuild(terms, command, [&](TermId, const Node& node) {
      return node.kind() == Kind::Local
                 ? terms.seq(terms.assign(node.var(), node.first()), node.second())
                 : terms.add(node);
    });
    return weakestPrecondition(terms, settings, flat, post, correctness);
  };
  EXPECT_THAT(joined(refutationOf("hoare-completeness", locals).bindings), HasSubstr("c = var "));
}

TEST_F(AssertionProperties, SoundnessSeesABreakThatIsCheckedAgainstTheInvariant) {
  replaceRule({"break", [](Terms& terms, const RuleLetters& the) {
                 const Judgement round(
                     partialTriple(terms.make(Kind::And, the.A, the.b), the.c1, the.A),
                     {{{Completion::Break}, the.A}, {{Completion::Continue}, the.A}});
                 const TermId after = terms.make(Kind::And, the.A, terms.make(Kind::Not, the.b));
                 const TermId loop = terms.make(Kind::While, the.b, the.c1);
                 return RuleInstance{{round}, partialTriple(the.A, loop, after)};
               }});
  EXPECT_THAT(joined(refutationOf("hoare-soundness", {.with = {.jumps = true}}).bindings),
              HasSubstr("c1 = break"));
}

TEST_F(AssertionProperties, SoundnessSeesAHandlerThatStartsFromThePrecondition) {
  subject.hoareRules = {{"catch", nullptr}};
  replaceRule({"catch", [](Terms& terms, const RuleLetters& the) {
                 return RuleInstance{
                     {partialTriple(the.A, the.c1, the.B), partialTriple(the.A, the.c2, the.B)},
                     partialTriple(the.A, terms.make(Kind::Catch, the.c1, the.c2), the.B)};
               }});
  EXPECT_THAT(refutationOf("hoare-soundness", {.with = {.exceptions = true}}).difference,
              HasSubstr("the catch rule"));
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
