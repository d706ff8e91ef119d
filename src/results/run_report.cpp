#include "results/run_report.hpp"

#include <algorithm>
#include <utility>

namespace impcheck {

NamedValues withStreams(NamedValues state, const StreamsView& streams) {
  constexpr std::size_t mostItems = 8;  // since every line of a listing has them
  const auto add = [&](std::string name, const Items& items) {
    if (items.empty()) return;
    while (std::ranges::any_of(state, [&](const auto& entry) { return entry.first == name; }))
      name += '\'';
    state.emplace_back(std::move(name), "[" + listed(items, mostItems) + "]");
  };
  add("input", streams.input);
  add("output", streams.output);
  return state;
}

}  // namespace impcheck
