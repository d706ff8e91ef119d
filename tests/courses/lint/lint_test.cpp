#include "courses/lint/lint.hpp"

#include "support/read_back.hpp"

namespace impcheck {
namespace {

/// The place and kind of each warning. `a` and `b` are inputs.
std::string warningsIn(const std::string& text) {
  std::string found;
  for (const Diagnostic& each : lint(Source("text", text), {.inputs = {"a,b"}})) {
    found += std::to_string(each.line) + ":" + std::to_string(each.column) +
             each.message.substr(each.message.rfind('['));
  }
  return found;
}

void expectWarnings(const Rows& rows) {
  for (const auto& [text, expected] : rows) EXPECT_EQ(warningsIn(text), expected) << text;
}

TEST(Lint, AReadBeforeAnyWrite) {
  expectWarnings({{"x := y + y; z := y", "1:6[read-before-write]"},
                  {"while a > 0 do (s += a; a -= 1)", "1:17[read-before-write]"},
                  {"if a > 0 then x := 1 else y := x", "1:32[read-before-write]"},
                  {"if a > 0 then x := 1 else skip; y := x", "1:31[two-readings]"},
                  {"if a > 0 then x := 1 fi; y := x", ""},
                  {"int s; s = s + a;", ""},
                  {"{n > 0} x := n", ""},
                  {"x := let y = 1 in y", ""},
                  {"y := x par x := 1", ""},
                  {"claim c\n  y := x === y := x + 0", ""}});
}

TEST(Lint, ALoopThatCannotChangeItsGuard) {
  expectWarnings({{"while a > b do x := 1", "1:1[unchanged-guard]"},
                  {"a := 1; repeat x := a until a > 1", "1:9[unchanged-guard]"},
                  {"while a > b do (while b < 3 do b := b + 1)", ""},
                  {"(while a > 0 do skip) par a := 0", ""},
                  {"program p = a := 0\nclaim c\n  terminates (while a > 0 do p)", ""}});
}

TEST(Lint, AConstantGuard) {
  expectWarnings({{"while true do skip", "1:1[constant-guard]"},
                  {"if 1 + 1 < -2 then skip", "1:1[constant-guard]"},
                  {"if a != a then skip", "1:1[constant-guard]"},
                  {"if a > 0 or not false then skip", "1:1[constant-guard]"},
                  {"repeat skip until 0 = 0", "1:13[constant-guard]"},
                  {"if a > 0 and true then skip", ""},
                  {"claim c\n  given c: Com\n  while false do c === skip", ""}});
  EXPECT_THAT(lint(Source("text", "if 1 - 2 = 0 then skip"), {.settings = {.naturals = true}})
                  .at(0)
                  .message,
              testing::HasSubstr("always true"));
}

TEST(Lint, DivisionByALiteralZero) {
  expectWarnings({{"x := a / 0", "1:8[division-by-zero]"},
                  {"a mod (00) > 1", "1:3[division-by-zero]"},
                  {"x := 0 / a", ""}});
}

TEST(Lint, AnOverwrittenAssignment) {
  expectWarnings({{"x := 1; y := 2; x := 3", "1:1[overwritten-assignment]"},
                  {"while a > 0 do (a := 1; a := 0)", "1:17[overwritten-assignment]"},
                  {"x := 1; x := x + 1", ""},
                  {"x := 1; if a > 0 then x := 2", ""},
                  {"x := 1; if x > 0 then skip fi; x := 2", ""},
                  {"if a > 0 then x := 1 else x := 2", ""},
                  {"int x; x = 1;", ""},
                  {"(x := 1; x := 2) par y := x", ""}});
}

TEST(Lint, FollowsTheValuesOfTheWiderLanguage) {
  expectWarnings({{"read x; havoc y; z := x + y", ""},
                  {"x, y := a, b; z := x + y", ""},
                  {"x, y := y, 1", "1:9[read-before-write]"},
                  {"x := 1; print x; x := 2", ""},
                  {"t[0] := 1; t[1] := 2; x := t[0]", ""},
                  {"x := t[0]", "1:6[read-before-write]"},
                  {"for i := 1 to a do s := s + i", "1:25[read-before-write]"},
                  {"x := 1; (var x := 2 in y := x); z := x", ""},
                  {"(var x := 2 in y := x); z := x", "1:30[read-before-write]"},
                  {"x := 1; (var x := 2 in y := x); x := 3", "1:1[overwritten-assignment]"},
                  {"proc p is y := x in (x := 1; call p; x := 2; z := y)", ""},
                  {"proc p is x := 1 in ((var x := 0 in (call p; y := x)); z := x)", ""},
                  {"if a > 0 -> x := 1 [] a <= 0 -> y := x fi", "1:38[read-before-write]"}});
}

TEST(Lint, AJumpKeepsAValueAliveAndEndsALoop) {
  expectWarnings({{"while a > 0 do (x := 1; if b > 0 then break fi; x := 2)", ""},
                  {"try (x := 1; if a > 0 then throw fi; x := 2) catch skip", ""},
                  {"proc p is throw in (x := 1; call p; x := 2)", ""},
                  {"while true do (read x; if x = 0 then break fi)", ""},
                  {"proc p is throw in while true do call p", ""},
                  {"proc p is a := a - 1 in while a > 0 do call p", ""},
                  {"while true do (while a > 0 do break)", "1:1[constant-guard]"},
                  {"while true do (try throw catch continue)", "1:1[constant-guard]"},
                  {"while a > 0 do (var a := 1 in a := a - 1)", "1:1[unchanged-guard]"},
                  {"do x := 1 while a > 0", "1:1[unchanged-guard]"},
                  {"do a > 0 -> x := 1 od", "1:1[unchanged-guard]"}});
  const Source division("text", "y := 0; try (x := 1; x := 1 / y) catch skip");
  EXPECT_EQ(lint(division, {.settings = {.errorsRaise = true}}).size(), 0);
  EXPECT_EQ(lint(division).size(), 2);
}

TEST(Lint, CodeThatNeverRuns) {
  expectWarnings(
      {{"throw E; x := 1; y := 2", "1:10[unreachable-code]"},
       {"while a > 0 do (if b > 0 then break else continue fi; a := 0)", "1:55[unreachable-code]"},
       {"(try throw E catch skip); x := 1", ""},
       {"try throw E catch F do x := 1", "1:24[unreachable-code]"},
       {"proc p is throw E in try call p catch E do skip", ""},
       {"if a > 0 then break fi", "1:15[stray-jump]"}});
}

TEST(Lint, AnUnusedName) {
  expectWarnings({{"var x := 1 in y := 2", "1:1[unused-name]"},
                  {"proc p is call p in skip", "1:1[unused-name]"},
                  {"proc p(x) is skip in call p(1)", "1:1[unused-name]"},
                  {"proc p(x) is return x in y := call p(1)", ""}});
  const Source seenByACall("text", "proc p is y := x in var x := 1 in call p");
  EXPECT_EQ(lint(seenByACall, {.settings = {.scope = Scoping::Dynamic}}).size(), 0);
  EXPECT_EQ(lint(seenByACall).size(), 1);
}

TEST(Lint, MisleadingIndentation) {
  expectWarnings({{"x := 1;\n  y := 2;\nz := 3", "2:3[misleading-indentation]"},
                  {"while (a > 0) { a = 0; }\n  y = 2;", "2:3[misleading-indentation]"},
                  {"while a > 0 do (\n    a := 0;\n  y := 2\n)", "3:3[misleading-indentation]"},
                  {"while a > 0 do (a := 0;\n  y := 2)", ""},
                  {"x := 1;\n(y := 2) [] (y := 3);\nz := 1", ""}});
}

}  // namespace
}  // namespace impcheck
