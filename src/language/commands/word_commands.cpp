// The commands without a body that have several spellings: `print`, `read`, `throw` and so on.

#include "language/commands/piece_reader.hpp"
#include "language/elaboration/rewriting.hpp"
#include "language/reading/effects.hpp"
#include "language/terms/texts.hpp"

namespace impcheck {

std::optional<TermId> PieceReader::commandByWord() {
  const Token& word = reader_.peek();
  // PL/0 has these two signs.
  if (word.symbol == Symbol::Bang && look_.operandAt(1) && reader_.assignmentAt(2) == 0)
    return eachOperand(&PieceReader::printed);
  if (reader_.spelling(word) == "?" && reader_.peek(1).symbol == Symbol::Name)
    return eachOperand(&PieceReader::filled);

  const WordRole role = look_.roleAt(0);
  if (role == WordRole::Return) return returned();
  if (role == WordRole::Throw) return thrown();
  // On its own, a word that only some courses have may be a metavariable.
  const bool alone = !look_.operandAt(1) && look_.canFollowCommand(1) &&
                     (role != WordRole::Thread || !bracketAt(1) || postconditionAt(1));
  if (alone && word.keyword == Symbol::Name) {
    const bool endsLine = role == WordRole::Print && reader_.name(word).ends_with("ln");
    if (!endsLine || builder_.context().infers) return {};
    return builder_.add(Node(Kind::Skip), reader_.take());
  }
  if (role == WordRole::Print) return eachOperand(&PieceReader::printed);
  if (role == WordRole::Read || role == WordRole::Havoc) return eachOperand(&PieceReader::filled);
  if (role == WordRole::Call) {
    reader_.take();
    return builder_.add(Node(Kind::Call, expressions_.invocation()), word);
  }
  if (role == WordRole::Thread)
    reader_.refuseForeign(word, "threads by " + quoted(reader_.name(word)), "write `c1 par c2`");
  if (role == WordRole::Pointer)
    reader_.refuseForeign(word, "pointers", "an array can stand for the heap");
  return {};
}

/// A word and its list of operands, which may be in parentheses. Each gives one command.
TermId PieceReader::eachOperand(TermId (PieceReader::*command)(const Token&)) {
  const Token& word = reader_.take();
  const Token& opener = reader_.peek();
  // In `print (a + b) * c` the parentheses are those of the operand.
  const std::size_t after = opener.symbol == Symbol::Open ? look_.afterBrackets(0) : 0;
  const Symbol next = reader_.keywordAt(after);
  // On the same line, a name that may be a command is the argument in `print (fun x -> x) y; c`.
  const bool commandFollows =
      reader_.peek(after).startsLine ? look_.commandAt(after) : look_.surelyCommandAt(after);
  const bool goesOn = next == Symbol::Or
                          ? !look_.surelyCommandAt(after + 1)
                          : (isInfix(next) && !look_.countAt(after)) ||
                                (next == Symbol::Comma && !inLoopHeader_) ||
                                (look_.operandAt(after) && !commandFollows) ||
                                (next == Symbol::OpenSquare && reader_.touches(after));
  const bool bracketed = after > 0 && !goesOn;
  if (bracketed) reader_.take();
  std::vector<TermId> commands;
  const bool empty = bracketed && reader_.at(Symbol::Close);
  if (!empty || word.role != WordRole::Print) {
    do {
      commands.push_back((this->*command)(word));
    } while ((bracketed || !inLoopHeader_) && reader_.accept(Symbol::Comma));
  }
  if (bracketed) {
    reader_.refuseUnclosed(opener);
    reader_.expect(Symbol::Close, "an operator, `,` or `)`");
  }
  return Inventor(builder_, word).sequence(commands);
}

TermId PieceReader::printed(const Token& first) {
  if (!reader_.at(Symbol::Text))
    return builder_.add(Node(Kind::Print, expressions_.number()), first);
  const Token& text = reader_.take();
  if (isInfix(reader_.peek().symbol) && !reader_.at(Symbol::Or) && !reader_.peek().startsLine) {
    reader_.refuseForeign(text, "strings as values",
                          "print the parts in turn, as in `print(\"x = \", x)`");
  }
  const Var label = builder_.terms().intern(literalOf(textOf(reader_.spelling(text))));
  return builder_.add(Node(Kind::PrintText, label), first);
}

/// One variable or cell of `read` or `havoc`.
TermId PieceReader::filled(const Token& first) {
  const bool reads = first.role != WordRole::Havoc;
  Node target = expressions_.target();
  if (target.kind() == Kind::Assign)
    return builder_.add(target.withKind(reads ? Kind::Read : Kind::Havoc), first);
  target.setChild(1, effectOf(builder_, reads ? effects::read : effects::anyNumber, first));
  return builder_.add(target, first);
}

TermId PieceReader::returned() {
  const Token& word = reader_.take();
  const Token& next = reader_.peek();
  const bool named = next.symbol == Symbol::Name && !next.startsLine && look_.procedureNameAt(0);
  const bool hasValue =
      look_.operandAt(0) || named || !look_.canFollowCommand(0) ||
      (next.startsLine && next.column > word.lineIndent && next.symbol != Symbol::End &&
       !look_.commandAt(0) && isAmong(next.symbol, {Symbol::Name, Symbol::Number, Symbol::Open}) &&
       next.keyword == Symbol::Name);
  return builder_.add(Node(Kind::Return, hasValue ? expressions_.number() : builder_.blank()),
                      word);
}

TermId PieceReader::thrown() {
  const Token& word = reader_.take();
  if (!reader_.peek().startsLine && (reader_.at(Symbol::Number) || reader_.at(Symbol::Text))) {
    reader_.refuseForeign(reader_.peek(), "exceptions with values",
                          "give it a name, as in `throw Negative`");
  }
  const bool bracketed = reader_.at(Symbol::Open) && !reader_.peek().startsLine;
  if (bracketed) reader_.take();
  Node node(Kind::Throw);
  if (exceptionNameAt(0))
    node = Node(Kind::ThrowNamed, builder_.terms().intern(reader_.name(reader_.take())));
  if (bracketed) reader_.expect(Symbol::Close, "the name of an exception and `)`");
  if (node.kind() == Kind::ThrowNamed && look_.operandAt(0) && !look_.commandAt(0) &&
      !reader_.at(Symbol::Name)) {
    reader_.refuseForeign(reader_.peek(), "exceptions with values", "keep the value in a variable");
  }
  return builder_.add(node, word);
}

}  // namespace impcheck
