#include "language/commands/closers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <unordered_map>

namespace impcheck {
namespace {

using PieceIndex = std::optional<std::uint32_t>;

/// The headers that could still take one kind of word, innermost last. A long program without
/// closers leaves all its headers here, so no operation may scan them.
class Waiting {
 public:
  void add(std::uint32_t index, const Token& keyword) {
    all_.push_back(index);
    byColumn_[keyword.lineIndent].push_back(index);
    if (keyword.column != keyword.lineIndent) byColumn_[keyword.column].push_back(index);
  }

  void dropFrom(std::uint32_t index) {
    while (!all_.empty() && all_.back() >= index) all_.pop_back();
  }

  /// The innermost at or after `floor`.
  PieceIndex nearest(std::uint32_t floor) const {
    return all_.empty() || all_.back() < floor ? PieceIndex() : all_.back();
  }

  /// The innermost at or after `floor` whose keyword or line starts at `column`.
  PieceIndex alignedWith(std::uint32_t column, std::uint32_t floor) {
    std::vector<std::uint32_t>& aligned = byColumn_[column];
    while (!aligned.empty() && !std::binary_search(all_.begin(), all_.end(), aligned.back())) {
      aligned.pop_back();
    }
    return aligned.empty() || aligned.back() < floor ? PieceIndex() : aligned.back();
  }

 private:
  std::vector<std::uint32_t> all_;
  std::unordered_map<std::uint32_t, std::vector<std::uint32_t>> byColumn_;
};

/// An `else` or closer that was matched with the header `taker`, though `rival` was possible.
struct Choice {
  std::uint32_t word;
  std::uint32_t taker;
  std::uint32_t rival;
};

/// One attempt at matching, with or without regard to indentation.
class Matching {
 public:
  using Role = Piece::Role;

  Matching(Pieces pieces, bool byIndentation)
      : pieces_(std::move(pieces)), byIndentation_(byIndentation) {
    countSpareEnds();
    numberLines();
    for (std::uint32_t i = 0; i < pieces_.size() && !stray_; ++i) visit(i);
    if (!stray_ && !begins_.empty()) stray_ = begins_.back();
  }

  Pieces& pieces() { return pieces_; }
  /// The first `else`, closer or `begin` that has no partner.
  PieceIndex stray() const { return stray_; }
  /// Words matched with the nearest header, where the layout did not confirm that.
  const std::vector<Choice>& doubts() const { return doubts_; }
  /// Words matched with a header beyond the nearest, because of their indentation.
  const std::vector<Choice>& leaps() const { return leaps_; }

 private:
  /// A `begin` must have its `end`, so each `end` needs to know how many later ones are free.
  void countSpareEnds() {
    spareEnds_.resize(pieces_.size());
    std::vector<std::uint32_t> spare{0};
    for (std::size_t i = pieces_.size(); i-- > 0;) {
      const Piece& piece = pieces_[i];
      spareEnds_[i] = spare.back();
      if (piece.role == Role::Close) spare.push_back(0);
      if (piece.role == Role::Closer && piece.mark == Symbol::EndWord) ++spare.back();
      if (piece.role == Role::Open && piece.mark != Symbol::Begin) spare.pop_back();
      if (piece.mark == Symbol::Begin && spare.back() > 0) --spare.back();
    }
  }

  void numberLines() {
    lines_.resize(pieces_.size());
    for (std::size_t i = 1; i + 1 < pieces_.size(); ++i) {
      const bool breaks = std::any_of(pieces_[i - 1].first + 1, pieces_[i].first + 1,
                                      [](const Token& token) { return token.startsLine; });
      lines_[i] = lines_[i - 1] + (breaks ? 1 : 0);
    }
  }

  void visit(std::uint32_t index) {
    const Piece& piece = pieces_[index];
    switch (piece.role) {
      case Role::If:
      case Role::While: return addHeader(index);
      case Role::Else: return giveElse(index);
      case Role::Closer: return giveCloser(index);
      case Role::Open: return (piece.mark == Symbol::Begin ? begins_ : brackets_).push_back(index);
      case Role::Close: return closeBracket(index);
      default: return;
    }
  }

