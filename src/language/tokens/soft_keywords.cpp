#include "language/tokens/soft_keywords.hpp"

#include <algorithm>

#include "base/unicode.hpp"
#include "language/terms/signature.hpp"
#include "language/tokens/lexer.hpp"

namespace impcheck {

bool mayFollowExpression(std::string_view word) {
  const WordRole role = roleOfWord(lowerCase(word));
  return keywordOf(word) != Symbol::Name || role == WordRole::Catch || role == WordRole::Upto ||
         (role >= WordRole::Invariant && role <= WordRole::Is);
}

bool mayOpenExpression(std::string_view word) {
  return word == "Σ" ||
         std::any_of(signature().begin(), signature().end(), [&](const Construct& row) {
           return row.sort != Sort::Com && row.arity > 0 && row.notation.starts_with(word) &&
                  spellingOf(row.kind) == word;
         });
}

bool isBuiltInFunction(std::string_view word) {
  return std::ranges::any_of(signature(), [&](const Construct& row) {
    return row.allowed == Allowed::InPrograms && row.notation.starts_with(word) &&
           row.notation.substr(word.size()).starts_with("($");
  });
}

bool isWholeCommand(std::string_view word) {
  const std::string lower = lowerCase(word);
  return std::any_of(signature().begin(), signature().end(), [&](const Construct& row) {
    return row.sort == Sort::Com && row.allowed == Allowed::InPrograms && row.notation == lower;
  });
}

bool isLetterAmong(std::string_view word, std::string_view letters) {
  return !word.empty() && letters.find(word.front()) != std::string_view::npos &&
         word.find_first_not_of("_0123456789'", 1) == std::string_view::npos;
}

}  // namespace impcheck
