#pragma once

#include <algorithm>
#include <optional>
#include <unordered_map>

#include "language/bodies/piece.hpp"

namespace impcheck {

using PieceIndex = std::optional<std::uint32_t>;

/// The headers that could still take one kind of word, innermost last. A long program without
/// closers leaves all its headers here, so no operation may scan them.
class WaitingHeaders {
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
struct WordChoice {
  std::uint32_t word;
  std::uint32_t taker;
  std::uint32_t rival;
};

/// One attempt at giving each `else`, handler, `in` and closer to its header, with or without
/// regard to indentation.
class Matching {
 public:
  Matching(Pieces pieces, bool byIndentation);

  Pieces& pieces() { return pieces_; }
  /// The first such word, or `begin`, that has no partner.
  PieceIndex stray() const { return stray_; }
  /// Words matched with the nearest header, where the layout did not confirm that.
  const std::vector<WordChoice>& doubts() const { return doubts_; }
  /// Words matched with a header beyond the nearest, because of their indentation.
  const std::vector<WordChoice>& leaps() const { return leaps_; }

 private:
  using Role = Piece::Role;

  /// How many later words in the same brackets no later opener needs.
  struct Spare {
    std::uint32_t ends = 0;
    std::uint32_t handlers = 0;
  };

  void countSpareWords();
  void numberLines();
  void visit(std::uint32_t index);
  bool endsWithItsBracket(std::uint32_t header) const;
  void addHeader(std::uint32_t index);
  void dropFrom(std::uint32_t index);
  std::uint32_t bracketFloor() const { return brackets_.empty() ? 0 : brackets_.back(); }
  std::uint32_t floor() const {
    return std::max(bracketFloor(), begins_.empty() ? 0 : begins_.back());
  }
  void closeBracket(std::uint32_t index);
  PieceIndex aligned(WaitingHeaders& waiting, std::uint32_t word) const;
  PieceIndex choose(WaitingHeaders& waiting, std::uint32_t word);
  bool endsBegin(std::uint32_t word);
  void giveCloser(std::uint32_t word);
  bool takesAnotherHandler(std::uint32_t header, std::uint32_t word);
  void giveHandler(std::uint32_t word);
  void giveIn(std::uint32_t word);

  Pieces pieces_;
  bool byIndentation_;
  std::vector<Spare> spare_;
  std::vector<std::uint32_t> lines_;  ///< equal for pieces that start on one line
  std::vector<std::uint32_t> brackets_;
  std::vector<std::uint32_t> begins_;
  WaitingHeaders forElse_;
  WaitingHeaders forEnd_;
  WaitingHeaders forFi_;
  WaitingHeaders forOd_;
  WaitingHeaders forEndTry_;
  WaitingHeaders forEndProcedure_;
  WaitingHeaders forHandler_;
  WaitingHeaders forFirstHandler_;
  WaitingHeaders forIn_;
  /// The last handler so far of each `try` or `begin` that has one.
  std::unordered_map<std::uint32_t, std::uint32_t> lastHandlers_;
  PieceIndex stray_;
  std::vector<WordChoice> doubts_;
  std::vector<WordChoice> leaps_;
};

}  // namespace impcheck
