#include "language/claims/claim_text.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "language/claims/clause_parser.hpp"
#include "language/messages/limits.hpp"
#include "language/messages/suggestion.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {
namespace {

using Tokens = std::span<const Token>;

bool startsWithClauseWord(const TokenReader& line) {
  return std::ranges::count(clauseWords(), line.name(line.peek())) > 0;
}

/// Whether the line starts with a word that cannot be a variable there, as a clause does.
bool startsLikeClause(const TokenReader& line) {
  if (!line.at(Symbol::Name) || formAt(line)) return false;
  const bool known = startsWithClauseWord(line);
  if (!known && line.peek().keyword != Symbol::Name) return false;
  if (line.atWord("let") || line.atWord("fun")) return false;
  switch (line.peek(1).symbol) {
    case Symbol::Name: return known || line.peek(1).keyword == Symbol::Name;
    case Symbol::Number:
    case Symbol::Open:
    case Symbol::Not:
    case Symbol::Quantifier:
    case Symbol::BigSum:
    case Symbol::True:
    case Symbol::False:
    case Symbol::Skip:
    case Symbol::If:
    case Symbol::While: return true;
    case Symbol::Less: return line.atWord("suppose") && line.coqBracketAt(1);
    case Symbol::Equivalent:
    case Symbol::Lambda:
    case Symbol::Bang:
    case Symbol::Minus: return line.atWord("assume") || line.atWord("suppose");
    case Symbol::End:
    case Symbol::Colon:
    case Symbol::OpenBrace:
    case Symbol::OpenSquare: return known;
    default: return false;
  }
}

/// Whether `line` starts with a name from a `given` line above, as the statement `f a === a` does.
bool startsWithMetavariable(const TokenReader& line, const std::vector<ClaimText::Clause>& above) {
  if (startsWithClauseWord(line)) return false;
  const std::string word = line.name(line.peek());
  return std::ranges::any_of(above, [&](const ClaimText::Clause& clause) {
    for (std::size_t i = 0; clause.word == "given" && clause.reader.peek(i).symbol != Symbol::End;
         ++i) {
      if (clause.reader.atWord(word, i)) return true;
    }
    return false;
  });
}

/// Whether a line that starts like a clause is really a statement with a typo in its first word.
/// `lastChance` says that no statement can start on the next line.
bool isMistypedStatement(const TokenReader& line, bool lastChance) {
  if (line.atWord("assume")) return false;
  std::vector<std::string_view> known = lineStartWords();
  for (const std::string_view word : commandWords()) {
    if (!isWholeCommand(word)) known.push_back(word);
  }
  const auto meant = closestWord(line.name(line.peek()), known);
  if (meant) return keywordOf(*meant) != Symbol::Name;
  TokenReader rest = line;
  while (!rest.at(Symbol::End) && !rest.at(Symbol::Becomes)) rest.take();
  return lastChance || rest.at(Symbol::Becomes);
}

}  // namespace

Tokens firstLine(Tokens tokens) {
  const auto end = std::find_if(tokens.begin() + 1, tokens.end(),
                                [](const Token& token) { return token.startsLine; });
  return {tokens.begin(), end};
}

ClaimText cutClaim(const Source& source, Tokens tokens, Diagnostics& warnings,
                   std::vector<ClaimText::Clause> earlier) {
  const Token last = tokens.back();
  ClaimText text{std::move(earlier)};
  while (!tokens.empty()) {
    const std::size_t length = firstLine(tokens).size();
    TokenReader line(source, tokens.first(length), warnings);
    const bool lastChance = length == tokens.size() ||
                            tokens[length].symbol == Symbol::Equivalent ||
                            tokens[length].symbol == Symbol::Refines;
    if (!startsLikeClause(line) || startsWithMetavariable(line, text.clauses) ||
        isMistypedStatement(line, lastChance)) {
      break;
    }
    if (text.clauses.size() >= limits::clauses) {
      line.fail(line.peek(),
                fmt::format("this claim has more clauses than the limit of {}", limits::clauses));
    }
    const Token& keyword = line.take();
    text.clauses.push_back({line.name(keyword), keyword, line});
    tokens = tokens.subspan(length);
  }
  if (tokens.empty()) {
    text.flaw = source.error(last.end(), "expected a statement after the clauses");
    return text;
  }
  std::size_t length = firstLine(tokens).size();
  for (; length < tokens.size(); length += firstLine(tokens.subspan(length)).size()) {
    const TokenReader line(source, firstLine(tokens.subspan(length)), warnings);
    if (startsLikeClause(line) && closestWord(line.name(line.peek()), clauseWords()) &&
        !isMistypedStatement(line, false)) {
      text.flaw =
          source.error(line.peek().offset, "clauses go before the statement, which comes last");
      break;
    }
  }
  text.statement.emplace_back(source, tokens.first(length), warnings);
  return text;
}

}  // namespace impcheck
