#include "base/integer.hpp"

#include <gmpxx.h>
#include <gtest/gtest.h>

#include <vector>

#include "base/full_product.hpp"
#include "testing/space/random.hpp"

namespace impcheck {
namespace {

/// Numbers around each point where the representation changes, and random ones of many widths.
std::vector<mpz_class> samples() {
  std::vector<mpz_class> values;
  for (const unsigned bits : {0U, 2U, 31U, 32U, 61U, 62U, 63U, 64U, 127U, 128U, 192U}) {
    for (const int offset : {-1, 0, 1}) values.emplace_back((mpz_class(1) << bits) + offset);
  }
  Random random(1, 0);
  for (int i = 0; i < 25; ++i) {
    mpz_class value;
    for (int limb = 0; limb < 4; ++limb)
      value = (value << 64) + mpz_class(std::to_string(random.next()));
    values.emplace_back(value >> random.below(250));
  }
  for (std::size_t i = values.size(); i-- > 0;) values.emplace_back(-values[i]);
  return values;
}

Integer integerOf(const mpz_class& value) { return Integer::parse(value.get_str()).value(); }

/// Equal values must also share their representation, which `==` and `hash` rely on.
testing::AssertionResult same(const Integer& actual, const mpz_class& expected) {
  const Integer parsed = integerOf(expected);
  if (actual.toString() == expected.get_str() && actual == parsed &&
      actual.hash() == parsed.hash()) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << actual.toString() << " is not " << expected.get_str();
}

template <class Check>
void forEachPair(Check check) {
  const std::vector<mpz_class> values = samples();
  for (const mpz_class& a : values) {
    for (const mpz_class& b : values) {
      check(a, b, integerOf(a), integerOf(b));
      ASSERT_FALSE(testing::Test::HasFailure()) << "on " << a.get_str() << " and " << b.get_str();
    }
  }
}

TEST(Integer, AddsSubtractsAndMultipliesAsGmpDoes) {
  forEachPair([](const mpz_class& a, const mpz_class& b, const Integer& x, const Integer& y) {
    EXPECT_TRUE(same(x + y, a + b));
    EXPECT_TRUE(same(x - y, a - b));
    EXPECT_TRUE(same(x * y, a * b));
  });
}

TEST(Integer, ComparesAsGmpDoes) {
  forEachPair([](const mpz_class& a, const mpz_class& b, const Integer& x, const Integer& y) {
    EXPECT_EQ(x == y, a == b);
    EXPECT_EQ(x < y, a < b);
    EXPECT_EQ(x > y, a > b);
  });
}

TEST(Integer, DividesAsGmpDoesUnderEachRounding) {
  forEachPair([](const mpz_class& a, const mpz_class& b, const Integer& x, const Integer& y) {
    if (b == 0) return;
    const auto expectAs = [&](Rounding rounding, auto divide) {
      mpz_class quotient;
      mpz_class remainder;
      divide(quotient.get_mpz_t(), remainder.get_mpz_t(), a.get_mpz_t(), b.get_mpz_t());
      EXPECT_TRUE(same(x.quotient(y, rounding), quotient));
      EXPECT_TRUE(same(x.remainder(y, rounding), remainder));
    };
    expectAs(Rounding::Trunc, mpz_tdiv_qr);
    expectAs(Rounding::Floor, mpz_fdiv_qr);
    expectAs(Rounding::Euclid, b > 0 ? mpz_fdiv_qr : mpz_cdiv_qr);
  });
}

TEST(Integer, HasTheSignAndWidthThatGmpGives) {
  for (const mpz_class& a : samples()) {
    const Integer x = integerOf(a);
    EXPECT_TRUE(same(-x, -a));
    EXPECT_TRUE(same(x.abs(), abs(a)));
    EXPECT_EQ(x.isNegative(), a < 0);
    EXPECT_EQ(x.bits(), a == 0 ? 0 : mpz_sizeinbase(a.get_mpz_t(), 2));
    if (a >= -(mpz_class(1) << 63) && a < mpz_class(1) << 63) {
      EXPECT_TRUE(same(Integer(std::stoll(a.get_str())), a));
    }
  }
}

TEST(Integer, HashesAlikeWhateverTheWidthOfALimb) {
  EXPECT_EQ(Integer::power(2, 64).hash(), ((5U << 7) * 31 << 7) * 31 + 1);
}

TEST(FullProduct, CarriesIntoTheHighHalf) {
  constexpr FullProduct square = fullProduct(UINT64_MAX, UINT64_MAX);
  EXPECT_EQ(square.high, UINT64_MAX - 1);
  EXPECT_EQ(square.low, 1U);
  EXPECT_EQ(fullProduct(0x1234'5678'9ABC'DEF0, 0x0FED'CBA9'8765'4321).high, 0x0121'FA00'AD77'D742U);
}

TEST(Integer, ReadsOnlyDecimalNumerals) {
  EXPECT_EQ(Integer::parse("010"), Integer(10));
  EXPECT_EQ(Integer::parse("+7"), Integer(7));
  EXPECT_EQ(Integer::parse("-0"), Integer(0));
  for (const char* text : {"", "-", "1.5", "0x10", "1 2", "--1"}) {
    EXPECT_FALSE(Integer::parse(text)) << text;
  }
}

TEST(Integer, KeepsASharedValueAliveAndApartFromNone) {
  Integer copy;
  {
    const Integer wide = Integer::power(10, 30);
    copy = wide;
  }
  EXPECT_EQ(copy.toString(), "1" + std::string(30, '0'));
  EXPECT_FALSE(copy == Integer::none());
  EXPECT_FALSE(Integer() == Integer::none());
}

}  // namespace
}  // namespace impcheck
