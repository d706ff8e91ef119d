#include "language/commands/piece_reader.hpp"

#include <fmt/core.h>

#include <utility>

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
  if (endsGuardedCommand()) return false;
  if (closeBracket() || closeWithWord() || handler() || endOfProcedures()) return true;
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
    const std::string_view sign = reader_.spelling(token);
    if (sign == "|")
      reader_.fail(token, "between commands, write `par` to interleave or `[]` to choose");
    add(Role::Choice, keyword == Symbol::Par || sign == "||" ? Symbol::Par : Symbol::Choice,
        reader_.take());
    return true;
  }
  if (postconditionAt(0)) return false;
  const bool trailing =
      isAmong(keyword, {Symbol::End, Symbol::Close, Symbol::CloseBrace, Symbol::LaterWord,
                        Symbol::Equivalent, Symbol::Refines, Symbol::Comma, Symbol::Dot});
  const bool follows =
      semicolon_ != nullptr
          ? !trailing
          : (separated() && (look_.commandAt(0) || look_.roleAt(0) == WordRole::Return)) ||
                reader_.procedureAt(0);
  if (!follows) return false;
  start();
  return true;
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
    if (hole == nullptr || hole->sort == Sort::Com) break;
    expressions_.readInto(piece.node, *hole);
    if (hole->sort == Sort::Bexp) expressions_.refuseImplication();
    if (hole->sort != Sort::Var && isLoop(piece.node.kind())) loopAnnotations(piece);
  }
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
  if (keyword == Symbol::Dot && awaitingDot_ > 0 && reader_.peek(1).symbol != Symbol::End) {
    --awaitingDot_;
    keyword = Symbol::EndProcedure;
  }
  if (!isCloser(keyword)) return false;
  const Piece& before = pieces_.back();
  const bool afterUntil = before.role == Role::Close && before.mark == Symbol::LaterWord;
  const Token& token = reader_.take();
  if (keyword == Symbol::EndWord && !reader_.peek().startsLine) {
    // A second word may say what is closed, unless it starts the next command.
    const Symbol second = look_.keywordAt(0);
    const WordRole role = look_.canFollowCommand(1) ? look_.roleAt(0) : WordRole::None;
    const Symbol named = second == Symbol::If                               ? Symbol::EndIf
                         : second == Symbol::While || role == WordRole::For ? Symbol::EndWhile
                         : role == WordRole::Try                            ? Symbol::EndTry
                         : role == WordRole::Procedure                      ? Symbol::EndProcedure
                                                                            : keyword;
    if (named != keyword) reader_.take();
    keyword = named;
  }
  add(Role::Closer, keyword, token).mayEndRepeat = afterUntil && keyword == Symbol::EndWord;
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

/// Adds a `skip` if the body that is due ends at once.
bool PieceReader::emptyBody() {
  if (!commandIsDue_ || pieces_.empty()) return false;
  const Piece& last = pieces_.back();
  const std::size_t ahead = last.awaitsBody() && reader_.at(Symbol::Semicolon) ? 1 : 0;
  const Symbol keyword = look_.keywordAt(ahead);
  const WordRole role = look_.roleAt(ahead);
  bool empty = false;
  if (last.opensBlock()) {
    const bool isBody = pieces_.size() > 1 && pieces_[pieces_.size() - 2].awaitsBody();
    empty = last.mark == Symbol::Begin  ? keyword == Symbol::EndWord
            : last.mark == Symbol::Open ? keyword == Symbol::Close && isBody
                                        : keyword == Symbol::CloseBrace;
  } else if (last.isBareHeader() && ahead == 1) {
    reader_.warn(reader_.peek(), "this `;` is the whole body, so what follows is outside it");
    empty = true;
  } else if (last.awaitsBody() && last.role != Role::Choice) {
    empty = isCloser(keyword) || keyword == Symbol::Else || keyword == Symbol::ElseIf ||
            role == WordRole::Finally || reader_.atKeyword("until", ahead) ||
            reader_.atKeyword("catch", ahead);
  }
  if (!empty) return false;
  add(Role::Command, Symbol::Skip, reader_.previous(),
      builder_.add(Node(Kind::Skip), reader_.previous()));
  return true;
}

/// Reads the piece that a command starts with.
void PieceReader::start() {
  if (emptyBody()) return;
  const Token& token = reader_.peek();
  const Symbol keyword = look_.keywordAt(0);
  if (postconditionAt(0)) reader_.fail(token, "expected a command before the postcondition");
  if (reader_.coqBracketAt(0)) return openBracket(Symbol::Less);
  if (isAmong(keyword, {Symbol::Open, Symbol::OpenBrace, Symbol::Begin}))
    return openBracket(keyword);
  if (keyword == Symbol::If) return look_.guardAt(1) ? guarded(Kind::GuardedIf) : header(Role::If);
  if (keyword == Symbol::While) return header(Role::While);
  if (keyword == Symbol::Do && look_.guardAt(1)) return guarded(Kind::GuardedDo);
  if (reader_.procedureAt(0) && !builder_.namesProgram(token)) return procedure();
  if (declarationAt()) return declaration();
  const WordRole role = look_.roleAt(0);
  if (role == WordRole::For) return forLoop();
  if (role == WordRole::Try) {
    hasTry_ = true;
    reader_.take();
    add(Role::Try, markBeforeBody(), token);
    return;
  }
  if (keyword == Symbol::Do || (keyword == Symbol::FirstWord && token.role == WordRole::None &&
                                !look_.countAt(0) && !look_.procedureNameAt(0))) {
    const Kind kind = look_.commandStartedBy(reader_.take());
    return byNotation(token, NotationReader(kind), {.node = Node(kind)});
  }
  // Only the configurations of a run have `x := frame c`.
  if (reader_.peek(1).symbol == Symbol::Becomes && reader_.peek(2).keyword == Symbol::FirstWord &&
      reader_.atWord("frame", 2) && look_.commandAt(3)) {
    const Node node(Kind::FrameInto, builder_.variable(reader_.take()));
    reader_.take();
    reader_.take();
    addHeader(Symbol::LaterWord, token, {.node = node, .nextBody = 0});
    return;
  }
  const bool named = builder_.namesProgram(token) && reader_.assignmentAt(1) == 0;
  const TermId command = simpleCommand();
  add(Role::Command, named ? Symbol::Name : Symbol::FirstWord, token, command);
  const Terms& terms = builder_.terms();
  const bool several = !named && terms.kind(command) == Kind::Seq;
  builder_.notePlace(several ? terms[command].first() : command, token, reader_.previous());
}

