#include "courses/interpreters/edge_numbers.hpp"

#include <array>

namespace impcheck {
namespace {

/// Where signed and unsigned words end, and where floats lose integers or become infinite.
constexpr std::array<unsigned, 11> mainEdges{31, 63, 53, 32, 64, 62, 24, 15, 7, 127, 1024};

/// A number whose square is just past `edge`.
Integer rootOf(const Integer& edge) {
  return Integer::power(2, static_cast<unsigned>(edge.bits() / 2)) + 1;
}

}  // namespace

EdgeNumbers::EdgeNumbers(Random& random, bool naturals, std::size_t mostBits)
    : random_(random), naturals_(naturals) {
  for (const unsigned exponent : mainEdges) {
    if (exponent <= mostBits) mainEdges_.push_back(Integer::power(2, exponent));
  }
  edges_ = mainEdges_;
  for (const unsigned exponent : {8, 16, 30, 31, 31, 32, 53, 53, 63, 63, 64, 128}) {
    edges_.push_back(Integer::power(2, exponent));
  }
  for (const unsigned exponent : {1, 2, 3, 4, 6, 9, 15, 18, 21}) {
    edges_.push_back(Integer::power(10, exponent));
  }
  std::erase_if(edges_, [&](const Integer& edge) { return (edge - 1).bits() > mostBits; });
}

void EdgeNumbers::startCase() {
  constexpr std::array<std::int64_t, 8> bounds{1, 2, 3, 3, 7, 7, 20, 300};
  edge_ = random_.chance(40) ? random_.oneOf(edges_) : 0;
  smallBound_ = random_.oneOf(bounds);
}

Integer EdgeNumbers::draw() {
  if (edge_.isZero() || random_.chance(35)) {
    return allowed(random_.between(-smallBound_, smallBound_));
  }
  const Integer offset = random_.chance(40) ? 0 : random_.between(-2, 2);
  const Integer value = nearEdge() + offset;
  return allowed(random_.chance(30) ? -value : value);
}

Integer EdgeNumbers::nearEdge() {
  const std::size_t roll = random_.below(100);
  if (roll < 55) return edge_;
  if (roll < 67) return edge_.quotient(2);
  if (roll < 80) return rootOf(edge_);
  // Up to four times the edge, with no pattern in its low bits.
  const Integer noise = static_cast<std::int64_t>(random_.next() >> 2);
  return (edge_ * random_.between(0, 3)) + noise.remainder(edge_);
}

std::pair<Integer, Integer> EdgeNumbers::pair(std::uint64_t serial) const {
  // The commonest faults, in signs and in equal operands, need no large number.
  constexpr std::array<std::pair<int, int>, smallPairs> small{
      {{7, 2}, {-7, 2}, {7, -2}, {-7, -2}, {3, 3}, {2, 7}}};
  if (serial < smallPairs)
    return {allowed(small.at(serial).first), allowed(small.at(serial).second)};
  serial -= smallPairs;
  const auto next = [&](const auto& choices) {
    const auto& chosen = choices.at(serial % choices.size());
    serial /= choices.size();
    return chosen;
  };
  const Integer edge = next(mainEdges_);
  const Integer one = next(std::array{edge - 1, -edge, edge + 1, edge, -edge - 1, rootOf(edge)});
  const Integer other = next(std::array<Integer, 9>{1, -1, one - 1, one, -one, 2, -3, one + 1, 0});
  if (serial % 2 == 1) return {allowed(other), allowed(one)};
  return {allowed(one), allowed(other)};
}

}  // namespace impcheck
