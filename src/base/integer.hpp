#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

namespace impcheck {

/// Which way a quotient is rounded. The remainder follows: a = (a / b) * b + a % b.
enum class Rounding : std::uint8_t { Trunc, Floor, Euclid };

/// An unbounded integer: one 64-bit word until an operation overflows, and GMP limbs after that.
///
/// It can also be `none()`, which stands for an unset variable or the result of an undefined
/// operation. Keeping that in the same word keeps states and evaluators free of `optional`.
/// `none()` may be copied, hashed and compared with `==`, but not computed with.
class Integer {
 public:
  Integer() = default;
  Integer(std::int64_t value)  // NOLINT(google-explicit-constructor): it is a number
      : word_(fitsSmall(value) ? value * 2 : widen(value)) {}
  Integer(const Integer& other) : word_(other.word_) {
    if (!isSmall()) [[unlikely]]
      retain(word_);
  }
  Integer(Integer&& other) noexcept : word_(std::exchange(other.word_, 0)) {}
  Integer& operator=(const Integer& other) {
    Integer copy(other);
    std::swap(word_, copy.word_);
    return *this;
  }
  Integer& operator=(Integer&& other) noexcept {
    std::swap(word_, other.word_);
    return *this;
  }
  ~Integer() {
    if (!isSmall()) [[unlikely]]
      release(word_);
  }

  static Integer none() { return adopt(noneWord); }
  /// For a value that is known to satisfy `fitsSmall`.
  static Integer small(std::int64_t value) { return adopt(value * 2); }
  static Integer power(unsigned base, unsigned exponent);
  /// Reads decimal digits with an optional sign. Leading zeros do not mean octal.
  static std::optional<Integer> parse(std::string_view text);
  static constexpr bool fitsSmall(std::int64_t value) {
    return value >= -smallBound && value < smallBound;
  }

  bool isNone() const { return word_ == noneWord; }
  bool isSmall() const { return (word_ & 1) == 0; }
  bool isZero() const { return word_ == 0; }
  bool isNegative() const { return isSmall() ? word_ < 0 : compareWide(word_, 0) < 0; }
  /// Requires `isSmall()`.
  std::int64_t smallValue() const { return word_ >> 1; }
  /// The number of bits in the magnitude; 0 for zero.
  std::size_t bits() const;
  /// The same on every platform.
  std::uint64_t hash() const {
    return isSmall() ? static_cast<std::uint64_t>(word_) : hashWide(word_);
  }
  std::string toString() const;
  Integer abs() const { return isNegative() ? -*this : *this; }

  friend Integer operator+(const Integer& a, const Integer& b) {
    Word sum = 0;
    if (bothSmall(a, b) && !__builtin_add_overflow(a.word_, b.word_, &sum)) [[likely]]
      return adopt(sum);
    return adopt(addWide(a.word_, b.word_, false));
  }
  friend Integer operator-(const Integer& a, const Integer& b) {
    Word difference = 0;
    if (bothSmall(a, b) && !__builtin_sub_overflow(a.word_, b.word_, &difference)) [[likely]]
      return adopt(difference);
    return adopt(addWide(a.word_, b.word_, true));
  }
  friend Integer operator*(const Integer& a, const Integer& b) {
    Word product = 0;
    if (bothSmall(a, b) && !__builtin_mul_overflow(a.word_ >> 1, b.word_, &product)) [[likely]]
      return adopt(product);
    return adopt(multiplyWide(a.word_, b.word_));
  }
  Integer operator-() const { return Integer() - *this; }

  /// Both require a divisor other than zero.
  Integer quotient(const Integer& divisor, Rounding rounding = Rounding::Trunc) const;
  Integer remainder(const Integer& divisor, Rounding rounding = Rounding::Trunc) const;
  /// Never negative, and 0 only if both are.
  static Integer gcd(const Integer& a, const Integer& b);
  /// This to a power, which is 1 if the exponent is not positive. Gives `none()`, without computing
  /// it, if the result would have well over `mostBits` bits.
  Integer raisedTo(const Integer& exponent, std::size_t mostBits) const;

  friend bool operator==(const Integer& a, const Integer& b) {
    if (a.word_ == b.word_) return true;
    if (a.isSmall() || b.isSmall() || a.isNone() || b.isNone()) [[likely]]
      return false;
    return compareWide(a.word_, b.word_) == 0;
  }
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    if (bothSmall(a, b)) [[likely]]
      return a.word_ <=> b.word_;
    return compareWide(a.word_, b.word_) <=> 0;
  }

 private:
  friend class Value;  // which keeps arrays in the same word

  // An even word is twice a small value. An odd word is one more than the address of shared,
  // immutable limbs, whose value is never small. The null address is `none()`. The second-lowest
  // bit of an odd word is always clear.
  using Word = std::int64_t;
  static constexpr Word noneWord = 1;
  static constexpr std::int64_t smallBound = std::int64_t{1} << 62;

  static Integer adopt(Word word) {
    Integer result;
    result.word_ = word;
    return result;
  }
  static bool bothSmall(const Integer& a, const Integer& b) {
    return ((a.word_ | b.word_) & 1) == 0;
  }

  // The slow paths take words, not references, so that fast paths keep their operands in registers.
  static Word widen(std::int64_t value);
  static void retain(Word word);
  static void release(Word word);
  static Word addWide(Word a, Word b, bool subtract);
  static Word multiplyWide(Word a, Word b);
  static int compareWide(Word a, Word b);
  static std::uint64_t hashWide(Word word);

  Word word_ = 0;
};

}  // namespace impcheck
