#include "syntax/soft_keywords.hpp"

#include <algorithm>
#include <array>

namespace impcheck {

bool mayFollowExpression(std::string_view word) {
  constexpr std::array words{"in", "par", "until", "invariant", "variant", "end",
                             "fi", "od",  "done",  "endif",     "endwhile"};
  return std::find(words.begin(), words.end(), word) != words.end();
}

bool mayOpenExpression(std::string_view word) {
  constexpr std::array words{"let", "fun", "sum", "Σ", "forall", "exists"};
  return std::find(words.begin(), words.end(), word) != words.end();
}

}  // namespace impcheck
