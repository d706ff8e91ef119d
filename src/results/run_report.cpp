#include "results/run_report.hpp"

#include <algorithm>
#include <utility>

namespace impcheck {

NamedValues withStreams(NamedValues state, const StreamsView& streams) {
  constexpr std::size_t mostItems = 8;  // since every line of a listing has them
  const auto add = [&](std::string name, const Items& items, std::size_t most) {
    if (items.empty()) return;
    while (std::ranges::any_of(state, [&](const auto& entry) { return entry.first == name; }))
      name += '\'';
    state.emplace_back(std::move(name), "[" + listed(items, most) + "]");
  };
  add("input", streams.input, SIZE_MAX);  // `steps` could not check a `read` without it
  add("output", streams.output, mostItems);
  return state;
}

}  // namespace impcheck
