// The built-in properties, for each family of the wider language and for all together.

#include <gmock/gmock.h>

#include "language/terms/lists.hpp"
#include "properties/property.hpp"
#include "report/text/formats.hpp"
#include "semantics/relations/configuration_graph.hpp"
#include "support/soak.hpp"
#include "support/tampering.hpp"

namespace impcheck {
namespace {

struct WiderVariant {
  std::string name;
  /// Settings and their values, in turn.
  std::vector<std::string> words;
  /// The smallest command with two successors, if there is one.
  std::string fork;

  Settings settings() const {
    Settings chosen;
    for (std::size_t i = 0; i < words.size(); i += 2)
      EXPECT_FALSE(applySetting(chosen, words[i], words[i + 1]));
    return chosen;
  }
};

void PrintTo(const WiderVariant& variant, std::ostream* stream) { *stream << variant.name; }

std::vector<WiderVariant> widerVariants() {
  const std::string one = "division, locals, sugar, jumps, exceptions, io, arrays, procedures";
  const std::string all = one + ", functions, choice, havoc, guards";
  std::vector<WiderVariant> variants{
      {"havoc", {"with", "havoc"}, "havoc x"},
      {"guards", {"with", "guards"}, "if true -> skip [] true -> x := 0 fi"},
      {"one_run", {"with", one}},
      {"nat_once_mixed", {"with", one, "numbers", "nat", "for", "once", "scope", "mixed"}},
      {"unset_raise_dynamic",
       {"with", one, "unset", "stuck", "errors", "raise", "scope", "dynamic"}},
      {"functions_by_name", {"with", one + ", functions", "calls", "name", "logic", "strict"}},
      {"all", {"with", all}, "havoc x"},
      {"all_raise_once", {"with", all, "errors", "raise", "for", "once"}, "havoc x"},
      {"all_par", {"with", all + ", par"}, "havoc x"},
  };
  for (const char* word : {"locals", "sugar", "jumps", "exceptions", "io", "arrays", "procedures"})
    variants.push_back({word, {"with", word}});
  return variants;
}

using WiderSuite = testing::TestWithParam<WiderVariant>;

TEST_P(WiderSuite, HoldsUnlessAFamilyBreaksDeterminism) {
  const WiderVariant& variant = GetParam();
  const Settings settings = variant.settings();
  const Subject subject = Subject::builtIn();
  for (const Property& property : allProperties()) {
    // These have tests of their own, or leave out every one of the words.
    if (property.name.starts_with("hoare") || property.name == "progress" ||
        property.name == "confluence" || property.name == "calling-conventions")
      continue;
    // It is slow, and no setting but `with` matters to it.
    if (property.name == "dialects" && !settings.with.par) continue;
    const Result result = checkProperty(property, subject, settings, {.cases = 400});
    const std::string found = result.witness ? result.witness->bindings.front().second.text() : "";
    SCOPED_TRACE(std::string(property.name) + " " + found + result.reason);
    if (property.name == "determinism" && !variant.fork.empty()) {
      EXPECT_EQ(found, variant.fork);
    } else if (property.needsAllSemantics && settings.with.par) {
      EXPECT_EQ(result.reason, parNeedsSmallSteps);
    } else {
      EXPECT_EQ(result.verdict, Verdict::Tested);
      EXPECT_GE(result.cases.decided * 100, result.cases.run * 60);
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, WiderSuite, testing::ValuesIn(widerVariants()),
                         testing::PrintToStringParamName());

/// `agreement` itself compares either the three functions or the three relations.
Subject referenceAgainstRules() {
  Subject subject = Subject::builtIn();
  subject.makeEvaluator = [](Style style, Terms& terms, const Settings& settings,
                             bool nondeterministic) -> std::unique_ptr<Evaluator> {
    if (style == Style::BigStep) return makeReference(terms, settings, nondeterministic);
    if (style == Style::Denotational) return makeEvaluator(Style::BigStep, terms, settings, true);
    return std::make_unique<ConfigurationGraph>(terms, settings, stepRules(Grain::Operator));
  };
  return subject;
}

/// Adds what is never generated: `halt`, whole arrays as values, and declared lengths.
TermId withTheOtherConstructs(Terms& terms, Node node) {
  const Var xs = terms.intern("xs");
  const Var ys = terms.intern("ys");
  const auto whole = [&](Var array) { return terms.add(Node(Kind::ArrayName, array)); };
  const Kind kind = node.kind();
  if (kind == Kind::Throw) return terms.make(Kind::Exit);
  if (kind == Kind::Declaration)
    node.setChild(0, terms.add(Node(Kind::Parameter, xs, node.first())));
  if (kind == Kind::Invocation)
    node.setChild(0, terms.make(Kind::Argument, whole(ys), node.first()));
  if (kind == Kind::Local)
    node.setChild(1, terms.add(Node(Kind::Local, xs, whole(ys), node.second())));
  if (kind == Kind::Read)
    return terms.seq(terms.add(node), terms.add(Node(Kind::AssignArray, ys, whole(xs))));
  if (kind == Kind::Print) {
    const Node entry(Kind::Entry, terms.number(1), node.first());
    const TermId array = terms.make(Kind::ArrayOf, listOf(terms, {&entry, 1}), node.first());
    return terms.add(Node(Kind::AssignArray, xs, array));
  }
  return terms.add(isIn(kind, Family::Array) && node.var() == ys ? node.withLength(3) : node);
}

void expectAgreement(const Subject& subject, const Settings& settings) {
  const Soak soak;
  for (std::uint64_t round = 0; soak.reaches(round, 1); ++round) {
    const Result result = checkProperty(propertyNamed("agreement"), subject, settings,
                                        {.cases = 500, .seed = soak.seed() + round});
    ASSERT_EQ(result.verdict, Verdict::Tested)
        << plainTextOf(result.witness.value_or(result.suspect.value_or(Witness())));
  }
}

/// The variants that mix the families. With `par`, the grain decides how threads interleave.
std::vector<WiderVariant> mixedVariants() {
  std::vector<WiderVariant> variants = widerVariants();
  std::erase_if(variants, [](const WiderVariant& variant) {
    const Extensions with = variant.settings().with;
    return !with.arrays || !with.procedures || with.par;
  });
  return variants;
}

using MixedFamilies = testing::TestWithParam<WiderVariant>;

TEST_P(MixedFamilies, HaveRulesThatAgreeWithTheReferenceEvenInTheFinestSteps) {
  expectAgreement(referenceAgainstRules(), GetParam().settings());
}

TEST_P(MixedFamilies, AgreeOnTheConstructsThatAreNeverGenerated) {
  for (Subject subject : {Subject::builtIn(), referenceAgainstRules()}) {
    for (const Style style : allStyles)
      tamperWith(subject, style, misreading(withTheOtherConstructs));
    expectAgreement(subject, GetParam().settings());
  }
}

INSTANTIATE_TEST_SUITE_P(, MixedFamilies, testing::ValuesIn(mixedVariants()),
                         testing::PrintToStringParamName());

TEST(UnfoldingLaw, SaysWhatHoldsWithJumps) {
  const Property unfolding = propertyNamed("unfolding");
  EXPECT_EQ(unfolding.under({}).statement, unfolding.statement);
  EXPECT_THAT(std::string(unfolding.under({.with = {.jumps = true}}).statement),
              testing::HasSubstr("if b then (do c while b) else skip"));
}

}  // namespace
}  // namespace impcheck
