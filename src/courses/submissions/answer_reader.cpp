#include "courses/submissions/answer_reader.hpp"

#include <fmt/core.h>

#include "language/commands/command_parser.hpp"
#include "language/reading/doubtful_names.hpp"
#include "language/tokens/doubtful_comments.hpp"

namespace impcheck {

AnswerReader::AnswerReader(const Source& source, Claim& claim, bool greedyBodies,
                           Diagnostics& warnings, bool isPart)
    : source_(source),
      terms_(claim.terms),
      naturals_(claim.settings.naturals),
      context_{.given = claim.given, .settings = claim.settings, .greedyBodies = greedyBodies},
      warnings_(warnings),
      tokens_(tokenize(source.text())) {
  context_.isPart = isPart;
  for (const Token& token : tokens_) {  // `x := input` does not read if the task has that variable
    const std::string name(source.text().substr(token.offset, token.length));
    if (token.role == WordRole::Read && terms_.knows(name)) context_.inputs[name] = 0;
  }
  warnOfCodeInComments({source, tokens_, warnings});
}

TermId AnswerReader::term(Tokens tokens, Sort sort) {
  std::vector<Var> numbers;
  for (std::uint32_t i = 0; i < terms_.size(); ++i) {
    const Node& node = terms_[TermId{i}];
    if (hasVariable(node.kind()) && !terms_.isArray(node.var())) numbers.push_back(node.var());
  }
  TokenReader reader(source_, tokens, warnings_);
  TermBuilder builder(reader, terms_, context_);
  CommandParser commands(builder);
  ExpressionParser expressions(builder);
  const bool braced = sort == Sort::Assn && reader.accept(Symbol::OpenBrace);
  const TermId read = sort == Sort::Com    ? commands.outline()
                      : sort == Sort::Assn ? expressions.assertion()
                      : sort == Sort::Bexp ? expressions.condition()
                                           : expressions.arithmetic();
  if (braced) reader.expect(Symbol::CloseBrace, "an operator, or `}`");
  commands.expectAfter(read, Symbol::End, "the end of the answer");
  for (const Var number : numbers) {
    if (terms_.isArray(number))
      reader.fail(tokens.front(),
                  quoted(terms_.name(number)) + " is a number here, and so no array");
  }
  if (sort == Sort::Num && terms_.kind(read) != Kind::Num) {
    reader.fail(tokens.front(), "expected a numeral");
  }
  if (sort == Sort::Num && naturals_ && terms_.valueOf(terms_[read]).isNegative()) {
    reader.fail(tokens.front(), "expected a numeral; under `numbers nat`, none is negative");
  }
  if (sort == Sort::Var && terms_.kind(read) != Kind::Var) {
    reader.fail(tokens.front(), "expected a variable");
  }
  const VarSet own = freeVariables(terms_, read);
  warnOfNames(terms_, {sort == Sort::Com ? own : VarSet(), modifiedVariables(terms_, read)},
              {&reader, 1});
  return read;
}

std::optional<std::size_t> AnswerReader::nameAt(Tokens tokens,
                                                std::span<const Metavariable> names) const {
  if (tokens.size() < 2 ||
      (tokens[1].symbol != Symbol::Equal && tokens[1].symbol != Symbol::Colon &&
       tokens[1].symbol != Symbol::MapsTo)) {
    return {};
  }
  const TokenReader reader(source_, tokens, warnings_);
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (reader.atWord(terms_.name(names[i].name))) return i;
  }
  return {};
}

std::vector<TermId> AnswerReader::namedTerms(Tokens tokens, std::span<const Metavariable> names) {
  std::vector<TermId> read(names.size(), noTerm);
  while (!tokens.empty()) {
    const TokenReader reader(source_, tokens, warnings_);
    const std::optional<std::size_t> index = nameAt(tokens, names);
    if (!index) {
      std::string forms;
      for (const Metavariable& each : names) {
        forms += fmt::format("{}`{} = …`", forms.empty() ? "" : " or ", terms_.name(each.name));
      }
      reader.failExpecting(forms);
    }
    if (read[*index] != noTerm) {
      reader.fail(tokens[0], quoted(reader.name(tokens[0])) + " is given two values");
    }
    const auto startsNext = [&](std::size_t place) {
      return (tokens[place].startsLine || tokens[place - 1].symbol == Symbol::Comma) &&
             nameAt(tokens.subspan(place), names);
    };
    std::size_t end = 2;
    while (end < tokens.size() && !startsNext(end)) ++end;
    const std::size_t length = end - 2 - (tokens[end - 1].symbol == Symbol::Comma ? 1 : 0);
    if (length == 0) reader.fail(tokens[1], "expected a term after this");
    read[*index] = term(tokens.subspan(2, length), names[*index].sort);
    tokens = tokens.subspan(end);
  }
  return read;
}

}  // namespace impcheck
