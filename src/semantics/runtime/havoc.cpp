#include "semantics/runtime/havoc.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"

namespace impcheck {

HavocSample::HavocSample(const Terms& terms, TermId term, const State& initial,
                         const Settings& settings, const Budget& budget)
    : replaysChoices_(budget.replaysChoices) {
  const auto add = [&](const Integer& value, std::size_t most) {
    if (values_.size() < most && !(settings.naturals && value.isNegative()) &&
        std::ranges::find(values_, value) == values_.end())
      values_.push_back(value);
  };
  std::vector<Integer> mentioned;
  forEachNode(terms, term, [&](TermId, const Node& node) {
    if (node.kind() == Kind::Num) mentioned.push_back(terms.valueOf(node));
  });
  for (const Value& value : initial.slots()) {
    if (!value.isArray() && !value.number().isNone()) mentioned.push_back(value.number());
  }
  const std::size_t most = budget.havocValues;
  for (const int small : {0, 1, -1}) add(small, most);
  for (const int offset : {0, 1, -1}) {
    for (const Integer& value : mentioned) add(value + offset, most);
  }
  for (std::int64_t small = 2; values_.size() < most; ++small) {
    add(small, most);
    add(-small, most);
  }
  for (const Integer& value : initial.io().choices()) add(value, SIZE_MAX);
}

std::vector<State> HavocSample::statesAfter(Var x, const State& state) const {
  std::vector<State> states;
  if (replays(state.io())) {
    states.emplace_back(state)[x] = state.io().choices().front();
    states.back().io().takeChoice();
    return states;
  }
  for (const Integer& value : values_) states.emplace_back(state)[x] = value;
  return states;
}

}  // namespace impcheck
