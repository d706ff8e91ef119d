#pragma once

#include <optional>

#include "language/terms/term.hpp"

namespace impcheck {

/// `term` with each derived form replaced by its meaning. No part is copied, fuel is spent as the
/// written term spends it, and `Terms::originOf` leads from each new node back to the written one.
TermId lower(Terms& terms, TermId term);

/// The meaning of the derived form at the top of `term`, with its parts as they are.
TermId lowerTop(Terms& terms, TermId term);

/// A term in its lowered form, for as long as this lives. Without derived forms it costs nothing.
class Lowered {
 public:
  Lowered(Terms& terms, TermId written) : term_(written) {
    if (!terms.mayHaveDerivedForms()) [[likely]]
      return;
    scratch_.emplace(terms);
    term_ = lower(terms, written);
  }

  TermId term() const { return term_; }

 private:
  std::optional<ScratchTerms> scratch_;
  TermId term_;
};

}  // namespace impcheck
