#pragma once

#include <cstdint>
#include <string_view>

namespace impcheck {

/// What a word does where no variable can stand. Courses have several words for each.
enum class WordRole : std::uint8_t {
  None,
  Print,
  Read,
  Havoc,
  AnyValue,  ///< `nondet`
  Return,
  Call,
  Procedure,
  Throw,
  Try,
  Catch,
  Finally,
  For,
  Upto,
  Downto,
  Invariant,
  Variant,
  Precondition,
  Postcondition,
  Is,
  Variable,  ///< starts a declaration, as `var` does
  Array,
  NumberType,
  TruthType,
  // These name what the language lacks.
  FloatType,
  StringType,
  Pointer,
  Thread,
};

/// The role of a word, given in lower case.
WordRole roleOfWord(std::string_view word);

constexpr bool isType(WordRole role) {
  return role >= WordRole::NumberType && role <= WordRole::StringType;
}
constexpr bool startsDeclaration(WordRole role) {
  return role == WordRole::Variable || role == WordRole::Array || isType(role);
}

}  // namespace impcheck
