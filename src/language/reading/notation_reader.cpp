#include "language/reading/notation_reader.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"

namespace impcheck {
namespace {

/// Whether the next token is `wanted`, which is a token of the text of a notation.
bool isNext(const TokenReader& reader, const Token& wanted, std::string_view text) {
  if (wanted.symbol != Symbol::Name) return reader.keywordAt(0) == wanted.symbol;
  // A word that is assigned to is a variable.
  return reader.at(Symbol::Name) && lowerCase(reader.name(reader.peek())) == text &&
         (wanted.keyword == Symbol::Name || reader.keywordAt(0) != Symbol::Name);
}

}  // namespace

std::optional<Kind> constructStartingWith(std::string_view word) {
  for (const Construct& row : signature()) {
    if (!row.notation.starts_with(word) || word.empty() || row.allowed == Allowed::AsPart) continue;
    const Notation::Item& first = notationOf(row.kind).items().front();
    if (first.role == TextRole::Keyword && first.text == word) return row.kind;
  }
  return {};
}

std::optional<Kind> infixKind(Symbol symbol) {
  static const auto bySymbol = [] {
    std::array<std::optional<Kind>, static_cast<std::size_t>(Symbol::End) + 1> kinds;
    for (const Construct& row : signature()) {
      const Notation& notation = notationOf(row.kind);
      if (row.sort == Sort::Com || row.allowed != Allowed::InPrograms || row.arity != 2 ||
          !notation.startsWithHole() || row.kind == Kind::App)
        continue;
      kinds.at(static_cast<std::size_t>(tokenize(spellingOf(row.kind)).front().symbol)) = row.kind;
    }
    return kinds;
  }();
  return bySymbol.at(static_cast<std::size_t>(symbol));
}

std::size_t NotationReader::nextText() const {
  const std::vector<Notation::Item>& items = notationOf(kind_).items();
  std::size_t next = item_;
  while (next < items.size() && items[next].role == TextRole::Space) ++next;
  return next;
}

const Hole* NotationReader::nextHole(TokenReader& reader) {
  for (; !atEnd(); item_ = nextText() + 1) {
    const Notation::Item& item = notationOf(kind_).items()[nextText()];
    if (item.isHole()) {
      item_ = nextText() + 1;
      return lastHole_ = &constructOf(kind_).holes()[item.hole];
    }
    for (const Token& wanted : tokenize(item.text)) {
      if (wanted.symbol == Symbol::End) break;
      if (!isNext(reader, wanted, item.text)) reader.failExpecting(expected());
      reader.take();
    }
  }
  return nullptr;
}

bool NotationReader::fits(const TokenReader& reader) const {
  const Notation::Item& item = notationOf(kind_).items().at(nextText());
  return item.isHole() || isNext(reader, tokenize(item.text).front(), item.text);
}

std::string NotationReader::expected() const {
  const Construct& row = constructOf(kind_);
  const std::string word = quoted(notationOf(kind_).items().at(nextText()).text);
  if (lastHole_ != nullptr && lastHole_->sort == Sort::Com)
    return fmt::format("{} after the body of `{}`", word, spellingOf(kind_));
  if (lastHole_ != nullptr && lastHole_->sort == Sort::Bexp)
    return fmt::format("{} after the {}condition", word, isLoop(kind_) ? "loop's " : "");
  std::string example(row.example.empty() ? row.notation : row.example);
  std::erase(example, '$');
  return fmt::format("{}, as in `{}`", word, example);
}

}  // namespace impcheck
