#include "results/phrase.hpp"

#include "language/commands/reading.hpp"
#include "language/printing/text_tokens.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {

Phrase::Phrase(const Terms& terms, TermId term) {
  if (term == noTerm) return;
  const auto own = std::make_shared<Terms>();
  term_ = copyTerm(terms, term, *own);
  terms_ = own;
}

Phrase Phrase::read(const std::string& text) {
  Terms terms;
  for (const std::optional<Sort> sort : {std::optional<Sort>(), std::optional(Sort::Assn)}) {
    try {
      Diagnostics warnings;
      const ReadOptions options{.sort = sort, .beside = TextShape::Expression, .isPart = true};
      Phrase phrase(terms, readTerm(Source("", text), terms, warnings, options));
      if (phrase.text() == text) return phrase;
    } catch (const InputError&) {
      continue;  // a report must still show text that only its writer could read
    }
  }
  Phrase phrase(terms, terms.variable(terms.intern(text)));
  phrase.isOnlyText_ = true;
  return phrase;
}

TermId Phrase::copyInto(Terms& terms) const { return copyTerm(*terms_, term_, terms); }

std::vector<PrintedToken> Phrase::tokens() const {
  return isTerm() ? printTokens(*terms_, term_) : tokensOfText(text());
}

NamedValues textsOf(const Bindings& bindings) {
  NamedValues texts;
  for (const auto& [name, term] : bindings) texts.emplace_back(name, term.text());
  return texts;
}

NamedValues textsOf(const NamedState& state) {
  NamedValues texts;
  for (const auto& [name, value] : state) texts.emplace_back(name, textOf(value));
  return texts;
}

Items textsOf(std::span<const Integer> numbers) {
  Items texts;
  for (const Integer& number : numbers) texts.push_back(number.toString());
  return texts;
}

}  // namespace impcheck
