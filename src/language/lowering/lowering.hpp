#pragma once

#include <optional>

#include "language/lowering/scopes.hpp"
#include "language/terms/term.hpp"

namespace impcheck {

/// `term` with each derived form replaced by its meaning. No part is copied, fuel is spent as the
/// written term spends it, and `Terms::originOf` leads from each new node back to the written one.
TermId lower(Terms& terms, TermId term, const Settings& settings);

/// The meaning of the derived form at the top of `term`, with its parts as they are.
TermId lowerTop(Terms& terms, TermId term, const Settings& settings);

/// Whether a derived form is to evaluate its numbers first, as `for` does under `for once`. It
/// makes no difference if all but the first are numerals.
bool evaluatesOnce(const Terms& terms, const Node& derived, const Settings& settings);

/// A term in its lowered form, for as long as this lives. In the core language it costs nothing.
class Lowered {
 public:
  /// An evaluator that only knows dynamic scope says which `scope` the term is meant to have.
  Lowered(Terms& terms, TermId written, const Settings& settings, Scoping scope = Scoping::Dynamic)
      : term_(written) {
    if (!terms.mayNeedLowering()) [[likely]]
      return;
    scratch_.emplace(terms);
    term_ = withScopesApart(terms, lower(terms, written, settings), scope);
  }

  TermId term() const { return term_; }

 private:
  std::optional<ScratchTerms> scratch_;
  TermId term_;
};

}  // namespace impcheck
