#include "support/read_back.hpp"

namespace impcheck {
namespace {

TEST(Bodies, EveryKindOfLoop) {
  for (const std::string text : {
           "while x > 0 do (x := 0; y := 1); z := 2",
           "while x > 0 do { x := 0; y := 1; }; z := 2",
           "while x > 0 do begin x := 0; y := 1 end; z := 2.",
           "while x > 0 do x := 0; y := 1 end; z := 2",
           "while x > 0 do x := 0; y := 1; od z := 2",
           "while x > 0 do (x := 0); y := 1 done; z := 2",
           "while x > 0 do\nx := 0\ny := 1\nendwhile\nz := 2",
           "while x > 0 do\n  x := 0\n  y := 1\nend while\nz := 2",
           "while (x > 0) { x = 0; y = 1; } z = 2;",
           "while (x > 0)\n{\n  x = 0;\n  y = 1;\n}\nz = 2;",
           "while x > 0 { x := 0; y := 1 } z := 2",
           "while x > 0 do\n  x := 0\n  y := 1\nz := 2",
           "while x > 0:\n\tx = 0\n\ty = 1\nz = 2",
           "WHILE x > 0 DO x ::= 0;; y ::= 1 END;; z ::= 2",
           "<{ while x > 0 do x := 0; y := 1 end; z := 2 }>",
           "begin while x > 0 do x := 0; y := 1 end; z := 2 end",
           "begin while x > 0 do begin x := 0; y := 1 end; z := 2 end",
       }) {
    EXPECT_EQ(readBack(text), "while x > 0 do (x := 0; y := 1); z := 2") << text;
  }
}

TEST(Bodies, EveryKindOfConditional) {
  for (const std::string text : {
           "if x > 0 then x := 0 else (x := 1; y := 1); z := 2",
           "if x > 0 then x := 0 else x := 1; y := 1 fi; z := 2",
           "if x > 0 then x := 0; else x := 1; y := 1; endif; z := 2",
           "IFB x > 0 THEN x ::= 0 ELSE x ::= 1;; y ::= 1 FI;; z ::= 2",
           "TEST x > 0 THEN x ::= 0 ELSE x ::= 1;; y ::= 1 END;; z ::= 2",
           "IF x > 0 THEN\nx := 0\nELSE\nx := 1\ny := 1\nEND IF\nz := 2",
           "if (x > 0) { x = 0; } else { x = 1; y = 1; } z = 2;",
           "if (x > 0) x = 0; else { x = 1; y = 1; } z = 2;",
           "if x > 0\nthen x := 0\nelse x := 1\n     y := 1\nz := 2",
       }) {
    EXPECT_EQ(readBack(text), "if x > 0 then x := 0 else (x := 1; y := 1); z := 2") << text;
  }
}

TEST(Bodies, ElseIsOptionalAndEmptyBracesAreSkip) {
  for (const std::string text :
       {"if x > 0 then x := 0 end; z := 2", "if (x > 0) { x = 0; } z = 2;",
        "if (x > 0) { x = 0 } else {} z = 2;", "if x > 0 then x := 0\nz := 2",
        "if x > 0 then\n  x := 0;\nz := 2", "if x > 0 then (x := 0); z := 2"}) {
    EXPECT_EQ(readBack(text), "(if x > 0 then x := 0 else skip); z := 2") << text;
  }
}

TEST(Bodies, OneCloserEndsAChainOfElseIf) {
  for (const std::string text : {
           "if x > 0 then x := 1 else if x < 0 then x := 2 else x := 3 fi; z := 4",
           "if x > 0 then x := 1 else if x < 0 then x := 2 else x := 3 fi fi; z := 4",
           "if x > 0 then\n  x := 1\nelif x < 0 then\n  x := 2\nelse\n  x := 3\nend\nz := 4",
           "if x > 0 then\n  x := 1\nelse if x < 0 then\n  x := 2\nelse\n  x := 3\nz := 4",
           "if (x > 0) { x = 1; } else if (x < 0) { x = 2; } else { x = 3; } z = 4;",
       }) {
    EXPECT_EQ(readBack(text),
              "if x > 0 then x := 1 else (if x < 0 then x := 2 else x := 3); z := 4")
        << text;
  }
}

TEST(Bodies, AWordThatStartsALineGoesWithWhatItLinesUpWith) {
  expectReadings({
      {"while x > 0 do\n  if y > 0 then y := 0 else skip;\n  x := 0\nend",
       "while x > 0 do ((if y > 0 then y := 0 else skip); x := 0)"},
      {"if x > 0 then\n  if y > 0 then\n    y := 0\nelse\n  x := 0",
       "if x > 0 then (if y > 0 then y := 0 else skip) else x := 0"},
      {"if x > 0 then\n  if y > 0 then\n    y := 0\n  else\n    x := 0",
       "if x > 0 then (if y > 0 then y := 0 else x := 0) else skip"},
      {"if x > 0 then x := 0;\nif y > 0 then y := 0 else y := 1",
       "(if x > 0 then x := 0 else skip); if y > 0 then y := 0 else y := 1"},
      {"if (x > 0) { x = 0; } if (y > 0) { y = 0; } else { y = 1; }",
       "(if x > 0 then x := 0 else skip); if y > 0 then y := 0 else y := 1"},
      {"while x > 0 do\n  begin\n    while y > 0 do y := 0\n  end\nend",
       "while x > 0 do (while y > 0 do y := 0)"},
  });
}

TEST(Bodies, ADoubtfulLayoutIsReadWithAWarning) {
  expectOutcomes({
      {"if x > 0 then skip else x := 1; y := 1",
       "(if x > 0 then skip else x := 1); y := 1 | the `else` branch ends"},
      {"if x > 0 then x := 1; y := 1",
       "(if x > 0 then x := 1 else skip); y := 1 | the `then` branch ends"},
      {"while x > 0 do\nx := 1\ny := 1",
       "(while x > 0 do x := 1); y := 1 | the loop ends before this command"},
      {"if x > 0 then if y > 0 then x := 1 else x := 2",
       "if x > 0 then (if y > 0 then x := 1 else x := 2) else skip | this `else` goes with the "
       "`if` at 1:15"},
      {"while x > 0 do if y > 0 then y := 0; x := 0 end",
       "while x > 0 do (if y > 0 then (y := 0; x := 0) else skip) | this `end` goes with the `if` "
       "at 1:16, and not"},
      {"while x > 0 do {\n  x := 0 }\n  y := 1",
       "(while x > 0 do x := 0); y := 1 | this is indented as part of"},
      {"while x > 0 do\n  x := 0\nod\n  y := 1",
       "(while x > 0 do x := 0); y := 1 | this is indented as part of"},
      {"while x > 0 do {\n  x := 0\ny := 1 }",
       "while x > 0 do (x := 0; y := 1) | this is not indented as part"},
      {"while x > 0 do\n  x := 0\ny := 1\nend",
       "while x > 0 do (x := 0; y := 1) | this is not indented as part"},
      {"while (x > 0)\n  x = 0;\n  y = 1;",
       "while x > 0 do (x := 0; y := 1) | this is read as part of the loop"},
      {"if (x > 0)\n  if (y > 0) x = 1;\nelse x = 2;",
       "if x > 0 then (if y > 0 then x := 1 else skip) else x := 2 | this `else` goes with the "
       "`if` at 1:1"},
      {"while x > 0 do\n  while y > 0 do\n    y := 0\nod\n  od",
       "while x > 0 do (while y > 0 do y := 0) | the indentation"},
      {"while (x > 0); skip", "(while x > 0 do skip); skip | this `;` is the whole body"},
      {"if (x > 0) { x = 1; }\n{ x = 2; }",
       "(if x > 0 then x := 1 else skip); x := 2 | this block always runs"},
  });
}

TEST(Bodies, BracesHoldAnAssertionOrABlock) {
  expectOutcomes(
      {{"{ x > 0 } { x := 0 }", "x := 0 | this assertion is ignored"},
       {"x := 1; { y = 0 } z := 2", "x := 1; z := 2 | this assertion is ignored"},
       {"while x > 0 do { x = 0 } x := 1", "while x > 0 do x := 1 | this assertion is ignored"}});
  expectReadings({{"while x > 0 do { x = 0 }", "while x > 0 do x := 0"},
                  {"{ x = 0 }", "x := 0"},
                  {"x := 1; { y = 0; }", "x := 1; y := 0"}});
  expectOutcomes(
      {{"x = 1; { y = 0 }", "x := 1; y := 0 | this is read as a block"},
       {"x := 1; while (x > 0) { x = 0 }",
        "x := 1; while x > 0 do x := 0 | this is read as a block"},
       {"while x > 0 do { x = 0 }; y := 1", "1:16: in a program that assigns with `:=` this is an"},
       {"while x > 0 do { x = 0 }\ny := 1",
        "1:16: in a program that assigns with `:=` this is an"}});
}

TEST(Bodies, WhatHasNoReadingIsRefused) {
  expectOutcomes(
      {{"if x > 0 x := 1 x := 2",
        "1:10: expected `then` after the condition; write `if b then c1 else c2`"},
       {"if (x > 0) (x := 1) (x := 2)", "1:21: expected `;` before the next command"},
       {"if (x > 0) {x := 1} {x := 2}", "1:21: expected `else` or `;` before this block"},
       {"while x > 0 do skip fi", "1:21: there is no open `if` for this `fi`"},
       {"skip; end", "1:7: there is no open `if`, `while` or `begin`"},
       {"while x > 0 do (skip od)", "1:22: there is no open `while`"},
       {"skip else skip", "1:6: this `else` has no `if`"},
       {"if (x > 0) { skip } skip; else skip", "1:27: this `else` has no `if`"},
       {"begin skip; (begin skip) end", "1:14: this `begin` is never closed"},
       {"while (x > 0) { skip", "1:15: this `{` is never closed"},
       {"while (x > 0) { skip )", "1:22: expected `}`"},
       {"while x > 0; skip", "1:12: expected `do`"},
       {"while x > 0 do", "1:15: expected a command"}});
}

}  // namespace
}  // namespace impcheck
