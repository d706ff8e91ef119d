#pragma once

#include <string_view>

#include "language/reading/term_builder.hpp"

// People call procedures and read input in the middle of an expression, which no term can do. Until
// `elaborate` has moved it out, such an effect is an `Abs` around an `Invocation`.

namespace impcheck {

/// What the effects that are no procedures are called. No text can declare these names.
namespace effects {
constexpr std::string_view read = "read()";
constexpr std::string_view anyNumber = "nondet()";
/// 0 or 1, for the guard `*`.
constexpr std::string_view eitherWay = "*";
}  // namespace effects

inline bool isEffect(const Terms& terms, const Node& node) {
  return node.kind() == Kind::Abs && terms.kind(node.first()) == Kind::Invocation;
}

inline TermId effectOf(TermBuilder& builder, TermId invocation) {
  return builder.add(Node(Kind::Abs, invocation), builder.tokenOf(invocation));
}

/// One of `effects`.
inline TermId effectOf(TermBuilder& builder, std::string_view name, const Token& place) {
  Terms& terms = builder.terms();
  return effectOf(builder,
                  builder.add(Node(Kind::Invocation, terms.intern(name), terms.nil()), place));
}

}  // namespace impcheck
