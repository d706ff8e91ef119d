#pragma once

#include <string_view>

namespace impcheck {

/// Whether `word` may be a keyword right after an expression, as `until` and `in` are. A variable
/// of that name is an argument only in parentheses.
bool mayFollowExpression(std::string_view word);

/// Whether `word` may be a keyword at the start of an expression, as `let` and `sum` are.
bool mayOpenExpression(std::string_view word);

}  // namespace impcheck
