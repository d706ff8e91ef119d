#include "language/formatting/formatting.hpp"

#include <filesystem>

#include "courses/lint/lint.hpp"
#include "loading/load.hpp"
#include "properties/dialect_printer.hpp"
#include "support/read_back.hpp"
#include "testing/generate/case_source.hpp"

namespace impcheck {
namespace {

std::string format(const std::string& text) {
  return outcomeOf(
      [&](Diagnostics& warnings) { return canonicalText(Source("text", text), warnings); });
}

void expectFormats(const Rows& rows) {
  for (const auto& [text, expected] : rows) {
    EXPECT_EQ(format(text), expected) << text;
    EXPECT_EQ(format(expected), expected);
  }
}

std::vector<std::string> commentTexts(const std::string& text) {
  std::vector<std::string> texts;
  for (const Token& comment : commentsIn(text))
    texts.push_back(text.substr(comment.offset, comment.length));
  return texts;
}

TEST(Formatting, ACommandToALineAndCompoundBodiesInParentheses) {
  expectFormats({
      {"y:=1;while ¬(x=1) do (y:=y⋆x;x:=x-1)",
       "y := 1;\nwhile not (x = 1) do (\n  y := y * x;\n  x := x - 1\n)\n"},
      {"if (x<0) {x=-x;}\n\n\n\nwhile x>0 do x-=1 od",
       "if x < 0 then x := -x else skip;\n\nwhile x > 0 do x := x - 1\n"},
      {"(x:=1;y:=2);repeat x:=0 until true",
       "(\n  x := 1;\n  y := 2\n);\nrepeat x := 0 until true\n"},
      {"x:=1 [] x:=2 [] (x:=3;y:=3)", "x := 1 [] x := 2 [] (\n  x := 3;\n  y := 3\n)\n"},
      {"{x≥0} while x>0 invariant x≥0 do x:=x-1 od {x==0}",
       "{x >= 0}\nwhile x > 0 invariant x >= 0 do x := x - 1\n{x = 0}\n"},
      {"(x×2)[x↦1]", "(x * 2)[x |-> 1]\n"},
  });
}

TEST(Formatting, AVariableThatIsNamedLikeAKeywordStaysAVariable) {
  expectFormats({{"!SKIP", "!SKIP\n"},
                 {"!ABORT", "!ABORT\n"},
                 {"(claim-1)", "!claim - 1\n"},
                 {"!SKIP+1", "SKIP + 1\n"},
                 {"while !NOT-1<0 do skip", "while (NOT) - 1 < 0 do skip\n"}});
}

TEST(Formatting, CommentsStayWithWhatTheyAreAbout) {
  expectFormats({
      {"// top\n\nx = 1; // one\n/* own\n line */\ny = /* in */ 2;\n# last",
       "// top\n\nx := 1;  // one\n/* own\n line */\ny := 2  /* in */\n# last\n"},
      {"while (x > 0) { // head\n  x = 0; // body\n  // foot\n} // after\ny = 1;",
       "while x > 0 do (  // head\n  x := 0  // body\n  // foot\n);  // after\ny := 1\n"},
      {"while x > 0 do\n  x := 0\n  y := 1 # body\n  # foot\n# next\nz := 2",
       "while x > 0 do (\n  x := 0;\n  y := 1  # body\n  # foot\n);\n# next\nz := 2\n"},
      {"if x > 0 then\n  x := 0 # yes\nelse # no\n  x := 1",
       "if x > 0 then (\n  x := 0  # yes\n) else (  # no\n  x := 1\n)\n"},
  });
}

TEST(Formatting, ClaimFiles) {
  expectFormats({
      {"set with division ,choice\nprogram p=x←1 # named\n\nclaim a-1\ngiven x,y "
       ":Var,a:Aexp\nwhere x≠y and x∉FV( a )\n"
       "assume ¬(z<0)\n# why\nsuppose a≡a\ny:=a\n~\ny:=a\nclaim b\n   p ⊑ p;p",
       "set with division, choice\nprogram p = x := 1  # named\n\nclaim a-1\n  given x, y: Var, a: "
       "Aexp\n"
       "  where x != y, x notin FV(a)\n  assume not (z < 0)\n  # why\n  suppose a === a\n  y := a "
       "=== y := a\n"
       "claim b\n  p [= p; p\n"},
      {"claim a\nx := 1; # first\ny := 2 === # or\nskip",
       "claim a\n  x := 1;  # first\n  y := 2\n  ===  # or\n  skip\n"},
      {"claim a\nterminates (skip; # inside\nskip)",
       "claim a\n  terminates (\n    skip;  # inside\n    skip\n  )\n"},
      {"claim a\n[tt] # pre\nskip [tt] # post",
       "claim a\n  [true]  # pre\n  skip\n  [true]  # post\n"},
  });
}

TEST(Formatting, TheExamplesKeepTheirCommentsAndAreThenLeftAlone) {
  for (const auto& entry : std::filesystem::directory_iterator(IMPCHECK_SOURCE_DIR "/examples")) {
    if (entry.path().extension() != ".claims") continue;
    const std::string text = loadBytes(systemFiles(), entry.path());
    const std::string once = format(text);
    EXPECT_EQ(commentTexts(once), commentTexts(text)) << entry.path() << once;
    EXPECT_EQ(format(once), once) << entry.path();
  }
}

TEST(Formatting, LaysOutProceduresGuardsAndHandlers) {
  expectFormats({
      {"// doubles\nfun f(n) { return 2 * n }\n\n// shows\nfun g(n) { write(n); write(f(n)) "
       "}\ng(1)",
       "// doubles\nproc f(n) is return 2 * n\n\n// shows\nproc g(n) is (\n  print n;\n"
       "  var tmp1 := 0 in (\n    tmp1 := call f(n);\n    print tmp1\n  )\n)\nin call g(1)\n"},
      {"do x > y -> x-- # down\n[] y > x -> y--; z++ od",
       "do x > y -> (\n  x := x - 1  # down\n)\n[] y > x -> (\n  y := y - 1;\n  z := z + "
       "1\n)\nod\n"},
      {"try { x = 1; raise E } except (E) { x = 2; }",
       "try (\n  x := 1;\n  throw E\n) catch E do x := 2\n"},
      {"x := 1; -- one", "x := 1  # one\n"},
      {"{ int x = 1, a[2]; a[x] = 2; }", "(\n  var x := 1;\n  array a[2];\n  a[x] := 2\n)\n"},
  });
}

TEST(Formatting, GeneratedProgramsOfTheWiderLanguageAreReadAsTheyArePrinted) {
  Settings settings;
  applySetting(settings, "with",
               "division, choice, par, locals, sugar, jumps, exceptions, havoc, guards, io, "
               "arrays, procedures");
  CaseSpace space = spaceOf({{"c", Sort::Com}}, settings, 40);
  CaseSource source(space, space.terms, 1);
  Random random(1, 0);
  Case drawn;
  for (std::uint64_t i = 3000; i < 3600; ++i) {
    if (!source.draw(i, drawn)) continue;
    const std::string plain = print(space.terms, drawn.bindings[0]);
    ASSERT_EQ(readBack(plain), plain);
    std::string text;
    for (const char c : format(plain)) {
      if (c == '\n' && random.below(4) == 0) text += random.below(2) == 0 ? " # side" : "\n  # own";
      text += c;
    }
    const std::string once = format(text);
    ASSERT_EQ(readBack(once), plain) << text << "\n\n" << once;
    ASSERT_EQ(commentTexts(once), commentTexts(text)) << once;
    ASSERT_EQ(format(once), once) << text;
  }
}

TEST(Formatting, GeneratedProgramsKeepTheirMeaningAndAnyComments) {
  CaseSpace space = spaceOf({{"c", Sort::Com}}, {.with = {true, true, true}}, 30);
  CaseSource source(space, space.terms, 1);
  Random random(1, 0);
  Case drawn;
  for (std::uint64_t i = 3000; i < 3600; ++i) {
    ASSERT_TRUE(source.draw(i, drawn));
    const Dialect& dialect = allDialects()[i % allDialects().size()];
    const std::string plain = printIn(dialect, space.terms, drawn.bindings[0]);
    for (const Diagnostic& slip : lint(Source("text", plain))) {
      ASSERT_THAT(slip.message, testing::Not(testing::HasSubstr("indent")))
          << plain << render(slip);
    }
    std::string text;
    for (const char c : plain) {
      if (c == '\n' && random.below(4) == 0) text += random.below(2) == 0 ? " # side" : "\n  # own";
      text += c;
    }
    const std::string once = format(text);
    ASSERT_EQ(readBack(once), print(space.terms, drawn.bindings[0])) << text << "\n\n" << once;
    ASSERT_EQ(commentTexts(once), commentTexts(text)) << once;
    ASSERT_EQ(format(once), once) << text;
  }
}

}  // namespace
}  // namespace impcheck
