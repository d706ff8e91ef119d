#include "language/commands/piece_reader.hpp"

#include <fmt/core.h>

#include "language/commands/body_layout.hpp"
#include "language/commands/closers.hpp"

namespace impcheck {
namespace {

std::string_view closingOf(Symbol opener) {
  if (opener == Symbol::Open) return "`)`";
  return opener == Symbol::OpenBrace ? "`}`" : "`}>`";
}

/// Whether the tokens are one pair of parentheses with what they hold.
bool isParenthesised(std::span<const Token> tokens) {
  int depth = 0;
  for (const Token& token : tokens) {
    depth += token.symbol == Symbol::Open ? 1 : 0;
    depth -= token.symbol == Symbol::Close ? 1 : 0;
    if (depth == 0) return &token == &tokens.back() && token.symbol == Symbol::Close;
  }
  return false;
}

}  // namespace

Pieces PieceReader::read() {
  start_ = &reader_.peek();
  for (;;) {
    const bool mayEnd =
        !commandIsDue_ || (!pieces_.empty() && pieces_.back().role == Role::Assertion);
    if (mayEnd && reader_.at(Symbol::Semicolon)) semicolon_ = &reader_.peek();
    while (mayEnd && reader_.at(Symbol::Semicolon)) reader_.take();
    if (outlineAssertion()) continue;
    if (commandIsDue_) {
      start();
    } else if (!goOn()) {
      break;
    }
  }
  refuseOpenBracket();
  pieces_.push_back({.first = &reader_.peek(), .last = &reader_.peek()});
  return std::move(pieces_);
}

/// Adds the piece that reaches from `first` to the token that was taken last.
Piece& PieceReader::add(Role role, Symbol mark, const Token& first, TermId term) {
  pieces_.push_back(
      {role, mark, &first, &reader_.previous(), std::exchange(semicolon_, nullptr), term});
  if (role != Role::Assertion) {
    commandIsDue_ = role != Role::Command && role != Role::Closer && role != Role::Close;
  }
  return pieces_.back();
}

/// Reads the piece that follows a complete command. Returns false if the command ends here.
bool PieceReader::goOn() {
  if (endsListedCommand()) return false;
  if (closeBracket() || closeWithWord()) return true;
  const Token& token = reader_.peek();
  const Symbol keyword = look_.keywordAt(0);
  if (keyword == Symbol::Else || keyword == Symbol::ElseIf) {
    if (keyword == Symbol::Else) reader_.take();
    add(Role::Else, Symbol::Else, token).last = &token;
    if (keyword == Symbol::Else) reader_.accept(Symbol::Colon);
    if (keyword == Symbol::ElseIf) header(Role::If);
    return true;
  }
  if (semicolon_ == nullptr && isAmong(keyword, {Symbol::Choice, Symbol::Or, Symbol::Par})) {
    if (reader_.spelling(token).starts_with('|')) {
      reader_.fail(token, "between commands, write `par` to interleave or `[]` to choose");
    }
    add(Role::Choice, keyword == Symbol::Par ? Symbol::Par : Symbol::Choice, reader_.take());
    return true;
  }
  if (postconditionAt(0)) return false;
  const bool trailing =
      isAmong(keyword, {Symbol::End, Symbol::Close, Symbol::CloseBrace, Symbol::LaterWord,
                        Symbol::Equivalent, Symbol::Refines, Symbol::Comma, Symbol::Dot});
  if (semicolon_ != nullptr ? trailing : !(separated() && look_.commandAt(0))) return false;
  start();
  return true;
}

TermId PieceReader::listedCommand(Kind list) {
  const TermBuilder::Nesting nesting(builder_);
  PieceReader inner(builder_, triple_);
  inner.list_ = list;
  inner.begun_ = true;
  Pieces pieces = inner.read();
  matchClosers(pieces, reader_);
  return assemble(pieces, builder_);
}

bool PieceReader::endsListedCommand() const {
  if (list_ == Kind::Nil || !open_.empty()) return false;
  const Symbol keyword = look_.keywordAt(0);
  if (list_ == Kind::Declaration) return keyword == Symbol::FirstWord && reader_.atWord("proc");
  return isAmong(keyword, {Symbol::Choice, Symbol::EndIf, Symbol::EndWhile});
}

/// Whether a command may start here without a `;`.
bool PieceReader::separated() const {
  const Piece& last = pieces_.back();
  return reader_.peek().startsLine || last.role == Role::Assertion || last.role == Role::Closer ||
         (last.role == Role::Close && last.mark == Symbol::CloseBrace);
}

bool PieceReader::closeBracket() {
  if (open_.empty()) return false;
  const Token& token = reader_.peek();
  const Symbol opener = pieces_[open_.back()].mark;
  if (opener == Symbol::FirstWord) {
    if (!unfinished_.back().fits(reader_)) return false;
    if (reader_.keywordAt(0) == Symbol::While && look_.loopHeaderAt(0)) return false;
    const NotationReader notation = unfinished_.back();
    Piece piece = pieces_[open_.back()];
    piece.role = Role::Close;
    unfinished_.pop_back();
    open_.pop_back();
    byNotation(token, notation, piece);
    return true;
  }
  const Symbol closer = opener == Symbol::Open ? Symbol::Close : Symbol::CloseBrace;
  if (reader_.keywordAt(0) != closer) return false;
  reader_.take();
  if (opener == Symbol::Less) reader_.expect(Symbol::Greater, "`}>`, to close the `<{`");
  open_.pop_back();
  add(Role::Close, closer, token);
  return true;
}

/// Reads a construct's notation from the word `first` up to its next body, or to its end. `piece`
/// has the parts so far, and the role `Close` if `first` ends a body.
void PieceReader::byNotation(const Token& first, NotationReader notation, Piece piece) {
  const Hole* hole = nullptr;
  for (;;) {
    hole = notation.nextHole(reader_);
    piece.node = piece.node.withKind(notation.kind());
    if (hole == nullptr || hole->sort == Sort::Com) break;
    if (hole->sort == Sort::Part) piece.node.setChild(hole->child, invocation());
    if (hole->sort != Sort::Part) expressions_.readInto(piece.node, *hole);
    if (hole->sort == Sort::Bexp) expressions_.refuseImplication();
    if (hole->sort != Sort::Var && isLoop(piece.node.kind())) loopAnnotations(piece);
  }
  if (piece.node.kind() == Kind::NewArray) builder_.terms().markArray(piece.node.var());
  const auto addWithParts = [&](Role role, Symbol mark) {
    Piece& added = add(role, mark, first);
    added.node = piece.node;
    added.invariant = piece.invariant;
    added.variant = piece.variant;
    if (hole != nullptr) added.nextBody = static_cast<std::uint8_t>(hole->child);
  };
  if (piece.role == Role::Close) {
    addWithParts(Role::Close, Symbol::LaterWord);
  } else if (hole == nullptr) {
    const TermId command = builder_.add(piece.node, first);
    builder_.notePlace(add(Role::Command, Symbol::FirstWord, first, command).term, first,
                       reader_.previous());
  }
  if (hole == nullptr) return;
  if (notation.atEnd()) return addWithParts(Role::While, Symbol::LaterWord);
  builder_.checkNesting(open_.size(), first);
  open_.push_back(pieces_.size());
  unfinished_.push_back(notation);
  addWithParts(Role::Open, Symbol::FirstWord);
}

bool PieceReader::closeWithWord() {
  Symbol keyword = look_.keywordAt(0);
  if (!isAmong(keyword, {Symbol::EndWord, Symbol::EndIf, Symbol::EndWhile})) return false;
  const Token& token = reader_.take();
  const Symbol second = look_.keywordAt(0);
  if (keyword == Symbol::EndWord && !reader_.peek().startsLine &&
      isAmong(second, {Symbol::If, Symbol::While})) {
    reader_.take();
    keyword = second == Symbol::If ? Symbol::EndIf : Symbol::EndWhile;
  }
  add(Role::Closer, keyword, token);
  return true;
}

void PieceReader::refuseOpenBracket() const {
  if (open_.empty()) return;
  const Piece& opener = pieces_[open_.back()];
  if (opener.mark == Symbol::FirstWord) failAfter(Sort::Com, unfinished_.back().expected());
  reader_.refuseUnclosed(*opener.first);
  if (postconditionAt(0)) {
    reader_.fail(*opener.first, fmt::format("this {} is not closed before the postcondition",
                                            quoted(reader_.spelling(*opener.first))));
  }
  failAfter(Sort::Com, closingOf(opener.mark));
}

/// Reads the piece that a command starts with.
void PieceReader::start() {
  const Token& token = reader_.peek();
  const Symbol keyword = look_.keywordAt(0);
  if (commandIsDue_ && !pieces_.empty() && pieces_.back().opensBlock()) {
    const Symbol opener = pieces_.back().mark;
    const bool empty = opener == Symbol::Begin
                           ? keyword == Symbol::EndWord
                           : opener != Symbol::Open && keyword == Symbol::CloseBrace;
    if (empty) {
      add(Role::Command, Symbol::Skip, reader_.previous(),
          builder_.add(Node(Kind::Skip), reader_.previous()));
      return;
    }
  }
  checkDeclarationsReach();
  if (postconditionAt(0)) reader_.fail(token, "expected a command before the postcondition");
  if (reader_.coqBracketAt(0)) return openBracket(Symbol::Less);
  switch (keyword) {
    case Symbol::Open:
    case Symbol::OpenBrace:
    case Symbol::Begin: return openBracket(keyword);
    case Symbol::If: return look_.guardAt(1) ? guarded(Kind::GuardedIf) : header(Role::If);
    case Symbol::While: return header(Role::While);
    case Symbol::Declare: return look_.localAt(0) ? local() : declaration();
    default: break;
  }
  begun_ = true;
  if (keyword == Symbol::Do && look_.guardAt(1)) return guarded(Kind::GuardedDo);
  if (keyword == Symbol::FirstWord || keyword == Symbol::Do) {
    const Kind kind = look_.commandStartedBy(token);
    if (kind == Kind::Procedures) return procedures();
    reader_.take();
    return byNotation(token, NotationReader(kind), {.node = Node(kind)});
  }
  if (keyword == Symbol::Skip) {
    add(Role::Command, keyword, token, builder_.add(Node(Kind::Skip), reader_.take()));
  } else if (reader_.at(Symbol::Name)) {
    named();
  } else {
    reader_.failExpecting("a command");
  }
  builder_.notePlace(pieces_.back().term, token, reader_.previous());
}

void PieceReader::openBracket(Symbol mark) {
  const Token& token = reader_.take();
  if (mark == Symbol::Less) reader_.take();
  builder_.checkNesting(open_.size(), token);
  if (mark != Symbol::Begin) open_.push_back(pieces_.size());
  add(Role::Open, mark, token);
}

void PieceReader::header(Role role) {
  begun_ = true;
  const Token& keyword = reader_.take();
  const Token& first = reader_.peek();
  Piece piece{.term = expressions_.condition()};
  expressions_.refuseImplication();
  const bool bracketed = isParenthesised({&first, &reader_.previous() + 1});
  if (role == Role::While) {
    if (bracketAt(0) && look_.bracesAt(0) != TextShape::Command &&
        look_.keywordAt(look_.assertionLength(0)) == Symbol::Do) {
      reader_.fail(reader_.peek(), "write `invariant` before a loop's invariant");
    }
    loopAnnotations(piece);
  }
  const Symbol mark = endOfHeader(keyword, role, bracketed);
  Piece& added = add(role, mark, keyword, piece.term);
  if (role == Role::If) return;
  added.node = Node(Kind::While, piece.term);
  added.nextBody = 1;
  added.invariant = piece.invariant;
  added.variant = piece.variant;
}

Symbol PieceReader::endOfHeader(const Token& keyword, Role role, bool bracketedGuard) {
  const Symbol next = look_.keywordAt(0);
  if (next == (role == Role::If ? Symbol::Then : Symbol::Do) || next == Symbol::Colon) {
    reader_.take();
    return next;
  }
  const bool command = look_.commandAt(0) || (builder_.context().infers && look_.unknownNameAt(0) &&
                                              look_.canFollowCommand(1));
  if (next == Symbol::OpenBrace || (bracketedGuard && command)) return Symbol::End;
  if (role == Role::While) reader_.failExpecting("`do` after the loop's condition");
  if (look_.commandAt(0)) {
    reader_.fail(reader_.peek(),
                 fmt::format("expected `then` after the condition; write `{} b then c1 else c2`",
                             reader_.name(keyword)));
  }
  reader_.failExpecting("`then` after the condition");
}

void PieceReader::failAfter(Sort read, std::string_view what) const {
  const Token& next = reader_.peek();
  expressions_.refuseImplication();
  const bool afterCommand = read == Sort::Com;
  if (afterCommand && look_.commandAt(0)) reader_.failExpecting("`;` before the next command");
  const bool needsNoSemicolon = next.startsLine || reader_.previous().symbol == Symbol::CloseBrace;
  if (afterCommand && next.symbol == Symbol::Name && needsNoSemicolon) refuseName();
  if (afterCommand && isInfix(next.symbol)) {
    reader_.failExpecting(
        fmt::format("`;` or {} (a variable holds a number, not a truth value)", what));
  }
  if (isAmong(next.symbol, {Symbol::Name, Symbol::Number, Symbol::Open})) {
    reader_.failExpecting(fmt::format("an operator{} or {}", afterCommand ? ", `;`" : "", what));
  }
  reader_.failExpecting(what);
}

}  // namespace impcheck
