#pragma once

#include "language/terms/term.hpp"
#include "testing/space/random.hpp"

namespace impcheck {

/// Changes a term at a random place, as a student or a compiler might.
class Rewriter {
 public:
  Rewriter(Terms& terms, Random& random, std::vector<Var> variables)
      : terms_(terms), random_(random), variables_(std::move(variables)) {}

  /// By a law, or by what is a law only under some settings or side conditions.
  TermId refactored(TermId term);
  /// By a slip, such as a bound that is off by one.
  TermId mutated(TermId term);

 private:
  /// Gives `noTerm` where it does not apply.
  using Change = TermId (Rewriter::*)(TermId);
  TermId somewhere(TermId term, Change change);

  TermId law(TermId term);
  TermId loopLaw(TermId loop);
  TermId sequenceLaw(TermId sequence);
  TermId arithmeticLaw(TermId term);
  TermId comparisonLaw(TermId term);
  TermId slip(TermId term);
  // These are in wider_rewriter.cpp.
  TermId widerLaw(TermId term);
  TermId blockLaw(TermId term);
  TermId widerSlip(TermId term);

  TermId negated(TermId condition) { return terms_.make(Kind::Not, condition); }
  TermId when(TermId condition, TermId command) {
    return terms_.make(Kind::If, condition, command, terms_.skip());
  }
  TermId someVariable() { return terms_.variable(random_.oneOf(variables_)); }
  Kind kindBetween(Kind first, Kind last) {
    return Kind(static_cast<std::uint8_t>(random_.between(first.code, last.code)));
  }

  Terms& terms_;
  Random& random_;
  std::vector<Var> variables_;
};

}  // namespace impcheck
