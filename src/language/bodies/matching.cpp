#include "language/bodies/matching.hpp"

#include <utility>

namespace impcheck {

Matching::Matching(Pieces pieces, bool byIndentation)
    : pieces_(std::move(pieces)), byIndentation_(byIndentation) {
  countSpareWords();
  numberLines();
  for (std::uint32_t i = 0; i < pieces_.size() && !stray_; ++i) visit(i);
  if (!stray_ && !begins_.empty()) stray_ = begins_.back();
}

/// A `begin` must have its `end` and a `try` its handler, so each such word needs to know how many
/// later ones are free.
void Matching::countSpareWords() {
  spare_.resize(pieces_.size());
  std::vector<Spare> spare(1);
  for (std::size_t i = pieces_.size(); i-- > 0;) {
    const Piece& piece = pieces_[i];
    spare_[i] = spare.back();
    if (piece.role == Role::Close) spare.emplace_back();
    if (piece.role == Role::Closer && piece.mark == Symbol::EndWord) ++spare.back().ends;
    if (piece.role == Role::Open && piece.mark != Symbol::Begin) spare.pop_back();
    if (piece.mark == Symbol::Begin && spare.back().ends > 0) --spare.back().ends;
    if (piece.role == Role::Handler) ++spare.back().handlers;
    if (piece.role == Role::Try && spare.back().handlers > 0) --spare.back().handlers;
  }
}

void Matching::numberLines() {
  lines_.resize(pieces_.size());
  for (std::size_t i = 1; i + 1 < pieces_.size(); ++i) {
    const bool breaks = pieces_[i - 1].first < pieces_[i].first &&
                        std::any_of(pieces_[i - 1].first + 1, pieces_[i].first + 1,
                                    [](const Token& token) { return token.startsLine; });
    lines_[i] = lines_[i - 1] + (breaks ? 1 : 0);
  }
}

void Matching::visit(std::uint32_t index) {
  const Piece& piece = pieces_[index];
  switch (piece.role) {
    case Role::If:
    case Role::While: return addHeader(index);
    case Role::Try:
      forHandler_.add(index, *piece.first);
      return forFirstHandler_.add(index, *piece.first);
    case Role::Else:
      if (const PieceIndex taker = choose(forElse_, index)) pieces_[*taker].otherwise = index;
      return;
    case Role::Handler: return giveHandler(index);
    case Role::In: return giveIn(index);
    case Role::Closer: return giveCloser(index);
    case Role::Open: return (piece.mark == Symbol::Begin ? begins_ : brackets_).push_back(index);
    case Role::Close: return closeBracket(index);
    case Role::Command:
    case Role::Assertion:
    case Role::Choice:
    case Role::End: return;
  }
}

/// Whether the body is in brackets after which no course writes a closer.
bool Matching::endsWithItsBracket(std::uint32_t header) const {
  const Piece& body = pieces_[header + 1];
  return pieces_[header].isBareHeader() &&
         (body.mark == Symbol::OpenBrace || (pieces_[header].isProcedure() && body.opensBlock()));
}

void Matching::addHeader(std::uint32_t index) {
  const Piece& piece = pieces_[index];
  if (piece.role == Role::If) forElse_.add(index, *piece.first);
  if (piece.isProcedure()) forIn_.add(index, *piece.first);
  if (endsWithItsBracket(index)) return;
  forEnd_.add(index, *piece.first);
  if (piece.role == Role::If) forFi_.add(index, *piece.first);
  if (piece.role == Role::Handler) forEndTry_.add(index, *piece.first);
  if (piece.isProcedure()) forEndProcedure_.add(index, *piece.first);
  if (isLoop(piece.node.kind())) forOd_.add(index, *piece.first);
}

void Matching::dropFrom(std::uint32_t index) {
  for (WaitingHeaders* waiting : {&forElse_, &forEnd_, &forFi_, &forOd_, &forEndTry_,
                                  &forEndProcedure_, &forHandler_, &forFirstHandler_, &forIn_})
    waiting->dropFrom(index);
}

void Matching::closeBracket(std::uint32_t index) {
  const std::uint32_t opener = brackets_.back();
  if (floor() > opener) stray_ = begins_.back();
  brackets_.pop_back();
  pieces_[opener].closer = index;
  dropFrom(opener);
  // The `else` of `if (b) { … }` follows at once or not at all.
  if (opener > 0 && pieces_[opener - 1].role == Role::If && endsWithItsBracket(opener - 1) &&
      pieces_[index + 1].role != Role::Else)
    dropFrom(opener - 1);
}

PieceIndex Matching::aligned(WaitingHeaders& waiting, std::uint32_t word) const {
  const Token& token = *pieces_[word].first;
  const Piece& before = pieces_[word - 1];
  const bool leads = token.startsLine || (before.role == Role::Close && before.first->startsLine);
  return byIndentation_ && leads ? waiting.alignedWith(token.lineIndent, floor()) : PieceIndex();
}

/// Finds the header that takes `word`. Those inside it stop waiting.
PieceIndex Matching::choose(WaitingHeaders& waiting, std::uint32_t word) {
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
    if (astray || flat || lines_[*rival] == lines_[taker]) doubts_.push_back({word, taker, *rival});
  }
  return taker;
}

