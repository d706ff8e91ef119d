#include "language/commands/program_header.hpp"

#include "language/reading/expression_parser.hpp"

namespace impcheck {
namespace {

bool atClause(const TokenReader& reader) {
  const WordRole role = reader.peek().role;
  return (role == WordRole::Precondition || role == WordRole::Postcondition) &&
         reader.assignmentAt(1) == 0 && reader.peek(1).symbol != Symbol::Semicolon;
}

/// Takes the word `program`, its name and its variables.
Names readTitle(TokenReader& reader) {
  reader.take();
  const Token& name = reader.peek();
  const Symbol next = reader.peek(1).symbol;
  const bool surely = next == Symbol::Semicolon || (next == Symbol::Open && reader.touches(1));
  if (name.symbol == Symbol::Name && !name.startsLine &&
      (surely || (name.keyword != Symbol::Begin && name.role != WordRole::Is &&
                  (reader.peek(1).startsLine || !startsDeclaration(name.role)))))
    reader.take();
  Names variables;
  if (reader.at(Symbol::Open) && !reader.peek().startsLine) {
    reader.take();
    while (!reader.accept(Symbol::Close)) {
      if (!variables.empty() && !reader.accept(Symbol::Semicolon))
        reader.expect(Symbol::Comma, "`,` or `)`");
      variables.insert(reader.name(reader.expect(Symbol::Name, "a variable")));
      if (reader.at(Symbol::Colon) && reader.peek(1).role == WordRole::NumberType) {
        reader.take();
        reader.take();
      }
    }
  }
  reader.accept(Symbol::Semicolon);
  return variables;
}

}  // namespace

bool atProgramHeader(const TokenReader& reader) {
  const Token& next = reader.peek(1);
  return reader.atKeyword("program") &&
         (next.symbol == Symbol::Name || next.symbol == Symbol::OpenBrace) &&
         !isAmong(next.keyword,
                  {Symbol::Divide, Symbol::Modulo, Symbol::And, Symbol::Or, Symbol::Par}) &&
         reader.peek(2).symbol != Symbol::End && (next.startsLine || reader.assignmentAt(2) == 0);
}

bool atContract(const TokenReader& reader) {
  if (!atProgramHeader(reader)) return false;
  TokenReader rest = reader;
  try {
    readTitle(rest);
  } catch (const InputError&) {
    return false;  // whoever reads the text next says what is wrong
  }
  return atClause(rest);
}

ProgramHeader readProgramHeader(TermBuilder& builder) {
  TokenReader& reader = builder.reader();
  ProgramHeader header{readTitle(reader)};
  while (atClause(reader)) {
    const Token& word = reader.take();
    if (header.contract == nullptr) header.contract = &word;
    TermId& side = word.role == WordRole::Precondition ? header.pre : header.post;
    const TermId clause = ExpressionParser(builder).assertion();
    side = side == noTerm ? clause : builder.add(Node(Kind::And, side, clause), word);
    reader.accept(Symbol::Semicolon);
  }
  if (reader.peek().role == WordRole::Is && reader.assignmentAt(1) == 0) {
    reader.take();
    header.opensBody = !isAmong(reader.keywordAt(0), {Symbol::Begin, Symbol::OpenBrace});
  }
  return header;
}

}  // namespace impcheck
