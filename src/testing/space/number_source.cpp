#include "testing/space/number_source.hpp"

namespace impcheck {

NumberSource::NumberSource(const CaseSpace& space, Random& random)
    : random_(random), naturals_(space.settings.naturals), constants_(space.constants) {
  for (const unsigned exponent :
       {7, 8, 15, 16, 24, 30, 31, 31, 32, 32, 53, 53, 62, 63, 63, 64, 128}) {
    boundaries_.push_back(Integer::power(2, exponent));
  }
  for (const unsigned exponent : {1, 2, 2, 3, 3, 3, 4, 6, 9, 18, 21}) {
    boundaries_.push_back(Integer::power(10, exponent));
  }
}

void NumberSource::startCase() {
  const std::size_t range = random_.below(100);
  // Where a claim has constants, its state is what there is to search, so the range is wider.
  const std::size_t narrow = constants_.empty() ? 80 : 45;
  high_ = range < narrow ? 5 : range < narrow + (100 - narrow) * 3 / 4 ? 20 : 120;
  low_ = random_.chance(35) ? 0 : allowed(high_ == 5 ? -3 : -high_);
  favoursConstants_ = !constants_.empty() && random_.chance(25);
  unusualPercent_ = favoursConstants_ ? 60 : random_.chance(12) ? 35 : 0;
}

Integer NumberSource::unusual() {
  Integer value;
  if (favoursConstants_) {
    value = random_.oneOf(constants_);
    const std::size_t mix = random_.below(100);
    if (mix < 24) {
      const Integer& other = random_.oneOf(constants_);
      if (mix < 6) value = value + other;
      if (mix >= 6 && mix < 12) value = value - other;
      if (mix >= 12 && mix < 18) value = value * other;
      if (mix >= 18 && !other.isZero()) value = value.quotient(other);
    }
  } else if (random_.chance(75)) {
    value = random_.oneOf(boundaries_);
  } else {
    value = static_cast<std::int64_t>(random_.next() >> (1 + random_.below(58)));
  }
  if (random_.chance(45)) value = value + random_.between(-2, 2);
  if (random_.chance(20)) value = -value;
  return naturals_ ? value.abs() : value;
}

}  // namespace impcheck
