#include "results/phrase.hpp"

#include <gtest/gtest.h>

#include "language/printing/text_tokens.hpp"
#include "report/html/html_parts.hpp"

namespace impcheck {
namespace {

TEST(Phrases, OutliveTheirArenaAndGoIntoAnotherByName) {
  Phrase phrase;
  {
    Terms terms;
    phrase = {terms, terms.assign(terms.intern("y"), terms.number(Integer::power(2, 70)))};
  }
  Terms other;
  other.intern("x");
  const TermId copy = phrase.copyInto(other);
  EXPECT_EQ(print(other, copy), "y := 1180591620717411303424");
  EXPECT_EQ(other[copy].var(), Var{1});
}

TEST(Phrases, KeepStoredTextThatIsNoTerm) {
  EXPECT_EQ(Phrase::read("x = 1").sort(), Sort::Bexp);
  EXPECT_EQ(Phrase::read("forall i. i < x").sort(), Sort::Bexp);
  EXPECT_EQ(Phrase::read("repeat skip until true").sort(), Sort::Com);
  for (const char* text : {"x := := 1", "x  :=  1", "<b>"}) {
    EXPECT_FALSE(Phrase::read(text).isTerm());
    EXPECT_EQ(Phrase::read(text).text(), text);
  }
}

TEST(Phrases, ShowAVariableThatIsNamedLikeAKeywordAsAVariable) {
  EXPECT_EQ(codeHtml(Phrase::read("until := in")), "<code>until := in</code>");
  EXPECT_EQ(codeHtml(Phrase::read("skip")), "<code><b>skip</b></code>");
}

TEST(TokensOfText, LoseNothing) {
  for (const char* text :
       {"a # b", "x (* y", "⟨c₁, s′⟩ ⇓ s", "", " sum := sum(k, 1, 2, k) // z", "\xff\t"}) {
    std::string whole;
    for (const PrintedToken& token : tokensOfText(text)) whole += token.text;
    EXPECT_EQ(whole, text);
  }
}

}  // namespace
}  // namespace impcheck
