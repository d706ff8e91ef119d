#include "semantics/runtime/value.hpp"

#include <atomic>

#include "semantics/runtime/intern_table.hpp"

namespace impcheck {

Integer Array::operator[](const Integer& index) const {
  const auto cell = cells_.find(index);
  return cell == cells_.end() ? otherwise_ : cell->second;
}

void Array::set(const Integer& index, Integer value) {
  const auto hashOfCell = [&](const Integer& number) {
    return mixHash(mixHash(1, index.hash()), number.hash());
  };
  auto cell = cells_.lower_bound(index);
  const bool isKept = cell != cells_.end() && cell->first == index;
  if (isKept) hash_ -= hashOfCell(cell->second);
  // A cell like all the others is not kept, so that equal arrays have equal maps.
  if (value == otherwise_) {
    if (isKept) cells_.erase(cell);
    return;
  }
  hash_ += hashOfCell(value);
  cells_.insert_or_assign(cell, index, std::move(value));
}

struct Value::SharedArray {
  Array array;
  std::atomic<std::size_t> owners = 1;
};

Value::Value(Array array) {
  const auto address = reinterpret_cast<std::uintptr_t>(new SharedArray{std::move(array)});
  number_.word_ = static_cast<std::int64_t>(address) | arrayTag;
}

Value::Value(Array array, const Integer& blank)
    : Value(array.isZero() ? Value(blank) : Value(std::move(array))) {}

Value::SharedArray& Value::shared() const {
  // NOLINTNEXTLINE(performance-no-int-to-ptr): the word is an address with a tag
  return *reinterpret_cast<SharedArray*>(static_cast<std::uintptr_t>(number_.word_ & ~arrayTag));
}

const Array& Value::array() const { return shared().array; }

void Value::setCell(const Integer& index, Integer value, const Integer& blank) {
  if (!isArray() || shared().owners > 1) *this = Value(isArray() ? array() : Array());
  shared().array.set(index, std::move(value));
  if (array().isZero()) *this = Value(blank);
}

void Value::retain() const {
  if (!isArray()) return Integer::retain(number_.word_);
  ++shared().owners;
}

void Value::releaseArray() {
  if (--shared().owners == 0) delete &shared();
  number_.word_ = 0;
}

bool Value::equalsLarge(const Value& other) const {
  if (isArray() != other.isArray()) return false;
  return isArray() ? array() == other.array() : number_ == other.number_;
}

std::size_t Value::wordsOfLarge() const {
  constexpr std::size_t wordsPerCell = 8;
  if (isArray()) return 1 + wordsPerCell * array().cells().size();
  return number_.isNone() ? 1 : 4 + number_.bits() / 64;
}

}  // namespace impcheck
