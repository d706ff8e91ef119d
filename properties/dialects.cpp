#include "properties/dialect_printer.hpp"

namespace impcheck {

std::span<const Dialect> allDialects() {
  constexpr auto closed = Dialect::Bodies::Closed;
  constexpr auto indented = Dialect::Bodies::Indented;
  // clang-format off
  static const std::vector<Dialect> dialects{
      {.name = "textbook symbols", .oneLine = true,
       .spellings = {{Kind::Not, "¬"}, {Kind::And, "∧"}, {Kind::Or, "∨"}, {Kind::Le, "≤"},
                     {Kind::Ge, "≥"}, {Kind::Ne, "≠"}, {Kind::Mul, "⋆"}, {Kind::Sub, "−"},
                     {Kind::Neg, "−"}, {Kind::True, "tt"}, {Kind::False, "ff"}}},
      {.name = "indented, with ! for reads", .bodies = indented, .readPrefix = "!",
       .spellings = {{Kind::Mul, "×"}, {Kind::Div, "÷"}, {Kind::Sub, "–"}, {Kind::Neg, "–"},
                     {Kind::And, "&"}, {Kind::Or, "|"}}},
      {.name = "C and K", .becomes = "=", .terminates = true, .abbreviates = true, .open = "{",
       .close = "}", .ifWord = "if (", .thenWord = ")", .whileWord = "while (", .doWord = ")",
       .before = "/* a comment */\n",
       .spellings = {{Kind::Eq, "=="}, {Kind::Not, "!"}, {Kind::And, "&&"}, {Kind::Or, "||"}}},
      {.name = "braces on one line", .oneLine = true, .becomes = "←", .abbreviates = true,
       .open = "{", .close = "}", .thenWord = "", .doWord = "", .after = " // a comment",
       .spellings = {{Kind::Mul, "·"}, {Kind::Ne, "/="}, {Kind::Le, "=<"}}},
      {.name = "Software Foundations", .bodies = closed, .ifCloser = "end", .whileCloser = "end",
       .before = "<{\n", .after = "\n}> (* a comment *)",
       .spellings = {{Kind::Not, "~"}, {Kind::And, "&&"}, {Kind::Ne, "<>"}}},
      {.name = "capitals", .bodies = closed, .oneLine = true, .becomes = "::=", .separator = ";;",
       .skip = "SKIP", .ifWord = "TEST ", .thenWord = " THEN", .elseWord = "ELSE",
       .whileWord = "WHILE ", .doWord = " DO", .ifCloser = "FI", .whileCloser = "END",
       .spellings = {{Kind::Not, "NOT"}, {Kind::And, "AND"}, {Kind::Or, "OR"},
                     {Kind::True, "TRUE"}, {Kind::False, "FALSE"}}},
      {.name = "Pascal", .abbreviates = true, .open = "begin", .close = "end",
       .spellings = {{Kind::Div, "div"}, {Kind::Mod, "mod"}, {Kind::Ne, "<>"}}},
      {.name = "Algol", .bodies = closed, .oneLine = true, .abbreviates = true, .open = "begin",
       .close = "end", .ifCloser = "fi", .whileCloser = "od",
       .spellings = {{Kind::And, "/\\"}, {Kind::Or, "\\/"}}},
      {.name = "pseudocode", .bodies = closed, .becomes = "<-", .separator = "",
       .abbreviates = true, .ifCloser = "end if", .whileCloser = "endwhile"},
      {.name = "closed loops only", .bodies = indented, .whileCloser = "end"},
      {.name = "lines and indentation", .bodies = indented, .separator = "", .abbreviates = true,
       .thenWord = ":", .elseWord = "else:", .doWord = ":", .before = "# a comment\n",
       .spellings = {{Kind::Eq, "=="}, {Kind::True, "True"}, {Kind::False, "False"}}},
  };
  // clang-format on
  return dialects;
}

}  // namespace impcheck
