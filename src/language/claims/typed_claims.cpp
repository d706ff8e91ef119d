#include "language/claims/typed_claims.hpp"

#include <deque>

#include "language/claims/claim_file.hpp"
#include "language/tokens/doubtful_comments.hpp"

namespace impcheck {
namespace {

/// Keeps the sources and tokens that the readers of a `ClaimText` point into.
class TypedTexts {
 public:
  explicit TypedTexts(Diagnostics& warnings) : warnings_(warnings) {}

  TokenReader readerOf(const Source& source) {
    TokenReader reader(source, tokens_.emplace_back(tokenize(source.text())), warnings_);
    warnOfCodeInComments(reader);
    return reader;
  }

  std::vector<ClaimText::Clause> clausesOf(std::span<const FlagClause> clauses) {
    std::vector<ClaimText::Clause> read;
    for (const FlagClause& clause : clauses) {
      TokenReader reader = readerOf(sources_.emplace_back("--" + clause.word, clause.text));
      // Users paste suggested lines with their first word, as in `--assume 'assume x > 0'`.
      if (reader.atWord(clause.word) && reader.peek(1).symbol == Symbol::Name &&
          reader.peek(1).keyword == Symbol::Name) {
        reader.take();
      }
      read.push_back({clause.word, reader.peek(), reader});
    }
    return read;
  }

 private:
  Diagnostics& warnings_;
  std::deque<Source> sources_;
  std::deque<std::vector<Token>> tokens_;
};

}  // namespace

std::vector<Claim> readTypedClaims(const Source& source, std::span<const FlagClause> clauses,
                                   const Settings& settings, Diagnostics& warnings,
                                   bool greedyBodies) {
  const auto readBody = [&](const Source&, std::span<const Token> tokens, ParseContext context,
                            Claim& claim, Diagnostics&) {
    TypedTexts texts(warnings);
    parseClaim(cutClaim(source, tokens, warnings, texts.clausesOf(clauses)), std::move(context),
               claim, warnings);
  };
  return readClaimsWithoutHeading(source, settings, warnings, greedyBodies, readBody);
}

void readEquivalence(std::span<const Source> sides, std::span<const FlagClause> clauses,
                     Claim& claim, Diagnostics& warnings, bool greedyBodies) {
  TypedTexts texts(warnings);
  ClaimText text{.sidesApart = true};
  for (const Source& side : sides) text.statement.push_back(texts.readerOf(side));
  text.clauses = texts.clausesOf(clauses);
  parseClaim(text, {.greedyBodies = greedyBodies}, claim, warnings);
}

}  // namespace impcheck
