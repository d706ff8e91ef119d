#include "courses/submissions/construct_words.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace impcheck {
namespace {

/// The rows, by name, that have other words than the one that messages call them.
constexpr std::array<std::pair<std::string_view, std::string_view>, 17> rowWords{{
    {"cell", "array"},
    {"cond", "if"},
    {"assign-all", ":="},
    {"do-while", "do-while"},
    {"downto", "downto for"},
    {"catch", "catch try"},
    {"catch-named", "catch try"},
    {"finally", "finally try"},
    {"if-fi", "if-fi if"},
    {"do-od", "do-od"},
    {"print-text", "print"},
    {"assign-cell", "array :="},
    {"assign-array", "array :="},
    {"array-name", "array"},
    {"array-of", "array"},
    {"call-into", "call :="},
    {"local", "var"},
}};

}  // namespace

std::vector<std::string> wordsFor(Kind kind) {
  const Construct& row = constructOf(kind);
  std::vector<std::string> words;
  for (auto [name, list] : rowWords) {
    while (name == row.name && !list.empty()) {
      const std::size_t end = std::min(list.find(' '), list.size());
      words.emplace_back(list.substr(0, end));
      list.remove_prefix(std::min(end + 1, list.size()));
    }
  }
  if (words.empty() && row.allowed <= Allowed::InAssertions) words.emplace_back(spellingOf(kind));
  Extensions family;
  if (row.extension != nullptr) family.*row.extension = true;
  if (isIn(kind, Family::Array)) family.arrays = true;
  // `havoc` is the command, and not also the `assume` and `assert` of `with havoc`.
  if (family != Extensions() && !family.havoc) words.push_back(extensionList(family));
  return words;
}

std::set<std::string> constructWords() {
  std::set<std::string> all{std::string(recursionWord)};
  for (const Construct& row : signature()) {
    for (std::string& word : wordsFor(row.kind)) all.insert(std::move(word));
  }
  return all;
}

}  // namespace impcheck
