#pragma once

// RapidCheck generators of terms and states, with shrinking. They draw as `impcheck props` does,
// over the same few variables, and follow `Options::settings`. Link `rapidcheck` to use them.

#include <rapidcheck.h>

#include <impcheck/impcheck.hpp>

namespace impcheck::v1 {
namespace detail {

/// RapidCheck's combinators are slow at building trees, so it supplies only a seed and a size.
template <class Value, class Draw>
rc::Gen<Value> generatorOf(Draw draw) {
  return [draw](const rc::Random& random, int size) {
    return rc::shrinkable::shrinkRecur(
        draw(rc::Random(random).next(), static_cast<std::size_t>(size)),
        [](const Value& value) { return rc::seq::fromContainer(simpler(value)); });
  };
}

inline rc::Gen<Term> terms(Sort sort, const Options& options) {
  return generatorOf<Term>([=](std::uint64_t seed, std::size_t size) {
    return drawTerm(sort, seed, 1 + size * 3 / 5, options);
  });
}

}  // namespace detail

/// They have about 30 nodes over RapidCheck's usual sizes.
inline rc::Gen<Term> commands(const Options& options = {}) {
  return detail::terms(detail::Sort::Com, options);
}
inline rc::Gen<Term> expressions(const Options& options = {}) {
  return detail::terms(detail::Sort::Aexp, options);
}
inline rc::Gen<Term> conditions(const Options& options = {}) {
  return detail::terms(detail::Sort::Bexp, options);
}
inline rc::Gen<State> states(const Options& options = {}) {
  return detail::generatorOf<State>(
      [=](std::uint64_t seed, std::size_t /*size*/) { return detail::drawState(seed, options); });
}

}  // namespace impcheck::v1
