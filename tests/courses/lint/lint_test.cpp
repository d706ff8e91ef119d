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

TEST(Lint, MisleadingIndentation) {
  expectWarnings({{"x := 1;\n  y := 2;\nz := 3", "2:3[misleading-indentation]"},
                  {"while (a > 0) { a = 0; }\n  y = 2;", "2:3[misleading-indentation]"},
                  {"while a > 0 do (\n    a := 0;\n  y := 2\n)", "3:3[misleading-indentation]"},
                  {"while a > 0 do (a := 0;\n  y := 2)", ""},
                  {"x := 1;\n(y := 2) [] (y := 3);\nz := 1", ""}});
}

}  // namespace
}  // namespace impcheck
