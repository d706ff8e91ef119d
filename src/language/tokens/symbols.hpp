#pragma once

#include <string_view>

#include "language/tokens/lexer.hpp"

// The tables that say what each word and sign is a spelling of.

namespace impcheck {

struct SymbolSpelling {
  std::string_view text;
  Symbol symbol;
};

/// The longest sign that `text` starts with; null if there is none. Judgements have a few more.
const SymbolSpelling* signAt(std::string_view text, bool inJudgement);
/// The symbol of a word that is never a name; `Name` for any other.
Symbol reservedWord(std::string_view name);
/// The role of a name in any case of letters.
WordRole roleOfName(std::string_view name);

}  // namespace impcheck
