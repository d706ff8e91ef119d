#include <fmt/format.h>

#include "support/read_back.hpp"

namespace impcheck {
namespace {

TEST(Spellings, Assignments) {
  for (const std::string mark : {":=", "::=", "=", "←", "<-", "≔"}) {
    EXPECT_EQ(readBack(fmt::format("x {0} 1; y{0}-x", mark)), "x := 1; y := -x");
  }
  expectReadings(
      {{"x += 1; y -= x - 2; z *= x + y", "x := x + 1; y := y - (x - 2); z := z * (x + y)"},
       {"x <- 1", "x := 1"},
       {"x = 1;", "x := 1"},
       {"x = 1\ny = 2", "x := 1; y := 2"},
       {"1 = x = y", "1 = x and x = y"}});
}

TEST(Spellings, Operators) {
  const std::vector<std::pair<std::string, std::vector<std::string>>> spellings{
      {"a = b", {"a == b"}},
      {"a != b", {"a <> b", "a ≠ b", "a /= b", "a!=b"}},
      {"a <= b", {"a ≤ b", "a =< b"}},
      {"a >= b", {"a ≥ b"}},
      {"1 <= N and N < 101", {"1 ≤ N < 101"}},
      {"not (a < b)", {"NOT a < b", "!(a < b)", "~(a < b)", "~ a < b", "¬(a < b)", "Not (a < b)"}},
      {"true and false",
       {"True AND False", "TRUE && FALSE", "tt & ff", "true ∧ false", "true /\\ false"}},
      {"true or false",
       {"true OR false", "true || false", "true | false", "tt ∨ ff", "true \\/ false"}},
      {"a * b < 1", {"a × b < 1", "a ⋆ b < 1", "a · b < 1"}},
      {"a / b < a % b", {"a ÷ b < a mod b", "a div b < a MOD b"}},
      {"a - b < -1", {"a − b < –1", "a – b <-1"}},
      {"not true", {"!true", "!TRUE", "NOT tt"}}};
  for (const auto& [canonical, others] : spellings) {
    for (const std::string& other : others) {
      EXPECT_EQ(readBack("while " + other + " do skip"), "while " + canonical + " do skip");
    }
  }
}

TEST(Spellings, WhatLooksAlike) {
  expectReadings({{"x := y--2", "x := y - (-2)"},
                  {"if 3<-3 then x<-3 else skip", "if 3 < -3 then x := 3 else skip"},
                  {"x := 09", "x := 9"},
                  {"x := !x + !y", "x := x + y"},
                  {"while (!l > 0) do l := !l - 1", "while l > 0 do l := l - 1"},
                  {"a < 1 or b < 1 and c < 1", "a < 1 or b < 1 and c < 1"},
                  {"x := 1 (* a (* nested *) comment *) /* b */ # c\n// d", "x := 1"},
                  {"x := n // half of it", "x := n"},
                  {"x := 1\n  - y", "x := 1 - y"}});
  expectOutcomes(
      {{"x := 3<-3", "1:7: `<-` assigns only at the start of a command"},
       {"x := 1; x == 2", "1:11: expected `:=` after `x`"},
       {"x := 1; x /= 2", "1:11: expected `:=` after `x`"},
       {"x := 1; pass", "1:9: expected a command, but found `pass`; the command that does nothing"},
       {"x := 1 y := 2", "1:8: expected `;` before the next command"},
       {"x := 1\nskp", "2:1: expected a command, but found `skp`; did you mean `skip`?"},
       {"x := 1; for i := 1 to 3 do skip", "x := 1; for i := 1 to 3 do skip"}});
}

TEST(Spellings, WordsAreKeywordsOnlyWhereNoVariableCanStand) {
  for (const std::string word :
       {"TRUE", "tt", "end", "sum",  "IF",    "WHILE", "DO",  "THEN", "ELSE", "NOT",   "AND", "mod",
        "div",  "fi", "od",  "done", "begin", "int",   "var", "SKIP", "TEST", "until", "par"}) {
    const std::string canonical =
        fmt::format("{0} := 2; x := {0}; while {1} - 1 < {0} do ({0} := ({0} + 1) * {0}; skip)",
                    word, word == "NOT" ? "(NOT)" : word);
    EXPECT_EQ(readBack(canonical), canonical);
    EXPECT_EQ(
        readBack(fmt::format(
            "{0} = 2\nx = {0}\nwhile {0} - 1 < {0} do\n{0} = ({0} + 1) * {0}\nskip\nend", word)),
        canonical);
  }
}

TEST(Spellings, ASecondReadingIsNamed) {
  expectOutcomes(
      {{"x = 1", "x = 1 | this `=` is read as a comparison"},
       {"x := True", "x := True | `True` is read as a variable"},
       {"TRUE := 0; if TRUE then skip",
        "TRUE := 0; if true then skip else skip | `TRUE` is read as a truth"},
       {"while !n <= 0 do n := n - 1", "while n <= 0 do n := n - 1 | this `!` reads `n`"},
       {"q := n // 2", "q := n | `//` starts a comment"},
       {"k := 2; q := n // (k + 1);", "k := 2; q := n | `//` starts a comment"},
       {"x := 1 -- one", "x := 1 - (-one) | `--` is read as two minus signs"},
       {"```\nx := 1\n```\nor\n```\nx := 2\n```", "x := 1; x := 2 | the 2 Markdown blocks"}});
}

TEST(Spellings, Declarations) {
  expectReadings({{"int x, y; x = y + 1;", "x := 0; y := 0; x := y + 1"},
                  {"var x;\nvar y: integer;\nskip", "x := 0; y := 0; skip"},
                  {"int x = 3, y\ny = x", "x := 3; y := 0; y := x"},
                  {"int ; x = 1;", "skip; x := 1"},
                  {"x := 1; int x;", "x := 1; x := 0"},
                  {"{ int x; x = 1; }", "var x := 0 in x := 1"},
                  {"begin var x := 1; skip end; y := x", "(var x := 1 in skip); y := x"}});
}

TEST(Spellings, Claims) {
  for (const auto& [text, expected] : Rows{
           {"WHILE X > 0 DO X ::= X - 1 END === X ::= 0", "while X > 0 do X := X - 1 === X := 0"},
           {"int x;\nwhile (x < 3) { x = x + 1; }\n===\nx = 3",
            "x := 0; while x < 3 do x := x + 1 === x := 3"},
           {"x = 3 ~ x := 3", "x := 3 === x := 3"},
           {"(assert -1 < x) === skip", "assert (-1 < x) === skip"},
           {"if true -> if true then skip fi; x := (if true then 0 else 1) fi === skip",
            "if true -> ((if true then skip else skip); x := (if true then 0 else 1)) fi === skip"},
           {"{ x = 3 } === { x := 3 }", "x := 3 === x := 3"},
           {"<{ x := 1 }> ≡ begin x := 1 end", "x := 1 === x := 1"},
           {"given b: Bexp\nassume ~(x = 0)\n~b ~ !b", "not b === not b"},
           {"given b: Bexp\nb OR NOT b === TRUE", "b or not b === true"},
           {"x mod 2 === x - x div 2 * 2", "x % 2 === x - x / 2 * 2"},
           {"x = 1 === 1 = x", "x = 1 === 1 = x"},
           {"given c: Com\nIF x > 0 THEN\nc\nc\nEND IF === c",
            "if x > 0 then (c; c) else skip === c"},
           {"given done, end: Com\nwhile x > 0 do done od === end", "while x > 0 do done === end"},
           {"terminates (while x > 0 { x -= 1 })", "terminates (while x > 0 do x := x - 1)"},
           {"{x = 0} x = x + 1; {x = 1} y = x {y = 1}",
            "{x = 0} x := x + 1; {x = 1} y := x {y = 1}"},
           {"{{ x = 0 }} while (x < 1) { x = 1 } {{ x = 1 }}",
            "{x = 0} while x < 1 do x := 1 {x = 1}"},
           {"{n! = m /\\ x <> y} skip {tt}", "{n! = m and x != y} skip {true}"},
           {"x = x + 1 === x = x + 2",
            "x = x + 1 === x = x + 2 | this `=` is read as a comparison, not as an assignment"}}) {
    EXPECT_EQ(readBackClaim(text), expected);
  }
}

TEST(Spellings, WaysOfSavingAFile) {
  const std::string clean = "x' := 1; while not (x' = 3) do (x' := x' + 1; y := y * 2)";
  const std::string plain = "x' := 1\nwhile ¬(x' = 3) do\n    x' := x' + 1\n    y := y × 2\n";
  const auto with = [&](std::string_view from, std::string_view to) {
    std::string text = plain;
    for (std::size_t at = text.find(from); at != std::string::npos;
         at = text.find(from, at + to.size())) {
      text.replace(at, from.size(), to);
    }
    return text;
  };
  const std::string windows =
      "x\x92 := 1\r\nwhile \xAC(x\x92 = 3) do\r\n\xA0 x' := x' + 1\r\n  y := y \xD7 2";
  std::string wide = "\xFF\xFE";
  for (const char c : clean) wide.append({c, '\0'});
  for (const std::string& text :
       {plain, "\uFEFF" + plain, windows, wide, wide.substr(2), with("\n", "\r\n"),
        with("\n", "\r"), with("\n", "\u2028"), with("\n", " \n\n"), with("    ", "\t"),
        with(" ", "\u00A0"), with(":", "\u200B:\u200B"), with("'", "’"),
        "An answer:\n```imp\n" + plain + "```\nThanks"}) {
    EXPECT_EQ(readBack(text), clean) << text;
  }
}

}  // namespace
}  // namespace impcheck
