#include "testing/search/suspects.hpp"

#include <algorithm>

namespace impcheck {

void Suspects::add(const SuspectCase& suspect) {
  constexpr std::size_t kept = 12;
  if (first_.size() < kept) first_.push_back(suspect);
  const auto smaller = [](const SuspectCase& a, const SuspectCase& b) { return a.size < b.size; };
  smallest_.insert(std::upper_bound(smallest_.begin(), smallest_.end(), suspect, smaller), suspect);
  if (smallest_.size() > kept) smallest_.pop_back();
}

}  // namespace impcheck
