#include "properties/dialect_printer.hpp"

namespace impcheck {

std::span<const Dialect> allDialects() {
  using enum Symbol;
  constexpr auto closed = Dialect::Bodies::Closed;
  constexpr auto indented = Dialect::Bodies::Indented;
  // clang-format off
  static const std::vector<Dialect> dialects{
      {.name = "textbook symbols", .oneLine = true,
       .spellings = {{Not, "¬"}, {And, "∧"}, {Or, "∨"}, {LessEqual, "≤"}, {GreaterEqual, "≥"},
                     {NotEqual, "≠"}, {Times, "⋆"}, {Minus, "−"}, {True, "tt"}, {False, "ff"}}},
      {.name = "indented, with ! for reads", .bodies = indented, .readPrefix = "!",
       .spellings = {{Times, "×"}, {Divide, "÷"}, {Minus, "–"}, {And, "&"}, {Or, "|"}}},
      {.name = "C and K", .becomes = "=", .terminates = true, .abbreviates = true, .open = "{",
       .close = "}", .ifWord = "if (", .thenWord = ")", .whileWord = "while (", .doWord = ")",
       .before = "/* a comment */\n",
       .spellings = {{Equal, "=="}, {Not, "!"}, {And, "&&"}, {Or, "||"}}},
      {.name = "braces on one line", .oneLine = true, .becomes = "←", .abbreviates = true,
       .open = "{", .close = "}", .thenWord = "", .doWord = "", .after = " // a comment",
       .spellings = {{Times, "·"}, {NotEqual, "/="}, {LessEqual, "=<"}}},
      {.name = "Software Foundations", .bodies = closed, .ifCloser = "end", .whileCloser = "end",
       .before = "<{\n", .after = "\n}> (* a comment *)",
       .spellings = {{Not, "~"}, {And, "&&"}, {NotEqual, "<>"}}},
      {.name = "capitals", .bodies = closed, .oneLine = true, .becomes = "::=", .separator = ";;",
       .skip = "SKIP", .ifWord = "TEST ", .thenWord = " THEN", .elseWord = "ELSE",
       .whileWord = "WHILE ", .doWord = " DO", .ifCloser = "FI", .whileCloser = "END",
       .spellings = {{Not, "NOT"}, {And, "AND"}, {Or, "OR"}, {True, "TRUE"}, {False, "FALSE"}}},
      {.name = "Pascal", .abbreviates = true, .open = "begin", .close = "end",
       .spellings = {{Divide, "div"}, {Modulo, "mod"}, {NotEqual, "<>"}}},
      {.name = "Algol", .bodies = closed, .oneLine = true, .abbreviates = true, .open = "begin",
       .close = "end", .ifCloser = "fi", .whileCloser = "od",
       .spellings = {{And, "/\\"}, {Or, "\\/"}}},
      {.name = "pseudocode", .bodies = closed, .becomes = "<-", .separator = "",
       .abbreviates = true, .ifCloser = "end if", .whileCloser = "endwhile"},
      {.name = "closed loops only", .bodies = indented, .whileCloser = "end"},
      {.name = "lines and indentation", .bodies = indented, .separator = "", .abbreviates = true,
       .thenWord = ":", .elseWord = "else:", .doWord = ":", .before = "# a comment\n",
       .spellings = {{Equal, "=="}, {True, "True"}, {False, "False"}}},
  };
  // clang-format on
  return dialects;
}

}  // namespace impcheck
