#pragma once

#include <optional>
#include <string>

#include "proof/encoding/encoding.hpp"
#include "proof/graphs/problem.hpp"

namespace impcheck::prove {

/// What is known at a place of a proof.
struct Situation {
  Expr known;
  /// Symbols that no longer follow the program's variables there.
  ExprSet stale;
};

/// Writes the prover's formulas and terms for a reader.
///
/// The prover's operations are total and on all integers. The language's may get stuck, or stop at
/// 0, so the same text can mean something else in it. Each text is therefore read back under the
/// claim's settings, and the solver checks what it then says.
class Wording {
 public:
  Wording(const Encoding& encoding, const Problem& problem, Solver& solver);

  /// An assertion that is satisfied in `situation`, where `facts` hold. A fact is put under the
  /// condition that it needs, and is left out if that does not help. Empty if none is left.
  std::string assertionOf(const Exprs& facts, const Situation& situation);

  /// A term in the language's syntax.
  std::string textOf(Expr term) const;
  /// The meaning that the language gives to `textOf(term)`; nothing if that is not known.
  std::optional<Encoding::Value> readingOf(Expr term);

  /// Whether `formula` surely cannot hold for any values that variables can have.
  bool isImpossible(Expr formula);

 private:
  std::optional<Encoding::Value> readBack(const std::string& text, Sort sort,
                                          const ExprSet& symbols);
  Exprs flagsIn(Expr expr) const;
  Expr whereAllAreSet(Expr formula) const;
  std::string isSetInWords(Expr flag) const;
  bool mayReadOtherwise(Expr expr) const;
  bool holdsAsWritten(Expr fact, const Situation& situation);
  std::optional<std::string> conditional(Exprs guards, Expr fact, const Situation& situation);
  std::vector<std::string> underGuards(Expr fact, const Situation& situation);

  Pool& pool_;
  Solver& solver_;
  Settings settings_;
  Rounding rounding_;
  /// Under `unset stuck`: for the symbol of each variable, the one that says whether it is set.
  Assignment flags_;
  /// The inverse of `flags_`.
  Assignment flagged_;
};

}  // namespace impcheck::prove
