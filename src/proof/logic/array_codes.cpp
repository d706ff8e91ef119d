#include "proof/logic/array_codes.hpp"

#include "proof/logic/expr.hpp"

namespace impcheck::logic {
namespace {

/// Above the numbers that sampling draws.
constexpr std::int64_t firstCode = std::int64_t{1} << 50;

}  // namespace

Integer ArrayCodes::codeOf(Contents contents) {
  constexpr std::size_t mostInOne = 200;
  constexpr std::size_t mostInAll = 1'500'000;
  if (contents.cells.empty() && !contents.isFilled) return contents.base;
  if (contents.cells.size() > mostInOne || cells_ > mostInAll)
    throw Intractable("an array grew too large");
  const auto [entry, added] = places_.emplace(std::move(contents), byPlace_.size());
  if (added) {
    byPlace_.push_back(&entry->first);
    cells_ += 2 + entry->first.cells.size();
  }
  return firstCode + static_cast<std::int64_t>(entry->second);
}

const ArrayCodes::Contents* ArrayCodes::find(const Integer& code) const {
  if (code < firstCode || code >= firstCode + static_cast<std::int64_t>(byPlace_.size()))
    return nullptr;
  return byPlace_[static_cast<std::size_t>(code.smallValue() - firstCode)];
}

}  // namespace impcheck::logic
