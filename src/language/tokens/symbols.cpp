#include "language/tokens/symbols.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

#include "language/terms/notation.hpp"

namespace impcheck {
namespace {

// Only these words are reserved. Others, such as `begin` and `claim`, are keywords only where
// a variable cannot stand, which the readers decide.
constexpr auto reservedWords = std::to_array<SymbolSpelling>({
    // clang-format off
    {"skip", Symbol::Skip}, {"if", Symbol::If}, {"then", Symbol::Then}, {"else", Symbol::Else},
    {"while", Symbol::While}, {"do", Symbol::Do}, {"true", Symbol::True}, {"false", Symbol::False},
    {"not", Symbol::Not}, {"and", Symbol::And}, {"or", Symbol::Or},
    // clang-format on
});

// These, and the reserved words, are keywords in any case of letters.
constexpr auto softWords = std::to_array<SymbolSpelling>({
    // clang-format off
    {"ifb", Symbol::If}, {"elif", Symbol::ElseIf}, {"elsif", Symbol::ElseIf},
    {"elseif", Symbol::ElseIf}, {"begin", Symbol::Begin}, {"end", Symbol::EndWord},
    {"fi", Symbol::EndIf}, {"endif", Symbol::EndIf}, {"od", Symbol::EndWhile},
    {"done", Symbol::EndWhile}, {"endwhile", Symbol::EndWhile}, {"par", Symbol::Par},
    {"endfor", Symbol::EndWhile}, {"endtry", Symbol::EndTry}, {"endc", Symbol::EndTry},
    {"endproc", Symbol::EndProcedure}, {"endfunction", Symbol::EndProcedure},
    {"int", Symbol::Declare}, {"var", Symbol::Declare}, {"tt", Symbol::True}, {"ff", Symbol::False},
    {"div", Symbol::Divide}, {"mod", Symbol::Modulo},
    // clang-format on
});

// The first match wins, so a spelling stands before its prefixes.
constexpr auto punctuation = std::to_array<SymbolSpelling>({
    // clang-format off
    {":=", Symbol::Becomes}, {"≔", Symbol::Becomes}, {"::=", Symbol::Becomes},
    {"←", Symbol::Becomes}, {"⟵", Symbol::Becomes}, {";", Symbol::Semicolon},
    {"+=", Symbol::Update}, {"-=", Symbol::Update}, {"−=", Symbol::Update}, {"–=", Symbol::Update},
    {"<=>", Symbol::Iff}, {"<==>", Symbol::Iff}, {"<->", Symbol::Iff}, {"⇔", Symbol::Iff},
    {"⟺", Symbol::Iff}, {"↔", Symbol::Iff}, {"≮", Symbol::GreaterEqual}, {"≯", Symbol::LessEqual},
    {"≰", Symbol::Greater}, {"≱", Symbol::Less}, {"∥", Symbol::Par}, {"‖", Symbol::Par},
    {"□", Symbol::Choice}, {"▯", Symbol::Choice}, {"⫾", Symbol::Choice}, {"∼", Symbol::Equivalent},
    {"*=", Symbol::Update}, {"<>", Symbol::NotEqual}, {"/=", Symbol::NotEqual},
    {"=/=", Symbol::NotEqual}, {"=<", Symbol::LessEqual}, {"⩽", Symbol::LessEqual},
    {"⩾", Symbol::GreaterEqual}, {"/\\", Symbol::And}, {"\\/", Symbol::Or},
    {"∗", Symbol::Times}, {"⋅", Symbol::Times}, {"‐", Symbol::Minus}, {"‑", Symbol::Minus},
    {"(", Symbol::Open}, {")", Symbol::Close}, {",", Symbol::Comma}, {":", Symbol::Colon},
    {"~=", Symbol::NotEqual},
    {"===", Symbol::Equivalent}, {"≡", Symbol::Equivalent}, {"~", Symbol::Equivalent},
    {"[=", Symbol::Refines}, {"⊑", Symbol::Refines}, {"[]", Symbol::Choice},
    {"|->", Symbol::MapsTo}, {"↦", Symbol::MapsTo}, {"->", Symbol::Arrow}, {"→", Symbol::Arrow},
    {"⇓", Symbol::Arrow}, {"=>", Symbol::Implies}, {"⇒", Symbol::Implies},
    {"==>", Symbol::Implies}, {"⟹", Symbol::Implies},
    {"==", Symbol::Equal}, {"=", Symbol::Equal}, {"!=", Symbol::NotEqual}, {"≠", Symbol::NotEqual},
    {"<=", Symbol::LessEqual}, {"≤", Symbol::LessEqual}, {"<", Symbol::Less},
    {">=", Symbol::GreaterEqual}, {"≥", Symbol::GreaterEqual}, {">", Symbol::Greater},
    {"+", Symbol::Plus}, {"-", Symbol::Minus}, {"−", Symbol::Minus}, {"–", Symbol::Minus},
    {"*", Symbol::Times}, {"×", Symbol::Times}, {"⋆", Symbol::Times}, {"·", Symbol::Times},
    {"/", Symbol::Divide}, {"÷", Symbol::Divide}, {"%", Symbol::Modulo}, {"^", Symbol::Power},
    {"!", Symbol::Bang}, {"¬", Symbol::Not}, {"∧", Symbol::And}, {"&&", Symbol::And},
    {"∨", Symbol::Or}, {"||", Symbol::Or}, {"&", Symbol::And}, {"|", Symbol::Or},
    {"∉", Symbol::NotIn},
    {"[", Symbol::OpenSquare}, {"]", Symbol::CloseSquare},
    {"{", Symbol::OpenBrace}, {"}", Symbol::CloseBrace},
    {"⟨", Symbol::OpenAngle}, {"⟩", Symbol::CloseAngle},
    {"∀", Symbol::Quantifier}, {"∃", Symbol::Quantifier}, {"∑", Symbol::BigSum},
    {"λ", Symbol::Lambda}, {"\\", Symbol::Lambda}, {".", Symbol::Dot},
    // clang-format on
});

// What judgements have besides. These are tried first.
constexpr auto judgementSigns = std::to_array<SymbolSpelling>({
    // clang-format off
    {"-->", Symbol::Arrow}, {"⟶", Symbol::Arrow}, {"↓", Symbol::Arrow},
    {"〈", Symbol::OpenAngle}, {"〉", Symbol::CloseAngle},
    // clang-format on
});

Symbol lookUp(std::span<const SymbolSpelling> words, std::string_view name) {
  const auto found = std::find_if(words.begin(), words.end(),
                                  [&](const SymbolSpelling& word) { return word.text == name; });
  return found == words.end() ? Symbol::Name : found->symbol;
}

const SymbolSpelling* signAmong(std::span<const SymbolSpelling> signs, std::string_view text) {
  const auto found = std::find_if(signs.begin(), signs.end(), [&](const SymbolSpelling& sign) {
    return sign.text.front() == text.front() && text.starts_with(sign.text);
  });
  return found == signs.end() ? nullptr : &*found;
}

std::string asciiLowerCase(std::string_view name) {
  std::string lower(name);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

/// The role of `word` in the notations of commands.
Symbol wordOfCommand(std::string_view word, Vocabulary vocabulary) {
  using Use = std::pair<Allowed, Symbol>;
  static const auto uses = [] {
    std::unordered_map<std::string_view, std::vector<Use>> all;
    all["proc"].emplace_back(Allowed::InPrograms, Symbol::FirstWord);
    for (const Construct& row : signature()) {
      const std::vector<Notation::Item>& items = notationOf(row.kind).items();
      for (const Notation::Item& item : items) {
        if (row.sort != Sort::Com || item.role != TextRole::Keyword) continue;
        all[item.text].emplace_back(row.allowed,
                                    &item == items.data() ? Symbol::FirstWord : Symbol::LaterWord);
      }
    }
    return all;
  }();
  const auto found = uses.find(word);
  if (found == uses.end()) return Symbol::Name;
  for (const auto& [allowed, symbol] : found->second) {
    if (allowed == Allowed::InPrograms ||
        (allowed == Allowed::InMeanings && vocabulary == Vocabulary::Meanings) ||
        (allowed == Allowed::InSteps && vocabulary == Vocabulary::Judgements))
      return symbol;
  }
  return Symbol::Name;
}

}  // namespace

const SymbolSpelling* signAt(std::string_view text, bool inJudgement) {
  const SymbolSpelling* found = inJudgement ? signAmong(judgementSigns, text) : nullptr;
  return found != nullptr ? found : signAmong(punctuation, text);
}

Symbol reservedWord(std::string_view name) { return lookUp(reservedWords, name); }

WordRole roleOfName(std::string_view name) { return roleOfWord(asciiLowerCase(name)); }

Symbol keywordOf(std::string_view name, Vocabulary vocabulary) {
  constexpr std::size_t longest = 16;
  if (name.size() < 2 || name.size() > longest) return Symbol::Name;
  if (name == "TEST") return Symbol::If;
  const std::string lower = asciiLowerCase(name);
  for (const Symbol symbol : {lookUp(reservedWords, lower), lookUp(softWords, lower)}) {
    if (symbol != Symbol::Name) return symbol;
  }
  return wordOfCommand(lower, vocabulary);
}

}  // namespace impcheck
