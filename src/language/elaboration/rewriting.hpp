#pragma once

#include <functional>
#include <string_view>

#include "language/reading/term_builder.hpp"

namespace impcheck {

/// `term` with each child replaced by its image, from left to right. The children of a sequence are
/// all its commands, so that a long one takes no call stack. Places in a transcript are kept.
TermId withChildren(TermBuilder& builder, TermId term, const std::function<TermId(TermId)>& image);

/// The derived form that has this name in the signature.
Kind derivedKind(std::string_view name);

/// Makes the terms that some text stands for without spelling them out.
class Inventor {
 public:
  /// Errors about their size belong at `near`.
  Inventor(TermBuilder& builder, const Token& near) : builder_(builder), near_(near) {}

  TermId operator()(Kind kind, TermId first = noTerm, TermId second = noTerm,
                    TermId third = noTerm) const {
    return builder_.invent(Node(kind, first, second, third), near_);
  }
  TermId operator()(Kind kind, Var variable, TermId first = noTerm, TermId second = noTerm) const {
    return builder_.invent(Node(kind, variable, first, second), near_);
  }
  TermId number(int value) const { return builder_.terms().number(value); }
  /// These commands in turn, as one flat sequence; `skip` if there are none.
  TermId sequence(const std::vector<TermId>& commands) const;
  /// `body` within a local for each of `variables`, all of which start at 0.
  TermId withLocals(const std::vector<Var>& variables, TermId body) const;
  /// `x := x + 1` or the like.
  TermId count(Var variable, Kind operation) const;
  /// `while guard do (body; step)`, where a `continue` in the body goes to the step. That is no
  /// plain `While` if the `continue` stands in a local or a `try`.
  TermId loop(TermId guard, TermId body, TermId step) const;

 private:
  TermBuilder& builder_;
  const Token& near_;
};

}  // namespace impcheck
