#include "language/reading/doubtful_names.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "base/unicode.hpp"

namespace impcheck {
namespace {

struct Doubt {
  std::string message;
  std::vector<std::string> notes;
};
using Doubts = std::map<std::string, Doubt>;

/// Gives each warning where its name first stands. A name that is not in the texts gets none.
void warnAtNames(Doubts doubts, std::span<const TokenReader> texts) {
  for (const TokenReader& text : texts) {
    for (TokenReader reader = text.rewound(); !doubts.empty() && !reader.at(Symbol::End);) {
      const Token& token = reader.take();
      if (const auto entry = doubts.extract(reader.name(token)))
        reader.warn(token, entry.mapped().message, entry.mapped().notes);
    }
  }
}

/// Such as "`х` (with U+0445)".
std::string withForeignLetter(const std::string& name) {
  const auto foreign = std::find_if(name.begin(), name.end(), [](char c) { return c & 0x80; });
  if (foreign == name.end()) return quoted(name);
  const Character letter = firstCharacter({foreign, name.end()});
  return fmt::format("{} (with U+{:04X})", quoted(name), static_cast<std::uint32_t>(letter.code));
}

/// Whether a text copies one name into the other, or compares them, as in `n := N` and `n < N`.
/// Its writer then knows that they are two.
bool setsSideBySide(TokenReader reader, const std::string& one, const std::string& other) {
  for (; !reader.at(Symbol::End); reader.take()) {
    const Symbol sign = reader.peek(1).symbol;
    const Symbol after = reader.peek(3).symbol;
    const bool relates = sign >= Symbol::Equal && sign <= Symbol::Becomes &&
                         (after < Symbol::Plus || after > Symbol::Modulo);
    if (relates && ((reader.atWord(one) && reader.atWord(other, 2)) ||
                    (reader.atWord(other) && reader.atWord(one, 2)))) {
      return true;
    }
  }
  return false;
}

/// Whether the text assigns to `twin`, never mentions it again, and then reads `name` before it has
/// given that a value, as `Total := 5; total := total + 1` does.
bool seemsToGoOnWith(TokenReader reader, const std::string& twin, const std::string& name) {
  std::size_t twins = 0;
  std::optional<bool> readsFirst;
  bool assigning = false;
  for (; !reader.at(Symbol::End); reader.take()) {
    const bool ends = reader.at(Symbol::Semicolon) || reader.peek().startsLine;
    if (assigning && ends && !readsFirst) readsFirst = false;
    if (reader.atWord(twin)) ++twins;
    if (!reader.atWord(name) || readsFirst) continue;
    if (twins == 0) return false;
    if (assigning || reader.assignmentAt(1) == 0 || reader.peek(1).symbol == Symbol::Update)
      readsFirst = true;
    assigning = true;
  }
  return twins == 1 && readsFirst == true;
}

/// What a word would do in a language that has it; nothing for an ordinary name.
std::optional<Doubt> doubtAboutWord(const std::string& name) {
  const std::string word = lowerCase(name);
  const auto isAny = [&](std::initializer_list<std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
  };
  const std::string plain = quoted(name) + " is a variable that is never assigned, so it ";
  if (isAny({"input", "read", "readint", "read_int", "readln"})) {
    return Doubt{plain + "reads nothing", {"to read a number, write `k := input()` or `read k`"}};
  }
  if (isAny({"nondet", "random", "rand"})) {
    return Doubt{plain + "has the same value each time",
                 {"for any value, write `k := nondet()` or `havoc k`"}};
  }
  return {};
}

}  // namespace

void warnOfLookAlikes(const Terms& terms, std::span<const TokenReader> texts) {
  Doubts doubts;
  std::map<std::string, std::string> foreign;  // by how they look
  for (std::uint32_t i = 0; i < terms.nameCount(); ++i) {
    const std::string& name = terms.name(Var{i});
    if (isAscii(name)) continue;
    const std::string look = inLatinLetters(name);
    const std::string twin =
        look != name && terms.knows(look) ? look : foreign.emplace(look, name).first->second;
    if (twin == name) continue;
    const Doubt doubt{fmt::format("{} and {} look alike, but are different names",
                                  withForeignLetter(name), withForeignLetter(twin))};
    const bool written = std::any_of(texts.begin(), texts.end(), [&](const TokenReader& text) {
      return text.source().text().find(name) != std::string_view::npos;
    });
    doubts[written ? name : twin] = doubt;
    constexpr std::size_t mostPairs = 20;  // each costs a search of the texts
    if (doubts.size() == mostPairs) break;
  }
  warnAtNames(std::move(doubts), texts);
}

void warnOfNames(const Terms& terms, const VariableUses& uses, std::span<const TokenReader> texts) {
  warnOfLookAlikes(terms, texts);
  std::map<std::string, std::vector<std::string>> valued;  // by their names in lower case
  for (const VarSet* set : {&uses.assigned, &uses.initialised}) {
    for (const Var variable : *set)
      valued[lowerCase(terms.name(variable))].push_back(terms.name(variable));
  }
  Doubts doubts;
  int searchesLeft = 20;
  for (const Var variable : uses.read) {
    if (uses.inputs.contains(variable)) continue;
    const std::string& name = terms.name(variable);
    const bool assigned = uses.assigned.contains(variable);
    if (auto doubt = doubtAboutWord(name); doubt && !assigned) doubts[name] = std::move(*doubt);
    const std::vector<std::string>& alike = valued[lowerCase(name)];
    const auto twin = std::find_if(alike.begin(), alike.end(),
                                   [&](const std::string& other) { return other != name; });
    if (twin == alike.end() || searchesLeft-- <= 0) continue;
    const auto inSomeText = [&](auto holds) {
      return std::any_of(texts.begin(), texts.end(), [&](const TokenReader& text) {
        return holds(text.rewound(), *twin, name);
      });
    };
    if (inSomeText(setsSideBySide) || (assigned && !inSomeText(seemsToGoOnWith))) continue;
    doubts[name] = {fmt::format("{} is {} assigned, though {} is: case matters in names",
                                quoted(name), assigned ? "not yet" : "never", quoted(*twin))};
  }
  warnAtNames(std::move(doubts), texts);
}

}  // namespace impcheck
