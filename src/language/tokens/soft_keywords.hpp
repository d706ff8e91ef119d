#pragma once

#include <string_view>

namespace impcheck {

/// Whether `word` may be a keyword right after an expression, as `until` and `in` are. A variable
/// of that name is an argument only in parentheses.
bool mayFollowExpression(std::string_view word);

/// Whether `word` may be a keyword at the start of an expression, as `let` and `sum` are.
bool mayOpenExpression(std::string_view word);

/// Whether `word` names a function of programs, as `max` does. A `let` may hide it.
bool isBuiltInFunction(std::string_view word);

/// Whether `word`, in any case of letters, is a command on its own, as `skip` is.
bool isWholeCommand(std::string_view word);

/// Whether `word` is one of `letters` with any digits and primes, as in `a`, `a1`, `a_1` and `a'`.
bool isLetterAmong(std::string_view word, std::string_view letters);

}  // namespace impcheck
