#pragma once

#include <cstdint>
#include <map>

#include "base/integer.hpp"

namespace impcheck {

/// A map from every integer to a number. All but finitely many cells have the same one.
class Array {
 public:
  explicit Array(Integer otherwise = {})
      : otherwise_(std::move(otherwise)), hash_(otherwise_.hash()) {}

  Integer operator[](const Integer& index) const;
  void set(const Integer& index, Integer value);
  const Integer& otherwise() const { return otherwise_; }
  /// The cells that differ from `otherwise()`.
  const std::map<Integer, Integer>& cells() const { return cells_; }
  bool isZero() const { return cells_.empty() && otherwise_.isZero(); }
  std::uint64_t hash() const { return hash_; }

  friend bool operator==(const Array&, const Array&) = default;

 private:
  Integer otherwise_;
  /// Kept up to date and compared first, so that a look for a repeated state takes constant time.
  std::uint64_t hash_;
  std::map<Integer, Integer> cells_;
};

/// What a slot of a state holds, in one word: a number, an array, or `Integer::none()` if it is
/// unset. Copies share an array until one of them changes it.
///
/// The text of a program says which names are arrays, so code that takes a number need not ask. The
/// array that is 0 everywhere is always `State::blank`, so a blank state need not know those names.
class Value {
 public:
  Value() = default;
  explicit Value(Integer number) : number_(std::move(number)) {}
  Value(Array array, const Integer& blank);
  Value(const Value& other) {
    number_.word_ = other.number_.word_;
    if (!number_.isSmall()) [[unlikely]]
      retain();
  }
  Value(Value&& other) noexcept = default;
  Value& operator=(const Value& other) {
    if (Integer::bothSmall(number_, other.number_)) [[likely]] {
      number_.word_ = other.number_.word_;
      return *this;
    }
    return *this = Value(other);
  }
  Value& operator=(Value&& other) noexcept = default;  // which swaps the words
  ~Value() {
    if (isArray()) [[unlikely]]
      releaseArray();
  }

  bool isArray() const { return !number_.isSmall() && (number_.word_ & arrayTag) == arrayTag; }
  /// Both require a value that is not an array.
  const Integer& number() const { return number_; }
  Integer& number() { return number_; }
  /// Requires `isArray()`.
  const Array& array() const;
  /// Both take a value that is not an array for the array of zeros.
  Integer cell(const Integer& index) const { return isArray() ? array()[index] : Integer(); }
  void setCell(const Integer& index, Integer value, const Integer& blank);

  std::uint64_t hash() const { return isArray() ? array().hash() : number_.hash(); }
  /// About how many words of memory it takes.
  std::size_t words() const { return number_.isSmall() ? 1 : wordsOfLarge(); }

  friend bool operator==(const Value& a, const Value& b) { return a.equals(b); }

 private:
  struct SharedArray;
  // An `Integer` sets the lowest bit of an address, and leaves the next one clear.
  static constexpr std::int64_t arrayTag = 3;

  bool equals(const Value& other) const {
    if (number_.word_ == other.number_.word_) return true;
    return !number_.isSmall() && !other.number_.isSmall() && equalsLarge(other);
  }
  explicit Value(Array array);
  SharedArray& shared() const;
  void retain() const;
  void releaseArray();
  bool equalsLarge(const Value& other) const;
  std::size_t wordsOfLarge() const;

  Integer number_;
};
static_assert(sizeof(Value) == sizeof(std::int64_t));

}  // namespace impcheck
