#pragma once

#include <optional>
#include <string>

#include "language/terms/notation.hpp"

namespace impcheck {

/// A notation for each construct, and for the brackets around parts. At first it is the canonical
/// one.
struct Spelling {
  ByKind<Notation> notations;
  Notation group{"($1)"};  ///< around an expression
  Notation block{"($1)"};  ///< around a command
  /// One guarded command, from its guard and its body.
  Notation arm{"$1 -> $2"};
  /// A procedure from its name, parameters and body, and a call's name and arguments. The canonical
  /// ones have parentheses only where these hold something, so no one notation gives them.
  std::optional<Notation> procedure;
  std::optional<Notation> invocation;

  Spelling();
  /// Writes a construct with another word or sign. That suits all but those with several words.
  void setWord(Kind kind, const std::string& word);
};

const Spelling& canonicalSpelling();

}  // namespace impcheck
