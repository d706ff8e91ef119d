#include "language/printing/spelling.hpp"

#include <cctype>

namespace impcheck {

Spelling::Spelling() {
  for (const Construct& row : signature()) notations[row.kind] = notationOf(row.kind);
}

void Spelling::setWord(Kind kind, const std::string& word) {
  const std::size_t parts = constructOf(kind).holes().size();
  const bool alphabetic =
      !word.empty() && std::isalpha(static_cast<unsigned char>(word.back())) != 0;
  std::string text = word;
  if (kind == Kind::Seq) {
    text = "$1" + word + " $2";
  } else if (parts == 2 && notationOf(kind).startsWithHole()) {
    text = "$1 " + word + " $2";
  } else if (parts == 1) {
    text += alphabetic ? " $1" : "$1";
  }
  notations[kind] = Notation(text);
}

const Spelling& canonicalSpelling() {
  static const Spelling canonical;
  return canonical;
}

}  // namespace impcheck
