#pragma once

#include "language/terms/settings.hpp"
#include "semantics/runtime/outcome.hpp"

namespace impcheck {

/// The primitive operators under some settings. All evaluators share them, and little else.
class Operators {
 public:
  explicit Operators(const Settings& settings)
      : naturals_(settings.naturals), rounding_(settings.division) {}

  void limitBits(std::size_t bits) { mostBits_ = bits; }

  /// The value of a numeral. Under `numbers nat`, `-3` is `0 - 3`, which is 0.
  [[gnu::always_inline]] Integer literal(Integer value) const { return clamped(std::move(value)); }
  Integer negate(const Integer& value) const { return clamped(-value); }
  /// `-a` or `abs(a)`.
  Integer unary(Kind op, const Integer& value) const {
    return op == Kind::Neg ? negate(value) : value.abs();
  }

  /// `left op right`, or `none()` if there is no result; `whyNone` then says why.
  [[gnu::always_inline]] Integer arithmetic(Kind op, const Integer& left,
                                            const Integer& right) const {
    switch (op.asOperator()) {
      case Kind::Add: return bounded(left + right);
      case Kind::Sub: return bounded(clamped(left - right));
      case Kind::Mul: return bounded(left * right);
      case Kind::Div: return right.isZero() ? Integer::none() : left.quotient(right, rounding_);
      case Kind::Mod: return right.isZero() ? Integer::none() : left.remainder(right, rounding_);
      case Kind::Min:
      case Kind::Max:
      case Kind::Gcd:
      case Kind::Pow: return builtIn(op, left, right);
    }
    unexpectedKind(op);
  }
  static Halt whyNone(Kind op) {
    return op == Kind::Div || op == Kind::Mod ? Halt::DivisionByZero : Halt::NumberSize;
  }

  [[gnu::always_inline]] static bool compare(Kind op, const Integer& left, const Integer& right) {
    // Bits 0, 1 and 2 say whether the operator holds for less, equal and greater. A table has no
    // branch to mispredict. The digits are, from the right: = <= < >= > !=.
    constexpr unsigned accepted = 0546132;
    static_assert(Kind::Ne - Kind::Eq == 5, "each relation needs its digit");
    const std::strong_ordering order = left <=> right;
    const int position = 3 * (op.code - Kind::Eq) + static_cast<int>(std::is_gteq(order)) +
                         static_cast<int>(std::is_gt(order));
    return ((accepted >> position) & 1U) != 0;
  }

  /// Any comparison, connective or constant, for evaluators that keep truth values as 1 and 0. The
  /// operands that it does not have are ignored.
  static Integer logical(Kind op, const Integer& left, const Integer& right) {
    if (isComparison(op)) return compare(op, left, right) ? 1 : 0;
    if (op == Kind::Not) return left.isZero() ? 1 : 0;
    if (isConnective(op)) return left.isZero() == (op == Kind::And) ? left : right;
    if (op != Kind::True && op != Kind::False) unexpectedKind(op);
    return op == Kind::True ? 1 : 0;
  }

 private:
  /// Kept out of line, so that the common operators stay small where they are inlined.
  [[gnu::noinline]] Integer builtIn(Kind op, const Integer& left, const Integer& right) const {
    if (op == Kind::Gcd) return Integer::gcd(left, right);
    if (op != Kind::Pow) return (left <= right) == (op == Kind::Min) ? left : right;
    const Integer power = left.raisedTo(right, mostBits_);
    return power.isNone() ? power : bounded(power);
  }
  [[gnu::always_inline]] Integer clamped(Integer value) const {
    if (naturals_ && value.isNegative()) [[unlikely]]
      return {};
    return value;
  }
  [[gnu::always_inline]] Integer bounded(Integer value) const {
    if (!value.isSmall() && value.bits() > mostBits_) [[unlikely]]
      return Integer::none();
    return value;
  }

  bool naturals_;
  Rounding rounding_;
  std::size_t mostBits_ = SIZE_MAX;
};

}  // namespace impcheck
