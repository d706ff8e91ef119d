#include "syntax/reading.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "syntax/command_parser.hpp"
#include "syntax/limits.hpp"

namespace impcheck {
namespace {

Integer readValue(TokenReader& reader, bool naturals) {
  const Token& start = reader.peek();
  const bool negative = reader.accept(Symbol::Minus);
  if (!negative) reader.accept(Symbol::Plus);
  const Token& digits = reader.expect(Symbol::Number, "a whole number");
  if (reader.at(Symbol::Dot))
    reader.fail(start, "values are whole numbers: the language has no fractions");
  if (digits.length > limits::digits) {
    reader.fail(digits,
                fmt::format("this number has more digits than the limit of {}", limits::digits));
  }
  const Integer value = Integer::parse(reader.spelling(digits)).value();
  if (negative && naturals && !value.isZero()) {
    reader.fail(start, "under `numbers nat`, no variable is negative");
  }
  return negative ? -value : value;
}

/// With a `;` or `:=` anywhere, a text is a command, however badly it starts.
bool surelyHasCommands(const std::vector<Token>& tokens) {
  return std::any_of(tokens.begin(), tokens.end(), [](const Token& token) {
    return isAmong(token.symbol, {Symbol::Semicolon, Symbol::Becomes, Symbol::Update});
  });
}

}  // namespace

TermId readTerm(const Source& source, Terms& terms, Diagnostics& warnings,
                const ReadOptions& options) {
  const std::vector<Token> tokens = tokenize(source.text());
  TokenReader reader(source, tokens, warnings);
  const ParseContext context{.greedyBodies = options.greedyBodies,
                             .transcript = options.transcript};
  TermBuilder builder(reader, terms, context);
  CommandParser commands(builder);
  if (reader.at(Symbol::End)) reader.fail(reader.peek(), "there is no program here");
  if (source.fencedBlocks() > 1) {
    reader.warn(reader.peek(), fmt::format("the {} Markdown blocks are read as one program",
                                           source.fencedBlocks()));
  }
  TermId term = noTerm;
  if (options.sort == Sort::Bexp) {
    term = ExpressionParser(builder).condition();
  } else if (options.sort == Sort::Assn) {
    term = ExpressionParser(builder).assertion();
  } else if (options.sort == Sort::Aexp) {
    term = ExpressionParser(builder).arithmetic();
  } else {
    const bool command = options.sort == Sort::Com || surelyHasCommands(tokens);
    term = command ? commands.command() : commands.term(options.beside);
  }
  builder.notePassage(tokens.front(), {.term = term});
  if (reader.peek(1).symbol == Symbol::End) reader.accept(Symbol::Dot);  // as in Pascal and Coq
  commands.expectAfter(term, Symbol::End, "the end of the text");
  return options.transcript != nullptr ? term : instantiate(terms, term, {}, {});
}

TextShape shapeOf(const Source& source) {
  const std::vector<Token> tokens = tokenize(source.text());
  Diagnostics warnings;
  TokenReader reader(source, tokens, warnings);
  Terms terms;
  const ParseContext context;
  const TermBuilder builder(reader, terms, context);
  return surelyHasCommands(tokens) ? TextShape::Command : Lookahead(builder).shapeAt(0);
}

std::vector<std::pair<Var, Integer>> readState(const Source& source, Terms& terms, bool naturals) {
  const std::vector<Token> tokens = tokenize(source.text());
  Diagnostics warnings;
  TokenReader reader(source, tokens, warnings);
  Symbol closer = Symbol::End;
  if (reader.accept(Symbol::OpenBrace)) {
    closer = Symbol::CloseBrace;
  } else if (reader.accept(Symbol::OpenSquare)) {
    closer = Symbol::CloseSquare;
  } else {
    reader.accept(Symbol::Choice);  // `[]`, the empty state
  }
  std::vector<std::pair<Var, Integer>> values;
  std::unordered_set<Var> seen;
  while (!reader.at(closer)) {
    const Token& name = reader.expect(Symbol::Name, "a variable, as in `x=3,y=4`");
    if (!reader.accept(Symbol::MapsTo) && !reader.accept(Symbol::Arrow) &&
        !reader.accept(Symbol::Becomes) && !reader.accept(Symbol::Colon)) {
      reader.expect(Symbol::Equal, "`=` after the variable");
    }
    values.emplace_back(terms.intern(reader.name(name)), readValue(reader, naturals));
    if (!seen.insert(values.back().first).second) {
      reader.fail(name, fmt::format("{} is given two values", quoted(reader.name(name))));
    }
    if (!reader.accept(Symbol::Comma)) reader.accept(Symbol::Semicolon);
  }
  reader.take();
  reader.expect(Symbol::End, "the end of the state");
  return values;
}

std::vector<Var> readVariables(const Source& source, Terms& terms) {
  const std::vector<Token> tokens = tokenize(source.text());
  Diagnostics warnings;
  TokenReader reader(source, tokens, warnings);
  std::vector<Var> variables;
  do {
    variables.push_back(terms.intern(reader.name(reader.expect(Symbol::Name, "a variable"))));
  } while (reader.accept(Symbol::Comma));
  reader.expect(Symbol::End, "`,` between variables");
  return variables;
}

}  // namespace impcheck
