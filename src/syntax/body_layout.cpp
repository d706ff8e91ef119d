// Where the body after `do` or `else` ends, when no brackets say so.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "syntax/command_parser.hpp"
#include "text/unicode.hpp"

namespace impcheck {
namespace {

/// The source text from one offset to another, on one line and short enough for a note.
std::string phrase(std::string_view text, std::size_t from, std::size_t to) {
  constexpr std::size_t longest = 60;
  std::string line;
  for (const char c : text.substr(from, std::min(to - from, 8 * longest))) {
    const bool blank = c == ' ' || c == '\t' || c == '\n';
    if (!blank || !line.ends_with(' ')) line += blank ? ' ' : c;
  }
  return shortened(line, longest);
}

/// The blanks that begin the line on which `token` stands.
std::string_view indentationOf(std::string_view text, const Token& token) {
  const std::size_t lineBreak = text.rfind('\n', token.offset);
  text.remove_prefix(lineBreak == std::string_view::npos ? 0 : lineBreak + 1);
  return text.substr(0, text.find_first_not_of(" \t"));
}

}  // namespace

TermId CommandParser::body(const Header& header) {
  const Token& first = reader_.peek();
  const bool block = first.startsLine && first.column > header.keyword.lineIndent;
  if (first.startsLine) warnOfMixedTabs(header.keyword, first);

  std::vector<TermId> items = leadingAssertions();
  if (reader_.at(Symbol::Open)) {
    bracketedBody(header, first, items);
    return chain(items, first);
  }

  const std::uint32_t outerColumn = sequenceColumn_;
  if (block) sequenceColumn_ = first.column;
  items.push_back(block ? alternatives() : single());
  const std::size_t withOneCommand = items.size();
  while (const Token* next = nextItem()) {
    const bool several = items.size() > withOneCommand;
    const bool inside = next->startsLine ? indentedInto(header, first, *next)
                                         : block || builder_.context().greedyBodies || several;
    if (!inside) {
      const bool doubtful = !next->startsLine || first.startsLine || next->column > outerColumn;
      const bool goesOn = next->symbol != Symbol::OpenBrace || commandFollowsAssertions();
      if (!block && !several && doubtful && goesOn) warnOfTwoReadings(header, first);
      break;
    }
    items.push_back(item());
  }
  sequenceColumn_ = outerColumn;
  return chain(items, first);
}

/// Adds a body in parentheses to `items`, and the assertions that are indented under it.
void CommandParser::bracketedBody(const Header& header, const Token& first,
                                  std::vector<TermId>& items) {
  const bool block = first.startsLine && first.column > header.keyword.lineIndent;
  const std::uint32_t inside = block ? first.column : header.keyword.column + 1;
  items.push_back(single());
  while (const Token* next = nextItem()) {
    if (!next->startsLine || next->column < inside || next->column <= sequenceColumn_) return;
    if (!outlineAssertionAt(reader_.at(Symbol::Semicolon) ? 1 : 0)) {
      reader_.warn(*next, fmt::format("this is indented as part of the {}, but the brackets end it "
                                      "earlier, and the brackets win",
                                      header.name));
      return;
    }
    items.push_back(item());
  }
}

/// Whether `next`, which starts a line, is indented as part of the body that begins at `first`.
bool CommandParser::indentedInto(const Header& header, const Token& first, const Token& next) {
  warnOfMixedTabs(first, next);
  if (!first.startsLine) return next.column > header.keyword.column;
  if (first.column <= header.keyword.lineIndent) return false;
  if (next.column >= first.column) return true;
  if (next.column <= header.keyword.lineIndent || next.column == header.keyword.column ||
      next.column == header.start.column) {
    return false;
  }
  reader_.fail(next, fmt::format("this line is indented less than the body of the {0} above, but "
                                 "more than the {0} itself; line it up with one of them",
                                 header.name));
}

void CommandParser::warnOfTwoReadings(const Header& header, const Token& first) {
  const Token& semicolon = reader_.peek();
  if (std::exchange(warnedAt_, &semicolon) == &semicolon) return;
  constexpr std::size_t mostTokensShown = 40;
  const std::size_t start = semicolon.symbol == Symbol::Semicolon ? 1 : 0;
  std::size_t last = start;
  for (int depth = 0; last < mostTokensShown; ++last) {
    depth += reader_.peek(last).symbol == Symbol::Open ? 1 : 0;
    depth -= reader_.peek(last).symbol == Symbol::Close ? 1 : 0;
    const Symbol after = reader_.peek(last + 1).symbol;
    const bool ends = after == Symbol::Semicolon || after == Symbol::Close ||
                      after == Symbol::Equivalent || after == Symbol::Refines ||
                      postconditionAt(last + 1);
    if (after == Symbol::End || (depth <= 0 && ends)) break;
  }
  const std::string_view text = reader_.source().text();
  const std::string head = phrase(text, header.start.offset, first.offset);
  const std::string inside = phrase(text, first.offset, reader_.previous().end());
  const std::string next = phrase(text, reader_.peek(start).offset, reader_.peek(last).end());
  reader_.warn(semicolon,
               fmt::format("the {} ends {}", header.name,
                           start == 1 ? "at this `;`" : "before this assertion"),
               {fmt::format("read as     ({}{}); {}", head, inside, next),
                fmt::format("and not as  {}({}; {})", head, inside, next),
                "add parentheses to say which, or use --bodies greedy for the second reading"});
}

void CommandParser::warnOfMixedTabs(const Token& a, const Token& b) {
  if (warnedOfTabs_) return;
  const std::string_view one = indentationOf(reader_.source().text(), a);
  const std::string_view other = indentationOf(reader_.source().text(), b);
  if (one.starts_with(other) || other.starts_with(one)) return;
  warnedOfTabs_ = true;
  reader_.warn(b, fmt::format("the indentation mixes tabs and spaces; a tab counts as {} columns",
                              tabWidth));
}

}  // namespace impcheck
