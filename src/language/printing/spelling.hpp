#pragma once

#include <string>

#include "language/terms/notation.hpp"

namespace impcheck {

/// A notation for each construct, and for the brackets around parts. At first it is the canonical
/// one.
struct Spelling {
  ByKind<Notation> notations;
  Notation group{"($1)"};  ///< around an expression
  Notation block{"($1)"};  ///< around a command

  Spelling();
  /// Writes a construct with another word or sign. That suits all but those with several words.
  void setWord(Kind kind, const std::string& word);
};

const Spelling& canonicalSpelling();

}  // namespace impcheck
