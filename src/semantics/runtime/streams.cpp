#include "semantics/runtime/streams.hpp"

#include <algorithm>

namespace impcheck {

Streams::Streams(std::vector<Integer> input, std::vector<Integer> choices) {
  if (input.empty() && choices.empty()) return;
  own().input = std::move(input);
  own().choices = std::move(choices);
}

Streams::Item Streams::itemOf(std::string text) {
  const std::optional<Integer> number = Integer::parse(text);
  if (number && number->toString() == text) return *number;
  return text;
}

std::string Streams::textOf(const Item& item) {
  const Integer* number = std::get_if<Integer>(&item);
  return number != nullptr ? number->toString() : std::get<std::string>(item);
}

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
