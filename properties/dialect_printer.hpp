#pragma once

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "language/printing/printer.hpp"
#include "language/terms/term.hpp"

namespace impcheck {

/// One way of writing IMP, as some course or book has it.
struct Dialect {
  /// How a body shows where it ends.
  enum class Bodies : std::uint8_t { Bracketed, Closed, Indented };

  std::string_view name;
  Bodies bodies = Bodies::Bracketed;
  bool oneLine = false;
  std::string_view becomes = ":=";
  std::string_view separator = ";";
  /// Whether the separator ends every simple command, as in C, and does not stand between commands.
  bool terminates = false;
  /// Whether `else skip` is left out, and `x := x + a` is written `x += a`.
  bool abbreviates = false;
  std::string_view open = "(";
  std::string_view close = ")";
  std::string_view skip = "skip";
  std::string_view ifWord = "if ";
  std::string_view thenWord = " then";
  std::string_view elseWord = "else";
  std::string_view whileWord = "while ";
  std::string_view doWord = " do";
  std::string_view ifCloser;
  std::string_view whileCloser;
  std::string_view readPrefix;
  /// What stands before and after the whole command.
  std::string_view before;
  std::string_view after;
  /// The operators that are not spelt canonically.
  std::vector<std::pair<Kind, std::string_view>> spellings;
};

/// Between them, these have every way of ending a body and nearly every spelling that is read.
std::span<const Dialect> allDialects();

/// `command` in a dialect, which changes some of the notations of `base`.
std::string printIn(const Dialect& dialect, const Terms& terms, TermId command,
                    const Spelling& base = canonicalSpelling());

}  // namespace impcheck
