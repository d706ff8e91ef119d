#include "base/integer.hpp"

#include <gmp.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <bit>
#include <cstdlib>
#include <new>
#include <numeric>

namespace impcheck {
namespace {

using Word = std::int64_t;

/// A limb is as wide as a pointer, so a word takes one or two.
constexpr mp_size_t limbsInAWord = 64 / GMP_NUMB_BITS;
using WordLimbs = std::array<mp_limb_t, limbsInAWord>;

WordLimbs limbsOf(std::uint64_t bits) {
  WordLimbs limbs{};
  for (std::size_t i = 0; i < limbs.size(); ++i)
    limbs[i] = static_cast<mp_limb_t>(bits >> (i * GMP_NUMB_BITS));
  return limbs;
}

/// The lowest 64 bits of a number that has `size` limbs.
std::uint64_t lowBits(mp_srcptr limbs, mp_size_t size) {
  std::uint64_t bits = 0;
  for (mp_size_t i = 0; i < limbsInAWord && i < size; ++i)
    bits |= std::uint64_t{limbs[i]} << (i * GMP_NUMB_BITS);
  return bits;
}

/// A wide value in one allocation: this header, then its limbs.
struct Wide {
  std::atomic<std::uint32_t> owners{1};
  std::int32_t signedSize = 0;

  mp_limb_t* limbs() { return reinterpret_cast<mp_limb_t*>(this + 1); }
  Word word() const { return static_cast<Word>(std::bit_cast<std::uintptr_t>(this)) + 1; }
  static Wide* of(Word word) { return std::bit_cast<Wide*>(static_cast<std::uintptr_t>(word - 1)); }
  static Wide* withRoomFor(mp_size_t count) {
    const auto limbBytes = static_cast<std::size_t>(count) * sizeof(mp_limb_t);
    return new (::operator new(sizeof(Wide) + limbBytes)) Wide;
  }
};

static_assert(alignof(Wide) >= 4, "the two lowest bits of an address must be free for tags");

/// Trims freshly computed limbs and gives their word, which is small if the value is.
Word finish(Wide* wide, mp_size_t size, bool negative) {
  while (size > 0 && wide->limbs()[size - 1] == 0) --size;
  const std::uint64_t low = lowBits(wide->limbs(), size);
  if (size <= limbsInAWord && low < (std::uint64_t{1} << 62) + (negative ? 1 : 0)) {
    ::operator delete(wide);
    return (negative ? -static_cast<Word>(low) : static_cast<Word>(low)) * 2;
  }
  wide->signedSize = static_cast<std::int32_t>(negative ? -size : size);
  return wide->word();
}

std::uint64_t magnitude(std::int64_t value) {
  return value < 0 ? 0 - static_cast<std::uint64_t>(value) : static_cast<std::uint64_t>(value);
}

/// Any word as a read-only GMP integer, without copying its limbs.
class View {
 public:
  explicit View(Word word) {
    // The limbs are trimmed already, so the macro will do, and spares a call.
    const bool small = (word & 1) == 0;
    own_ = limbsOf(magnitude(word >> 1));
    limbs_ = small ? own_.data() : Wide::of(word)->limbs();
    const int sign = (word > 0 ? 1 : 0) - (word < 0 ? 1 : 0);
    const int ownSize = own_.back() != 0 ? limbsInAWord : 1;
    const int size = small ? sign * ownSize : Wide::of(word)->signedSize;
    const mpz_t value = MPZ_ROINIT_N(limbs_, size);  // NOLINT(*-avoid-c-arrays): GMP's own type
    value_ = *value;
  }
  View(const View&) = delete;
  View& operator=(const View&) = delete;

  mpz_srcptr get() const { return &value_; }
  mp_srcptr limbs() const { return limbs_; }
  mp_size_t size() const { return static_cast<mp_size_t>(mpz_size(&value_)); }
  bool negative() const { return mpz_sgn(&value_) < 0; }

