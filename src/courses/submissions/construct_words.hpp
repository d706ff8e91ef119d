#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "language/terms/signature.hpp"

namespace impcheck {

/// The words by which `forbid` and `require` name a construct. The first is its own, and the others
/// name several: `try` is both `catch` and `finally`, and `arrays` all that `with arrays` adds.
std::vector<std::string> wordsFor(Kind kind);

/// The word for a procedure that may call itself, which is no single construct.
constexpr std::string_view recursionWord = "recursion";

/// Every word that the two clauses know.
std::set<std::string> constructWords();

}  // namespace impcheck
