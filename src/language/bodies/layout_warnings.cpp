#include "language/bodies/layout_warnings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/unicode.hpp"

namespace impcheck {
namespace {

/// The blanks that begin the line on which `token` stands.
std::string_view indentationOf(std::string_view text, const Token& token) {
  // Bounded, so that a huge line is not searched again for each line below it.
  constexpr std::size_t farthest = 1000;
  const std::size_t from = token.offset - std::min<std::size_t>(token.offset, farthest);
  text = text.substr(from, token.offset - from);
  const std::size_t lineBreak = text.rfind('\n');
  if (lineBreak == std::string_view::npos && from > 0) return {};
  text.remove_prefix(lineBreak == std::string_view::npos ? 0 : lineBreak + 1);
  return text.substr(0, text.find_first_not_of(" \t"));
}

}  // namespace

bool LayoutWarnings::isNew(const Piece& piece) {
  return std::exchange(warnedAt_, &piece) != &piece;
}

bool LayoutWarnings::looksInside(const BodyOwner& owner, const Piece& next,
                                 std::uint32_t sequenceColumn) const {
  const Token& first = *pieces_[owner.body].first;
  const bool indented = first.startsLine && first.column > owner.keyword.lineIndent;
  const std::uint32_t inside = indented ? first.column : owner.keyword.column + 1;
  const Token& token = *next.first;
  return next.startsItem() && token.startsLine && token.column >= inside &&
         token.column > sequenceColumn;
}

void LayoutWarnings::checkOutside(const BodyOwner& owner, const Piece& next,
                                  std::uint32_t sequenceColumn) {
  if (!looksInside(owner, next, sequenceColumn) || !isNew(next)) return;
  const bool word = pieces_[owner.header].closer != Piece::none;
  reader_.warn(*next.first,
               fmt::format("this is indented as part of the {}, but {}", owner.name,
                           word ? "a keyword ends it earlier, and the keyword wins"
                                : "the brackets end it earlier, and the brackets win"));
}

void LayoutWarnings::checkInside(const BodyOwner& owner, const Token& first, const Piece& next) {
  const Token& token = *next.first;
  const std::uint32_t margin = pieces_[owner.header].first->lineIndent;
  const bool inBrackets = &first != pieces_[owner.body].first;
  // A body that is not indented at all, or only wraps within its brackets, misleads nobody.
  const bool startedInside = first.startsLine ? first.column > margin : !inBrackets;
  if (!startedInside || !token.startsLine || token.column > margin ||
      next.role == Piece::Role::Assertion)
    return;
  if (std::exchange(warnedInside_, &pieces_[owner.body]) == &pieces_[owner.body]) return;
  reader_.warn(token,
               fmt::format("this is not indented as part of the {}, but {}", owner.name,
                           inBrackets ? "it is inside the brackets, and the brackets win"
                                      : "a later keyword makes it so, and the keyword wins"));
}

void LayoutWarnings::checkWithoutBraces(const BodyOwner& owner, const Piece& next) {
  if (!pieces_[owner.header].isBareHeader() || next.role == Piece::Role::Assertion || !isNew(next))
    return;
  reader_.warn(
      *next.first,
      fmt::format("this is read as part of the {}, which in C it would not be", owner.name),
      {"add braces to say which"});
}

void LayoutWarnings::checkTabs(const Token& a, const Token& b) {
  if (warnedOfTabs_) return;
  const std::string_view other = indentationOf(reader_.source().text(), b);
  const std::string_view one = indentationOf(reader_.source().text(), a);
  if (one.starts_with(other) || other.starts_with(one)) return;
  warnedOfTabs_ = true;
  reader_.warn(b, fmt::format("the indentation mixes tabs and spaces; a tab counts as {} columns",
                              tabWidth));
}

/// The source text from a token to an offset, on one line and short enough for a note.
std::string LayoutWarnings::phrase(const Token& first, std::size_t end) const {
  constexpr std::size_t longest = 60;
  std::string line;
  for (const char c :
       reader_.source().text().substr(first.offset, std::min(end - first.offset, 8 * longest))) {
    const bool blank = c == ' ' || c == '\t' || c == '\n';
    if (!blank || !line.ends_with(' ')) line += blank ? ' ' : c;
  }
  return shortened(line, longest);
}

void LayoutWarnings::twoReadings(const BodyOwner& owner, std::size_t next) {
  if (!reader_.takesWarnings() || !isNew(pieces_[next])) return;
  std::size_t last = next;
  while (pieces_[last].role == Piece::Role::Assertion) ++last;
  if (!pieces_[last].startsItem()) return;  // only assertions follow, so what is run is the same

  constexpr std::size_t mostPiecesShown = 20;
  int depth = 0;
  for (last = next; last < next + mostPiecesShown; ++last) {
    depth += pieces_[last].role == Piece::Role::Open ? 1 : 0;
    depth -= pieces_[last].role == Piece::Role::Close ? 1 : 0;
    const Piece& after = pieces_[last + 1];
    const bool ends = after.semicolon != nullptr || after.role == Piece::Role::Close ||
                      after.role == Piece::Role::Closer;
    if (after.role == Piece::Role::End || (depth <= 0 && ends)) break;
  }
  const Piece& following = pieces_[next];
  const Token& first = *pieces_[owner.body].first;
  const std::string head =
      phrase(owner.start != nullptr ? *owner.start : *pieces_[owner.header].first, first.offset);
  const std::string inside = phrase(first, pieces_[next - 1].last->end());
  const std::string rest = phrase(*following.first, pieces_[last].last->end());
  const char* place = following.semicolon != nullptr             ? "at this `;`"
                      : following.role == Piece::Role::Assertion ? "before this assertion"
                                                                 : "before this command";
  reader_.warn(
      following.semicolon != nullptr ? *following.semicolon : *following.first,
      fmt::format("the {} ends {}", owner.name, place),
      {fmt::format("read as     ({}{}); {}", head, inside, rest),
       fmt::format("and not as  {}({}; {})", head, inside, rest),
       following.first->startsLine
           ? "add parentheses or indent the body to say which"
           : "add parentheses to say which, or use --bodies greedy for the second reading"});
}

}  // namespace impcheck
