#include "courses/submissions/written_start.hpp"

#include <algorithm>
#include <string>

#include "language/tokens/token_reader.hpp"

namespace impcheck {
namespace {

/// Overwrites a stretch with spaces, so that what is left keeps its place for error messages.
void blankOut(std::string& text, std::size_t begin, std::size_t end) {
  for (std::size_t i = begin; i < end; ++i) {
    if (text[i] != '\n') text[i] = ' ';
  }
}

bool startsNumber(const Token& token) {
  return token.symbol == Symbol::Number || token.symbol == Symbol::Minus;
}

/// Takes numbers in brackets, or else for as long as they go on.
void skipNumbers(TokenReader& reader) {
  if (reader.accept(Symbol::Choice)) return;
  const bool bracketed = reader.accept(Symbol::OpenSquare);
  while (startsNumber(reader.peek()) || (reader.at(Symbol::Comma) && startsNumber(reader.peek(1))))
    reader.take();
  if (bracketed) reader.expect(Symbol::CloseSquare, "`,` and a whole number, or `]`");
}

/// Cuts the list that follows `word` out of `text`, and gives its numbers.
std::vector<Integer> cutList(const Source& source, std::string& text, std::string_view word,
                             const Terms& terms, bool naturals) {
  const std::vector<Token> tokens = tokenize(source.text());
  Diagnostics warnings;
  for (TokenReader reader(source, tokens, warnings); !reader.at(Symbol::End); reader.take()) {
    std::size_t ahead = reader.at(Symbol::And) || reader.atWord("with") ? 1 : 0;
    ahead += reader.atWord("the", ahead) ? 1 : 0;
    if (!reader.atWord(word, ahead)) continue;
    const bool hasSign = isAmong(reader.peek(ahead + 1).symbol,
                                 {Symbol::Equal, Symbol::Colon, Symbol::MapsTo, Symbol::Becomes});
    if (terms.knows(word) && !startsNumber(reader.peek(ahead + 1))) continue;
    const std::size_t begin = reader.peek().offset;
    for (ahead += hasSign ? 2 : 1; ahead > 0; --ahead) reader.take();
    const std::size_t first = reader.peek().offset;
    skipNumbers(reader);
    if (reader.previous().offset < first) reader.failExpecting("numbers, as in `[3, 4]`");
    std::string numbers(source.text().substr(0, reader.previous().end()));
    blankOut(numbers, 0, first);
    reader.accept(Symbol::Comma);
    blankOut(text, begin, reader.previous().end());
    return readNumbers(Source(source.name(), numbers), naturals);
  }
  return {};
}

}  // namespace

WrittenStart readStart(const Source& source, Terms& terms, bool naturals) {
  std::string text(source.text());
  WrittenStart start{.input = cutList(source, text, "input", terms, naturals),
                     .choices = cutList(source, text, "choices", terms, naturals)};
  // Witnesses describe the blank state in these words, and students will copy them.
  const std::string_view rest =
      std::string_view(text).substr(std::min(text.find_first_not_of(" \n"), text.size()));
  if (rest.starts_with("every variable 0") || rest.starts_with("the empty")) return start;
  start.values =
      readState(text == source.text() ? source : Source(source.name(), text), terms, naturals);
  return start;
}

}  // namespace impcheck