  bool hasBraces(std::uint32_t header) const {
    return pieces_[header].isBareHeader() && pieces_[header + 1].mark == Symbol::OpenBrace;
  }

  void addHeader(std::uint32_t index) {
    const Piece& piece = pieces_[index];
    if (piece.role == Role::If) forElse_.add(index, *piece.first);
    // No course closes the other constructs with a word once brackets have done so.
    const bool bracketed = piece.mark == Symbol::LaterWord && pieces_[index + 1].opensBlock();
    if (hasBraces(index) || bracketed) return;
    forEnd_.add(index, *piece.first);
    (piece.role == Role::If ? forFi_ : forOd_).add(index, *piece.first);
  }

  void dropFrom(std::uint32_t index) {
    for (Waiting* waiting : {&forElse_, &forEnd_, &forFi_, &forOd_}) waiting->dropFrom(index);
  }

  std::uint32_t bracketFloor() const { return brackets_.empty() ? 0 : brackets_.back(); }
  std::uint32_t floor() const {
    return std::max(bracketFloor(), begins_.empty() ? 0 : begins_.back());
  }

  void closeBracket(std::uint32_t index) {
    const std::uint32_t opener = brackets_.back();
    if (floor() > opener) stray_ = begins_.back();
    brackets_.pop_back();
    dropFrom(opener);
    // The `else` of `if (b) { … }` follows at once or not at all.
    if (opener > 0 && hasBraces(opener - 1) && pieces_[index + 1].role != Role::Else)
      dropFrom(opener - 1);
  }

  PieceIndex aligned(Waiting& waiting, std::uint32_t word) const {
    const Token& token = *pieces_[word].first;
    const Piece& before = pieces_[word - 1];
    const bool leads = token.startsLine || (before.role == Role::Close && before.first->startsLine);
    return byIndentation_ && leads ? waiting.alignedWith(token.lineIndent, floor()) : PieceIndex();
  }

  bool onOneLine(std::uint32_t from, std::uint32_t to) const { return lines_[from] == lines_[to]; }

  /// Finds the header that takes `word`. That header and those inside it stop waiting.
  PieceIndex choose(Waiting& waiting, std::uint32_t word) {
    const PieceIndex nearest = waiting.nearest(floor());
    if (!nearest) {
      stray_ = word;
      return {};
    }
    const PieceIndex linedUp = aligned(waiting, word);
    const std::uint32_t taker = linedUp.value_or(*nearest);
    if (taker != *nearest) leaps_.push_back({word, taker, *nearest});
    dropFrom(taker + 1);
    waiting.dropFrom(taker);
    if (const PieceIndex rival = waiting.nearest(floor())) {
      const std::uint32_t outer = pieces_[*rival].first->lineIndent;
      const std::uint32_t inner = pieces_[taker].first->lineIndent;
      const bool astray = pieces_[word].first->startsLine && !linedUp && outer < inner;
      const bool flat = *rival + 1 == taker && outer == inner;
      if (astray || flat || onOneLine(*rival, taker)) doubts_.push_back({word, taker, *rival});
    }
    return taker;
  }

  void giveElse(std::uint32_t word) {
    if (const PieceIndex taker = choose(forElse_, word)) pieces_[*taker].otherwise = word;
  }

  bool endsBegin(std::uint32_t word) {
    const auto firstBegin = std::lower_bound(begins_.begin(), begins_.end(), bracketFloor());
    const auto open = static_cast<std::size_t>(begins_.end() - firstBegin);
    if (pieces_[word].mark != Symbol::EndWord || open == 0) return false;
    if (spareEnds_[word] < open || !forEnd_.nearest(floor())) return true;
    const Token& token = *pieces_[word].first;
    return byIndentation_ && token.startsLine && !aligned(forEnd_, word) &&
           token.column == pieces_[begins_.back()].first->lineIndent;
  }

  void giveCloser(std::uint32_t word) {
    if (endsBegin(word)) {
      pieces_[word].role = Role::Close;
      dropFrom(begins_.back());
      begins_.pop_back();
      return;
    }
    const Symbol mark = pieces_[word].mark;
    Waiting& waiting = mark == Symbol::EndWord ? forEnd_ : mark == Symbol::EndIf ? forFi_ : forOd_;
    if (const PieceIndex taker = choose(waiting, word)) {
      pieces_[*taker].closer = word;
      dropFrom(*taker);
    }
  }

