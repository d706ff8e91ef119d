#pragma once

// RapidCheck generators of terms and states. They draw and shrink as `impcheck props` does, over
// the same few variables, and follow `Options::settings`. Link `rapidcheck` to use them.

#include <rapidcheck.h>

#include <impcheck/impcheck.hpp>

namespace impcheck::v1 {
namespace detail {

/// Adapts a function that returns one value after another to `rc::Seq`. RapidCheck copies
/// sequences, so the copies share the values that have been computed.
template <class Value>
class CachedSequence {
 public:
  explicit CachedSequence(std::function<std::optional<Value>()> next)
      : cache_(std::make_shared<Cache>(Cache{std::move(next), {}})) {}

  /// The next value of this copy.
  rc::Maybe<Value> operator()() {
    if (index_ == cache_->values.size()) {
      std::optional<Value> value = cache_->next();
      if (!value) return rc::Nothing;
      cache_->values.push_back(std::move(*value));
    }
    return cache_->values[index_++];
  }

 private:
  struct Cache {
    std::function<std::optional<Value>()> next;
    std::vector<Value> values;
  };

  std::shared_ptr<Cache> cache_;
  std::size_t index_ = 0;
};

/// A generator of `draw(seed, nodes)`, which RapidCheck shrinks by searching `smaller(value)`.
/// RapidCheck's combinators are slow at building trees, so it supplies only a seed and a size.
template <class Value, class Draw, class Smaller>
rc::Gen<Value> generatorOf(Draw draw, Smaller smaller) {
  return [=](const rc::Random& random, int size) {
    // RapidCheck's sizes go from 0 to 100, so this gives about 30 nodes on average.
    const std::size_t nodes = 1 + static_cast<std::size_t>(size) * 3 / 5;
    return rc::shrinkable::shrinkRecur(
        draw(rc::Random(random).next(), nodes), [smaller](const Value& value) {
          return rc::Seq<Value>(CachedSequence<Value>(smaller(value)));
        });
  };
}

/// A generator of the cases that `draw(seed, nodes)` gives.
template <class Draw>
rc::Gen<Case> casesFrom(Draw draw, const Options& options) {
  return generatorOf<Case>(draw, [=](const Case& start) { return candidates(start, options); });
}

/// Terms of one sort. Each is a case with an empty state, so that only the term has to shrink.
inline rc::Gen<Term> terms(Sort sort, const Options& options) {
  const auto draw = [=](std::uint64_t seed, std::size_t nodes) {
    return Case{drawCase(sort, seed, nodes, options).program, {}};
  };
  return rc::gen::map(casesFrom(draw, options), [](const Case& drawn) { return drawn.program; });
}

}  // namespace detail

/// Commands with initial states. The two shrink together, which gives smaller counterexamples than
/// `commands()` and `states()` do. A state lists every variable of its command that is set.
inline rc::Gen<Case> cases(const Options& options = {}) {
  const auto draw = [=](std::uint64_t seed, std::size_t nodes) {
    return detail::drawCase(detail::Sort::Com, seed, nodes, options);
  };
  return detail::casesFrom(draw, options);
}

/// The same with the arrays and the input that `with arrays` and `with io` call for.
inline rc::Gen<StoreCase> storeCases(const Options& options = {}) {
  return detail::generatorOf<StoreCase>(
      [=](std::uint64_t seed, std::size_t nodes) {
        return detail::drawStoreCase(seed, nodes, options);
      },
      [=](const StoreCase& start) { return detail::storeCandidates(start, options); });
}

/// Commands, of about 30 nodes over RapidCheck's usual sizes.
inline rc::Gen<Term> commands(const Options& options = {}) {
  return detail::terms(detail::Sort::Com, options);
}
/// Arithmetic expressions.
inline rc::Gen<Term> expressions(const Options& options = {}) {
  return detail::terms(detail::Sort::Aexp, options);
}
/// Boolean expressions.
inline rc::Gen<Term> conditions(const Options& options = {}) {
  return detail::terms(detail::Sort::Bexp, options);
}
/// States. Shrinking drops a variable when its value becomes the default.
inline rc::Gen<State> states(const Options& options = {}) {
  const auto draw = [=](std::uint64_t seed, std::size_t /*nodes*/) {
    return Case{Term(), detail::drawCase(detail::Sort::Com, seed, 1, options).state};
  };
  return rc::gen::map(detail::casesFrom(draw, options),
                      [](const Case& drawn) { return drawn.state; });
}

}  // namespace impcheck::v1
