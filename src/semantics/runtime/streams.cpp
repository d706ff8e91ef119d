#include "semantics/runtime/streams.hpp"

#include <algorithm>

namespace impcheck {

Streams::Contents& Streams::own() {
  if (shared_.use_count() != 1)
    shared_ = std::make_shared<Contents>(shared_ ? *shared_ : Contents());
  return *shared_;
}

bool Streams::hasSameContents(const Streams& other) const {
  const auto same = [](auto a, auto b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  };
  return same(unread(), other.unread()) && same(output(), other.output());
}

}  // namespace impcheck
