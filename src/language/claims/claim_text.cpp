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
  if (!known &&
      (line.peek().keyword != Symbol::Name || line.peek().role != WordRole::None ||
       line.atWord("program") ||
       (line.peek(1).symbol == Symbol::Open && mayOpenExpression(line.name(line.peek())))))
    return false;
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
  std::vector<std::string_view> known = lineStartWords();
  for (const std::string_view word : commandWords()) {
    if (!isWholeCommand(word)) known.push_back(word);
  }
  const auto meant = closestWord(line.name(line.peek()), known);
  if (meant) return keywordOf(*meant) != Symbol::Name && *meant != "assume";
  if (line.peek(1).symbol == Symbol::Open && line.touches(1)) return true;  // it is a call
  TokenReader rest = line;
  while (!rest.at(Symbol::End) && !rest.at(Symbol::Becomes)) rest.take();
  return lastChance || rest.at(Symbol::Becomes);
}

/// Follows a statement line by line, to tell whether an `assume` could be a command inside it.
class StatementProgress {
 public:
  StatementProgress(std::string_view text, Tokens tokens) : tokens_(tokens) {
    const auto spelling = [&](const Token& token) {
      return text.substr(token.offset, token.length);
    };
    bool inPremise = false;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
      const Symbol word = tokens[i].symbol == Symbol::Name ? tokens[i].keyword : tokens[i].symbol;
      const bool relates = word == Symbol::Refines ||
                           (word == Symbol::Equivalent && tokens[i].keyword != Symbol::Not);
      if (tokens[i].startsLine) inPremise = spelling(tokens[i]) == "suppose";
      if (!inPremise &&
          (relates || isCloser(word) || word == Symbol::Else || word == Symbol::LaterWord))
        lastSequel_ = i;
    }
    const bool partial = tokens.back().symbol == Symbol::CloseBrace;
    if (partial || (tokens.front().symbol == Symbol::OpenSquare &&
                    tokens.back().symbol == Symbol::CloseSquare))
      lastSequel_ = tokens.size();
  }

  /// Whether the tokens before `index` could be the whole statement.
  bool isCompleteAt(std::size_t index) {
    for (; seen_ < index; ++seen_) depth_ += depthChange(tokens_[seen_].symbol);
    const Token& last = tokens_[index - 1];
    const bool goesOn =
        isAmong(last.symbol,
                {Symbol::Semicolon, Symbol::Then, Symbol::Else, Symbol::Do, Symbol::Colon,
                 Symbol::Arrow, Symbol::Choice, Symbol::Equivalent, Symbol::Refines}) ||
        isAmong(last.keyword, {Symbol::LaterWord, Symbol::Par, Symbol::Begin}) ||
        last.role == WordRole::Try || last.role == WordRole::Is;
    return depth_ <= 0 && !goesOn && lastSequel_ < index;
  }

 private:
  Tokens tokens_;
  /// The last token that goes on with what is before it, as `else` and `===` do.
  std::size_t lastSequel_ = 0;
  std::size_t seen_ = 0;
  int depth_ = 0;
};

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
  StatementProgress progress(source.text(), tokens);
  for (; length < tokens.size(); length += firstLine(tokens.subspan(length)).size()) {
    const TokenReader line(source, firstLine(tokens.subspan(length)), warnings);
    if (line.atWord("assume") && !progress.isCompleteAt(length)) continue;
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
