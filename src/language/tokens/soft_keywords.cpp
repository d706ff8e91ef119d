#include "language/tokens/soft_keywords.hpp"

#include <algorithm>
#include <array>

#include "language/tokens/lexer.hpp"

namespace impcheck {

bool mayFollowExpression(std::string_view word) {
  return word == "in" || word == "invariant" || word == "variant" ||
         keywordOf(word) != Symbol::Name;
}

bool mayOpenExpression(std::string_view word) {
  constexpr std::array words{"let", "fun", "sum", "Σ", "forall", "exists"};
  return std::find(words.begin(), words.end(), word) != words.end();
}

bool isLetterAmong(std::string_view word, std::string_view letters) {
  return !word.empty() && letters.find(word.front()) != std::string_view::npos &&
         word.find_first_not_of("_0123456789'", 1) == std::string_view::npos;
}

}  // namespace impcheck