void PieceReader::openBracket(Symbol mark) {
  const Token& token = reader_.take();
  if (mark == Symbol::Less) reader_.take();
  builder_.checkNesting(open_.size(), token);
  if (mark != Symbol::Begin) open_.push_back(pieces_.size());
  add(Role::Open, mark, token).isScope = mark != Symbol::Less && &token != statementBracket_;
}

/// Adds what comes before the last body of a construct, with the parts that `parts` has.
Piece& PieceReader::addHeader(Symbol mark, const Token& first, const Piece& parts) {
  Piece& added = add(Role::While, mark, first, parts.term);
  added.node = parts.node;
  added.nextBody = parts.nextBody;
  added.invariant = parts.invariant;
  added.variant = parts.variant;
  added.extras = parts.extras;
  if (listCloser_ == Symbol::EndWhile && mark == Symbol::Do && open_.empty()) ++awaitingCloser_;
  return added;
}

/// In `while (n) n = n - 1`, the guard ends with its bracket.
TermId PieceReader::guard(Role role) {
  const std::size_t after = reader_.at(Symbol::Open) ? look_.afterBrackets(0) : 0;
  if (after == 0 || !look_.commandAt(after)) return expressions_.condition();
  const std::size_t end = look_.endOfExpression(after);
  const Symbol word = reader_.keywordAt(end);
  const bool goesOn = end > after && (word == Symbol::Colon ||
                                      word == (role == Role::If ? Symbol::Then : Symbol::Do));
  return goesOn ? expressions_.condition() : expressions_.bracketedCondition();
}

void PieceReader::header(Role role) {
  const Token& keyword = reader_.take();
  const Token& first = reader_.peek();
  Piece piece{.term = guard(role)};
  expressions_.refuseImplication();
  const bool bracketed = isParenthesised({&first, &reader_.previous() + 1});
  if (role == Role::If) {
    const Symbol mark = endOfHeader(keyword, role, bracketed);
    add(role, mark, keyword, piece.term);
    const bool counts = listCloser_ == Symbol::EndIf && keyword.keyword != Symbol::ElseIf;
    if (counts && open_.empty()) ++awaitingCloser_;
    return;
  }
  piece.node = Node(Kind::While, piece.term);
  piece.nextBody = 1;
  endLoopHeader(keyword, std::move(piece), bracketed);
}

void PieceReader::endLoopHeader(const Token& keyword, Piece piece, bool bracketed) {
  if (bracketAt(0) && look_.bracesAt(0) != TextShape::Command &&
      look_.keywordAt(look_.assertionLength(0)) == Symbol::Do) {
    reader_.fail(reader_.peek(), "write `invariant` before a loop's invariant");
  }
  loopAnnotations(piece);
  const Symbol mark = endOfHeader(keyword, Role::While, bracketed);
  addHeader(mark, keyword, piece);
}

Symbol PieceReader::endOfHeader(const Token& keyword, Role role, bool bracketedGuard) {
  const Symbol next = look_.keywordAt(0);
  if (next == (role == Role::If ? Symbol::Then : Symbol::Do) || next == Symbol::Colon) {
    reader_.take();
    return next;
  }
  const bool command =
      look_.commandAt(0) || next == Symbol::Semicolon || look_.roleAt(0) == WordRole::Return ||
      (builder_.context().infers && look_.unknownNameAt(0) && look_.canFollowCommand(1));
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
  if (next.symbol == Symbol::Dot && reader_.touches(0) && reader_.touches(1) && look_.operandAt(1))
    reader_.refuseForeign(next, "records or fields", "keep the value in a variable of its own");
  const bool afterCommand = read == Sort::Com;
  if (afterCommand && look_.commandAt(0)) reader_.failExpecting("`;` before the next command");
  const bool needsNoSemicolon = next.startsLine || reader_.previous().symbol == Symbol::CloseBrace;
  if (afterCommand && next.symbol == Symbol::Name && needsNoSemicolon) refuseName();
  if (afterCommand && isInfix(next.symbol)) reader_.failExpecting(fmt::format("`;` or {}", what));
  if (isAmong(next.symbol, {Symbol::Name, Symbol::Number, Symbol::Open})) {
    reader_.failExpecting(fmt::format("an operator{} or {}", afterCommand ? ", `;`" : "", what));
  }
  reader_.failExpecting(what);
}

}  // namespace impcheck
