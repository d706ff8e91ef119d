// `catch` and `finally`.

#include <cctype>

#include "language/commands/piece_reader.hpp"

namespace impcheck {

/// Whether the name of an exception stands there. A keyword that could follow `throw` is none, but
/// `Done` is no keyword here.
bool PieceReader::exceptionNameAt(std::size_t ahead) const {
  const Token& token = reader_.peek(ahead);
  if (token.symbol != Symbol::Name || token.startsLine) return false;
  const std::string_view name = reader_.spelling(token);
  const bool capitalised = name.size() > 1 &&
                           std::isupper(static_cast<unsigned char>(name[0])) != 0 &&
                           std::islower(static_cast<unsigned char>(name[1])) != 0;
  return capitalised || (isAmong(token.keyword, {Symbol::Name, Symbol::FirstWord}) &&
                         token.role != WordRole::Catch && token.role != WordRole::Procedure);
}

/// Takes the `:` that a body may have before it, and gives the mark of its header.
Symbol PieceReader::markBeforeBody() {
  if (reader_.previous().symbol != Symbol::Colon && reader_.accept(Symbol::Colon))
    return Symbol::Colon;
  if (!reader_.at(Symbol::OpenBrace)) return Symbol::LaterWord;
  const TextShape shape = look_.bracesAt(0);
  const bool block =
      shape == TextShape::Command || (shape == TextShape::Either && !assignsPlainly());
  return block ? Symbol::End : Symbol::LaterWord;
}

/// Takes the `E do` of `catch E do c`, or one of its other spellings, if it is there.
std::optional<Var> PieceReader::caughtName() {
  const bool bracketed = reader_.at(Symbol::Open) && reader_.peek(2).symbol == Symbol::Close;
  const std::size_t name = bracketed ? 1 : 0;
  const std::size_t after = bracketed ? 3 : 1;
  if (!exceptionNameAt(name)) return {};
  const Token& next = reader_.peek(after);
  const Symbol word = reader_.keywordAt(after);
  const bool marked =
      !next.startsLine &&
      isAmong(word, {Symbol::Do, Symbol::Then, Symbol::Colon, Symbol::Implies, Symbol::Arrow}) &&
      (word != Symbol::Implies || !bracketAt(after + 1) ||
       look_.bracesAt(after + 1) == TextShape::Command);
  if (!marked) {
    // Otherwise the name may be the handler itself.
    const bool isCommand = !look_.unknownNameAt(name) || look_.commandAt(name) ||
                           look_.roleAt(name) != WordRole::None || look_.procedureNameAt(name);
    const bool bodyFollows =
        word == Symbol::OpenBrace
            ? look_.bracesAt(after) == TextShape::Command || !builder_.context().infers
            : look_.commandAt(after) && word != Symbol::Open && word != Symbol::While &&
                  (!next.startsLine || next.column > reader_.peek().lineIndent);
    if (isCommand || !bodyFollows) return {};
  }
  const Var exception = builder_.terms().intern(reader_.name(reader_.peek(name)));
  for (std::size_t left = after + (marked ? 1 : 0); left > 0; --left) reader_.take();
  return exception;
}

/// Reads the start of a handler, if one is next.
bool PieceReader::handler() {
  const Token& word = reader_.peek();
  const WordRole role = look_.roleAt(0);
  if (role != WordRole::Catch && role != WordRole::Finally) return false;
  if (word.keyword == Symbol::Name && !hasTry_ && !look_.operandAt(1) &&
      reader_.peek(1).symbol != Symbol::Colon)
    return false;
  reader_.take();
  Node node(role == WordRole::Catch ? Kind::Catch : Kind::Finally);
  if (role == WordRole::Catch && reader_.at(Symbol::Open) && look_.unknownNameAt(1) &&
      !look_.commandAt(1) && reader_.peek(2).symbol == Symbol::Name && look_.operandAt(2) &&
      reader_.peek(3).symbol == Symbol::Close) {
    reader_.refuseForeign(reader_.peek(2), "exceptions with values", "write `catch (E)`");
  }
  if (const std::optional<Var> name = role == WordRole::Catch ? caughtName() : std::nullopt)
    node = Node(Kind::CatchNamed, *name);
  add(Role::Handler, markBeforeBody(), word).node = node;
  return true;
}

}  // namespace impcheck