 private:
  WordLimbs own_{};
  mp_limb_t* limbs_;
  __mpz_struct value_{};
};

/// The word for whatever `compute` writes into a GMP integer.
template <class Compute>
Word computed(Compute compute) {
  __mpz_struct value{};
  mpz_init(&value);
  compute(&value);
  const auto size = static_cast<mp_size_t>(mpz_size(&value));
  Wide* wide = Wide::withRoomFor(size);
  std::copy_n(mpz_limbs_read(&value), size, wide->limbs());
  const bool negative = mpz_sgn(&value) < 0;
  mpz_clear(&value);
  return finish(wide, size, negative);
}

/// What to add to a truncated quotient, given that the division is not exact.
int correction(bool negativeDividend, bool negativeDivisor, Rounding rounding) {
  if (rounding == Rounding::Floor && negativeDividend != negativeDivisor) return -1;
  if (rounding == Rounding::Euclid && negativeDividend) return negativeDivisor ? 1 : -1;
  return 0;
}

}  // namespace

Integer::Word Integer::widen(std::int64_t value) {
  Wide* wide = Wide::withRoomFor(limbsInAWord);
  std::copy_n(limbsOf(magnitude(value)).begin(), limbsInAWord, wide->limbs());
  return finish(wide, limbsInAWord, value < 0);
}

void Integer::retain(Word word) {
  if (word != noneWord) Wide::of(word)->owners.fetch_add(1, std::memory_order_relaxed);
}

void Integer::release(Word word) {
  if (word == noneWord) return;
  Wide* wide = Wide::of(word);
  // The plain load spares a sole owner, the usual case, the locked instruction.
  if (wide->owners.load(std::memory_order_acquire) == 1 ||
      wide->owners.fetch_sub(1, std::memory_order_acq_rel) == 1) {
    ::operator delete(wide);
  }
}

Integer::Word Integer::addWide(Word a, Word b, bool subtract) {
  const View left(a);
  const View right(b);
  const bool rightNegative = right.negative() != subtract;
  const bool leftLarger = mpz_cmpabs(left.get(), right.get()) >= 0;
  const View& large = leftLarger ? left : right;
  const View& rest = leftLarger ? right : left;
  Wide* sum = Wide::withRoomFor(large.size() + 1);
  sum->limbs()[large.size()] =
      left.negative() == rightNegative
          ? mpn_add(sum->limbs(), large.limbs(), large.size(), rest.limbs(), rest.size())
          : mpn_sub(sum->limbs(), large.limbs(), large.size(), rest.limbs(), rest.size());
  return finish(sum, large.size() + 1, leftLarger ? left.negative() : rightNegative);
}

Integer::Word Integer::multiplyWide(Word a, Word b) {
  if (a == 0 || b == 0) return 0;
  const View left(a);
  const View right(b);
  const View& longer = left.size() >= right.size() ? left : right;
  const View& shorter = left.size() >= right.size() ? right : left;
  Wide* product = Wide::withRoomFor(left.size() + right.size());
  mpn_mul(product->limbs(), longer.limbs(), longer.size(), shorter.limbs(), shorter.size());
  return finish(product, left.size() + right.size(), left.negative() != right.negative());
}

int Integer::compareWide(Word a, Word b) { return mpz_cmp(View(a).get(), View(b).get()); }

std::uint64_t Integer::hashWide(Word word) {
  if (word == noneWord) return 1;
  const View view(word);
  std::uint64_t hash = view.negative() ? 3 : 5;
  for (mp_size_t i = 0; i < view.size(); i += limbsInAWord)
    hash = std::rotl(hash, 7) * 31 + lowBits(view.limbs() + i, view.size() - i);
  return hash;
}

Integer Integer::power(unsigned base, unsigned exponent) {
  return adopt(computed([&](mpz_ptr result) { mpz_ui_pow_ui(result, base, exponent); }));
}

Integer Integer::gcd(const Integer& a, const Integer& b) {
  if (bothSmall(a, b)) return std::gcd(a.smallValue(), b.smallValue());
  return adopt(
      computed([&](mpz_ptr result) { mpz_gcd(result, View(a.word_).get(), View(b.word_).get()); }));
}

Integer Integer::raisedTo(const Integer& exponent, std::size_t mostBits) const {
  constexpr std::size_t mostBitsEver = std::size_t{1} << 30;
  if (exponent <= 0) return 1;
  if (bits() <= 1) return exponent.remainder(2).isZero() ? abs() : *this;
  const std::size_t mostFactors =
      std::max<std::size_t>(std::min(mostBits, mostBitsEver), 64) / (bits() - 1);
  if (exponent > static_cast<std::int64_t>(mostFactors)) return none();
  const auto factors = static_cast<unsigned>(exponent.smallValue());
  return adopt(computed([&](mpz_ptr result) { mpz_pow_ui(result, View(word_).get(), factors); }));
}

std::optional<Integer> Integer::parse(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.remove_prefix(1);
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) return {};
  const std::string digits(text);
  const Integer value =
      adopt(computed([&](mpz_ptr result) { mpz_set_str(result, digits.c_str(), 10); }));
  return negative ? -value : value;
}

std::size_t Integer::bits() const {
  if (isSmall()) return std::bit_width(magnitude(smallValue()));
  const View view(word_);
  const auto below = static_cast<std::size_t>(view.size() - 1);
  return below * GMP_NUMB_BITS + std::bit_width(view.limbs()[below]);
}

std::string Integer::toString() const {
  if (isSmall()) return std::to_string(smallValue());
  if (isNone()) return "unset";
  const View view(word_);
  std::string text(mpz_sizeinbase(view.get(), 10) + 2, '\0');
  mpz_get_str(text.data(), 10, view.get());
  text.resize(text.find('\0'));
  return text;
}

Integer Integer::quotient(const Integer& divisor, Rounding rounding) const {
  const Integer truncated = bothSmall(*this, divisor) ? Integer(smallValue() / divisor.smallValue())
                                                      : adopt(computed([&](mpz_ptr result) {
                                                          mpz_tdiv_q(result, View(word_).get(),
                                                                     View(divisor.word_).get());
                                                        }));
  const int step = correction(isNegative(), divisor.isNegative(), rounding);
  return step == 0 || truncated * divisor == *this ? truncated : truncated + step;
}

Integer Integer::remainder(const Integer& divisor, Rounding rounding) const {
  if (bothSmall(*this, divisor)) {
    const std::int64_t rest = smallValue() % divisor.smallValue();
    const int step = rest == 0 ? 0 : correction(isNegative(), divisor.isNegative(), rounding);
    return small(rest - step * divisor.smallValue());
  }
  return *this - quotient(divisor, rounding) * divisor;
}

}  // namespace impcheck