  Pieces pieces_;
  bool byIndentation_;
  std::vector<std::uint32_t> spareEnds_;
  std::vector<std::uint32_t> lines_;  ///< equal for pieces that start on one line
  std::vector<std::uint32_t> brackets_;
  std::vector<std::uint32_t> begins_;
  Waiting forElse_;
  Waiting forEnd_;
  Waiting forFi_;
  Waiting forOd_;
  PieceIndex stray_;
  std::vector<Choice> doubts_;
  std::vector<Choice> leaps_;
};

std::string wordOf(const TokenReader& reader, const Piece& piece) {
  const Token& last = piece.role == Piece::Role::Closer ? *piece.last : *piece.first;
  return quoted(
      reader.source().text().substr(piece.first->offset, last.end() - piece.first->offset));
}

std::string describeHeader(const TokenReader& reader, const Piece& header) {
  const Diagnostic place = reader.source().error(header.first->offset, "");
  return fmt::format("the {} at {}:{}", wordOf(reader, header), place.line, place.column);
}

[[noreturn]] void refuseStray(const TokenReader& reader, const Piece& piece) {
  const std::string word = wordOf(reader, piece);
  if (piece.mark == Symbol::Begin)
    reader.fail(*piece.first, fmt::format("this {} is never closed", word));
  if (piece.mark == Symbol::Else)
    reader.fail(*piece.first, fmt::format("this {} has no `if`", word));
  const char* wanted = piece.mark == Symbol::EndIf      ? "`if`"
                       : piece.mark == Symbol::EndWhile ? "`while`"
                                                        : "`if`, `while` or `begin`";
  reader.fail(*piece.first, fmt::format("there is no open {} for this {} to close", wanted, word));
}

/// Whether the rival header got no such word of its own, and nothing else marks its end.
bool isInDoubt(const Pieces& pieces, const Choice& choice) {
  const Piece& rival = pieces[choice.rival];
  if (pieces[choice.word].role == Piece::Role::Else) {
    const bool closedAfter = pieces[choice.taker].closer != Piece::none;
    return rival.otherwise == Piece::none && !closedAfter && !pieces[choice.rival + 1].opensBlock();
  }
  const std::size_t lastBody =
      (rival.otherwise != Piece::none ? rival.otherwise : choice.rival) + 1;
  return rival.closer == Piece::none && !pieces[lastBody].opensBlock() &&
         !(lastBody == choice.taker && continuesChain(pieces, lastBody));
}

void warnOfChoice(TokenReader& reader, const Pieces& pieces, const Choice& choice,
                  std::string advice) {
  if (!reader.takesWarnings()) return;
  const Piece& word = pieces[choice.word];
  reader.warn(*word.first,
              fmt::format("this {} goes with {}, and not with {}", wordOf(reader, word),
                          describeHeader(reader, pieces[choice.taker]),
                          describeHeader(reader, pieces[choice.rival])),
              {std::move(advice)});
}

}  // namespace

void matchClosers(Pieces& pieces, TokenReader& reader) {
  Matching matching(pieces, true);
  if (const PieceIndex stray = matching.stray()) {
    Matching nearest(pieces, false);
    if (nearest.stray()) refuseStray(reader, pieces[*stray]);
    const std::uint32_t word = matching.leaps().empty() ? *stray : matching.leaps().front().word;
    reader.warn(
        *pieces[word].first,
        fmt::format("the indentation of this {} does not fit the keywords, and the keywords win",
                    wordOf(reader, pieces[word])));
    matching = std::move(nearest);
  }
  pieces = std::move(matching.pieces());
  for (const Choice& choice : matching.doubts()) {
    if (isInDoubt(pieces, choice))
      warnOfChoice(reader, pieces, choice, "add parentheses to say which");
  }
  for (const Choice& choice : matching.leaps()) {
    if (pieces[choice.word].role == Piece::Role::Else && pieces[choice.rival].isBareHeader()) {
      warnOfChoice(reader, pieces, choice,
                   "its indentation says so, but C takes the nearest; add braces");
    }
  }
}

}  // namespace impcheck
