#pragma once

#include <cstdint>
#include <map>

#include "base/integer.hpp"

namespace impcheck {

/// A map from every integer to a number, which is 0 unless it was set.
class Array {
 public:
  Integer operator[](const Integer& index) const;
  void set(const Integer& index, Integer value);
  /// The cells that are not 0.
  const std::map<Integer, Integer>& cells() const { return cells_; }

  friend bool operator==(const Array&, const Array&) = default;

 private:
  std::map<Integer, Integer> cells_;
};

/// What a slot of a state holds, in one word: a number, an array, or `Integer::none()` if it is
/// unset. Copies share an array until one of them changes it.
///
/// The text of a program says which names are arrays, so code that takes a number need not ask.
class Value {
 public:
  Value() = default;
  explicit Value(Integer number) : number_(std::move(number)) {}
  explicit Value(Array array);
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
  /// Both require an array.
  const Array& array() const;
  void setCell(const Integer& index, Integer value);

  std::uint64_t hash() const { return isArray() ? hashArray() : number_.hash(); }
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
  SharedArray& shared() const;
  void retain() const;
  void releaseArray();
  bool equalsLarge(const Value& other) const;
  std::uint64_t hashArray() const;
  std::size_t wordsOfLarge() const;

  Integer number_;
};
static_assert(sizeof(Value) == sizeof(std::int64_t));

}  // namespace impcheck
