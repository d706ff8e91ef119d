#include "language/commands/reading.hpp"

#include <fmt/core.h>

#include <unordered_set>

#include "language/commands/command_parser.hpp"
#include "language/messages/limits.hpp"
#include "language/reading/doubtful_names.hpp"
#include "language/terms/annotations.hpp"
#include "language/tokens/doubtful_comments.hpp"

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

}  // namespace

TermId readTerm(const Source& source, Terms& terms, Diagnostics& warnings,
                const ReadOptions& options) {
  const std::vector<Token> tokens = tokenize(source.text());
  TokenReader reader(source, tokens, warnings);
  const ParseContext context{.standsAlone = true,
                             .inputs = options.inputs,
                             .unsetIsStuck = options.unsetIsStuck,
                             .greedyBodies = options.greedyBodies,
                             .transcript = options.transcript};
  TermBuilder builder(reader, terms, context);
  warnOfCodeInComments(reader);
  const TermId term = CommandParser(builder).wholeText(options.sort, options.beside);

  std::vector<Var> inputs;
  for (const auto& input : options.inputs) inputs.push_back(terms.intern(input.first));
  const TermId plain = options.transcript != nullptr ? withoutAnnotations(terms, term) : term;
  const VarSet given(std::move(inputs));
  warnOfNames(terms, {freeVariables(terms, plain), modifiedVariables(terms, plain), given, given},
              {&reader, 1});
  return options.transcript != nullptr ? term : instantiate(terms, term, {}, {});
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