bool Matching::endsBegin(std::uint32_t word) {
  const auto firstBegin = std::lower_bound(begins_.begin(), begins_.end(), bracketFloor());
  const auto open = static_cast<std::size_t>(begins_.end() - firstBegin);
  if (pieces_[word].mark != Symbol::EndWord || open == 0) return false;
  if (spare_[word].ends < open || !forEnd_.nearest(floor())) return true;
  const Token& token = *pieces_[word].first;
  return byIndentation_ && token.startsLine && !aligned(forEnd_, word) &&
         token.column == pieces_[begins_.back()].first->lineIndent;
}

void Matching::giveCloser(std::uint32_t word) {
  if (endsBegin(word)) {
    pieces_[word].role = Role::Close;
    pieces_[begins_.back()].closer = word;
    dropFrom(begins_.back());
    begins_.pop_back();
    return;
  }
  const Symbol mark = pieces_[word].mark;
  WaitingHeaders& waiting = mark == Symbol::EndWord    ? forEnd_
                            : mark == Symbol::EndIf    ? forFi_
                            : mark == Symbol::EndWhile ? forOd_
                            : mark == Symbol::EndTry   ? forEndTry_
                                                       : forEndProcedure_;
  const PieceIndex taker = choose(waiting, word);
  if (!taker) return;
  Piece& header = pieces_[*taker];
  header.closer = word;
  dropFrom(*taker);
  if (header.isProcedure()) forIn_.add(*taker, *header.first);
  if (header.role == Role::Handler) dropFrom(forHandler_.nearest(floor()).value_or(*taker));
}

/// Whether a `try` that has a handler already takes this one too.
bool Matching::takesAnotherHandler(std::uint32_t header, std::uint32_t word) {
  const Kind last = pieces_[lastHandlers_[header]].node.kind();
  const bool fits = last == Kind::CatchNamed ||
                    (last == Kind::Catch && pieces_[word].node.kind() == Kind::Finally);
  return fits && (spare_[word].handlers > 0 || !forFirstHandler_.nearest(floor()));
}

void Matching::giveHandler(std::uint32_t word) {
  PieceIndex taker = aligned(forHandler_, word);
  if (!taker) {
    while ((taker = forHandler_.nearest(floor())) && lastHandlers_.contains(*taker) &&
           !takesAnotherHandler(*taker, word))
      dropFrom(*taker);
  }
  const bool ofBlock = !taker && !begins_.empty() && begins_.back() >= bracketFloor();
  if (ofBlock) taker = begins_.back();
  if (!taker) {
    stray_ = word;
    return;
  }
  dropFrom(*taker + 1);
  forFirstHandler_.dropFrom(*taker);
  std::uint32_t& last = lastHandlers_.try_emplace(*taker, *taker).first->second;
  pieces_[std::exchange(last, word)].otherwise = word;
  if (!ofBlock) addHeader(word);
}

/// An `in` takes the procedures before it, back to one that opens a body or has been ended already.
void Matching::giveIn(std::uint32_t word) {
  std::uint32_t next = word;
  while (const PieceIndex procedure = forIn_.nearest(floor())) {
    const std::uint32_t end = endsWithItsBracket(*procedure) ? pieces_[*procedure + 1].closer
                                                             : pieces_[*procedure].closer;
    if (end != Piece::none && end + 1 != next) break;
    pieces_[next].continuesList = next != word;
    pieces_[*procedure].isListed = true;
    next = *procedure;
    dropFrom(next);
    if (next > 0 && pieces_[next - 1].awaitsBody()) break;
  }
  if (next == word) stray_ = word;
  addHeader(word);
}

}  // namespace impcheck
