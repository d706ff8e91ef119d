#pragma once

#include <functional>
#include <map>
#include <memory>

#include "proof/logic/rewriting.hpp"

namespace impcheck::logic {

/// Values for all symbols and uninterpreted functions. A symbol that is not listed is 0, and a
/// call that is not listed has a small value that depends only on its function and arguments. The
/// cells of an array that evaluation has not made count as such calls.
struct Valuation {
  using Calls = std::map<std::pair<std::uint32_t, std::vector<Integer>>, Integer>;

  std::vector<Integer> symbols;
  std::shared_ptr<const Calls> calls;

  Integer operator[](Expr symbol) const {
    return symbol.index() < symbols.size() ? symbols[symbol.index()] : Integer();
  }
  void set(Expr symbol, Integer value);
};

/// Total division or remainder, as `Op` defines them. `op` is `Div` or `Mod`.
Integer divide(Op op, const Integer& a, const Integer& b, Rounding rounding);

/// Computes expressions under a valuation, each part once.
/// Throws `Intractable` at a quantifier, and at a number or a sum that is too large.
class Evaluation {
 public:
  /// Gives the value of each symbol, product, quotient and call.
  using Lookup = std::function<Integer(Expr)>;

  /// Call `moveTo` before evaluating anything.
  Evaluation() = default;
  /// `valuation` must outlive its use.
  explicit Evaluation(const Valuation& valuation) : valuation_(&valuation) {}
  /// Evaluates in a model that knows only linear arithmetic.
  explicit Evaluation(Lookup lookup) : lookup_(std::move(lookup)) {}

  /// Switches to another valuation, and forgets the cached values.
  void moveTo(const Valuation& valuation);
  Integer value(Expr expr);
  bool holds(Expr formula) { return !value(formula).isZero(); }
  /// The valuation after `update`.
  Valuation after(const Assignment& update);

 private:
  Integer compute(Expr expr);
  Integer callOf(Expr call);

  const Valuation* valuation_ = nullptr;
  Lookup lookup_;
  /// By id: a value, and the `stamp_` under which it was computed.
  std::vector<std::pair<std::uint32_t, Integer>> cache_;
  std::uint32_t stamp_ = 1;
};

}  // namespace impcheck::logic
