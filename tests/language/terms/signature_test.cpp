#include "language/terms/signature.hpp"

#include <gmock/gmock.h>

#include <set>

#include "language/commands/reading.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// The smallest term that has this construct at its top.
TermId smallestOf(const Construct& row, Terms& terms) {
  const Var x = terms.intern("x");
  if (row.kind == Kind::Num) return terms.number(7);
  Node node(row.kind, hasName(row.kind) ? x : Var{});
  for (std::size_t i = 0; i < row.arity; ++i) {
    const Sort sort = row.childSorts.at(i);
    node.setChild(i, sort == Sort::Com    ? terms.skip()
                     : sort == Sort::Aexp ? terms.variable(x)
                                          : terms.truth(true));
  }
  return terms.add(node);
}

TEST(Signature, EveryConstructIsReadAsItIsPrinted) {
  for (const Construct& row : signature()) {
    // The tests of the wider language read back the forms that have lists, arrays and texts.
    if (row.allowed > Allowed::InAssertions || hasPart(row.kind, Sort::Part) ||
        isIn(row.kind, Family::Array) || row.kind == Kind::PrintText)
      continue;
    Terms terms;
    TermId term = smallestOf(row, terms);
    if (row.sort == Sort::Aexp) term = terms.make(Kind::Eq, terms.number(0), term);
    const std::string text = print(terms, term);
    Diagnostics warnings;
    const Sort sort = row.sort == Sort::Com ? Sort::Com : Sort::Assn;
    EXPECT_TRUE(sameTerm(
        terms, readTerm(Source("test", text), terms, warnings, {.sort = sort, .isPart = true}),
        term))
        << text;
    EXPECT_TRUE(warnings.empty()) << text;
  }
}

TEST(Signature, GivesEachRowItsOwnKindAndName) {
  std::set<std::string_view> names;
  for (const Construct& row : signature()) {
    EXPECT_EQ(&constructOf(row.kind), &row) << row.name;
    if (row.allowed == Allowed::InPrograms) {
      EXPECT_TRUE(names.insert(row.name).second) << row.name;
    }
  }
}

TEST(Signature, WorksOutTheShapeFromTheNotation) {
  constexpr Construct row(Kind::Skip, "for", Sort::Com, "for $x := $a1 to $a2 do $c");
  EXPECT_EQ(row.arity, 3U);
  EXPECT_THAT(row.childSorts, testing::ElementsAre(Sort::Aexp, Sort::Aexp, Sort::Com));
  EXPECT_EQ(row.holes()[2].name, "a2");
  EXPECT_EQ(row.holes()[2].child, 1U);
  EXPECT_EQ(spellingOf(Kind::Le), "<=");
  EXPECT_EQ(spellingOf(Kind::Sum), "sum");
}

TEST(Signature, TheWordsOfMeaningsAreVariablesInPrograms) {
  Terms terms;
  Diagnostics warnings;
  const std::string text = "loop := step + break";
  EXPECT_EQ(print(terms, readTerm(Source("test", text), terms, warnings)), text);
  EXPECT_THROW(readTerm(Source("test", "loop true do skip step skip"), terms, warnings),
               InputError);
}

TEST(Printer, SaysWhatEachTokenIs) {
  Terms terms;
  Diagnostics warnings;
  std::string roles;
  for (const PrintedToken& token :
       printTokens(terms, readTerm(Source("test", "while until < 1 do skip"), terms, warnings)))
    roles += std::string_view("ks n0").at(static_cast<std::size_t>(token.role));
  EXPECT_EQ(roles, "k n s 0 k k");
}

}  // namespace
}  // namespace impcheck
