#include "semantics/rule_files/alphabet.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"
#include "language/messages/suggestion.hpp"
#include "language/reading/expression_parser.hpp"

namespace impcheck {
namespace {

constexpr std::array<std::string_view, 9> sortNames{"Var",  "Num", "Val",  "Bool", "Aexp",
                                                    "Bexp", "Com", "Assn", "State"};
constexpr std::string_view decorations = "0123456789'_";

std::vector<Symbol> readOperators(TokenReader& reader) {
  std::vector<Symbol> operators;
  do {
    if (!isInfix(reader.peek().symbol)) reader.failExpecting("an operator such as `+` or `<=`");
    operators.push_back(reader.take().symbol);
    reader.accept(Symbol::Comma);
  } while (!reader.accept(Symbol::CloseBrace));
  return operators;
}

}  // namespace

std::string_view nameOf(RuleSort sort) { return sortNames.at(static_cast<std::size_t>(sort)); }

RuleSort readRuleSort(TokenReader& reader) {
  const Token& token = reader.expect(Symbol::Name, "a sort such as `Com` or `State`");
  const std::string name = reader.name(token);
  const auto* const found = std::ranges::find(sortNames, name);
  if (found == sortNames.end()) {
    reader.fail(token, unknownWord("sort", name, {sortNames.begin(), sortNames.end()}));
  }
  return static_cast<RuleSort>(found - sortNames.begin());
}

void Alphabet::declare(TokenReader& reader) {
  do {
    std::vector<Token> names;
    do {
      names.push_back(reader.expect(Symbol::Name, "a letter, as in `given c: Com`"));
    } while (reader.accept(Symbol::Comma));
    reader.expect(Symbol::Colon, "`:` and a sort after the letter");
    Entry entry;
    if (reader.accept(Symbol::OpenBrace)) {
      entry.operators = readOperators(reader);
    } else {
      entry.sort = readRuleSort(reader);
    }
    for (const Token& name : names) {
      const auto [known, added] = entries_.emplace(plainLetter(reader.name(name)), entry);
      if (known->second.sort != entry.sort || known->second.operators != entry.operators) {
        reader.fail(name, fmt::format("the letter {} is declared already, with another sort",
                                      quoted(known->first)));
      }
    }
    if (!reader.accept(Symbol::Comma) && !reader.peek().startsLine) {
      reader.failExpecting("`,` before the next letter");
    }
  } while (!reader.at(Symbol::End));
}

const Alphabet::Entry* Alphabet::find(std::string_view name) const {
  for (; !name.empty(); name.remove_suffix(1)) {
    if (const auto entry = entries_.find(name); entry != entries_.end()) return &entry->second;
    if (decorations.find(name.back()) == std::string_view::npos) break;
  }
  return nullptr;
}

void Alphabet::refuseUndeclared(const TokenReader& reader, const Token& token) const {
  const std::string name = plainLetter(reader.name(token));
  const std::string stem = name.substr(0, name.find_last_not_of(decorations) + 1);
  std::vector<std::string_view> known{"skip", "while", "where", "true", "false", "then", "else"};
  for (const auto& entry : entries_) known.push_back(entry.first);
  const auto closest = stem.size() > 2 ? closestWord(stem, known) : std::nullopt;
  const std::string& letter = stem.empty() ? name : stem;
  Diagnostic error = reader.source().error(
      token.offset, fmt::format("undeclared letter {}; {}", quoted(name),
                                closest ? fmt::format("did you mean `{}`?", *closest)
                                        : fmt::format("declare {} with its sort on a `given` line",
                                                      quoted(letter))));
  error.undeclared = letter;
  throw InputError(std::move(error));
}

std::string plainLetter(std::string_view name) {
  std::string plain;
  while (!name.empty()) {
    const Character next = firstCharacter(name);
    if (next.code >= U'₀' && next.code <= U'₉') {
      plain += static_cast<char>('0' + (next.code - U'₀'));
    } else if (next.code == U'″' || next.code == U'‴') {
      plain += next.code == U'″' ? "''" : "'''";
    } else {
      plain += name.substr(0, next.bytes);
    }
    name.remove_prefix(next.bytes);
  }
  return plain;
}

}  // namespace impcheck
