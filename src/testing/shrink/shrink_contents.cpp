#include "testing/shrink/shrink_contents.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace impcheck {
namespace {

using Cells = std::vector<std::pair<Integer, Integer>>;
using Where = StateSite::Place;

Cells cellsOf(const State& state, Var array) {
  if (!state.valueOf(array).isArray()) return {};
  const auto& cells = state.valueOf(array).array().cells();
  return {cells.begin(), cells.end()};
}

Integer otherCellsOf(const State& state, Var array) {
  return state.valueOf(array).isArray() ? state.valueOf(array).array().otherwise() : Integer();
}

Value arrayOf(const Cells& cells, const Integer& otherwise, const CaseSpace& space) {
  Array array(otherwise);
  for (const auto& [index, value] : cells) array.set(index, value);
  return {std::move(array), State::blank(space.settings)};
}

std::vector<Integer> itemsOf(const State& state, Where list) {
  const auto items = list == Where::Input ? state.io().unread() : state.io().choices();
  return {items.begin(), items.end()};
}

void setItems(State& state, Where list, std::vector<Integer> items) {
  state.io() = list == Where::Input ? Streams(std::move(items), itemsOf(state, Where::Choice))
                                    : Streams(itemsOf(state, Where::Input), std::move(items));
}

/// Drops runs of the items that `get(state)` gives, long ones first and from the end.
template <class Get, class Set>
Proposals dropRuns(ShrinkSearch& search, Get get, Set set) {
  const auto size = [&] { return get(search.best().state).size(); };
  for (std::size_t run = std::bit_ceil(size()); run > 0; run /= 2) {
    for (std::size_t end = size(); end > 0; end -= std::min(run, end)) {
      Case candidate = search.draft();
      auto items = get(candidate.state);
      const auto last = items.begin() + static_cast<std::ptrdiff_t>(end);
      items.erase(last - static_cast<std::ptrdiff_t>(std::min(run, end)), last);
      set(candidate.state, std::move(items));
      co_yield std::move(candidate);
    }
  }
}

/// Makes an array 0 almost everywhere, but keeps the cells that a run is likely to read.
Proposals makeFinite(ShrinkSearch& search, Var array) {
  const CaseSpace& space = search.space();
  constexpr std::array<std::int64_t, 3> reaches{0, 4, 32};
  for (const std::int64_t reach : reaches) {
    if (otherCellsOf(search.best().state, array).isZero()) break;
    Case candidate = search.draft();
    Cells cells = cellsOf(candidate.state, array);
    const auto keep = [&](const Integer& index) {
      if (!space.settings.naturals || !index.isNegative())
        cells.emplace_back(index, candidate.state.valueOf(array).cell(index));
    };
    for (std::int64_t index = -reach; index < reach; ++index) keep(index);
    for (const StateSite& site : sitesIn(space, candidate.state)) {
      if (reach > 0) keep(site.valueIn(candidate.state));
    }
    candidate.state.valueOf(array) = arrayOf(cells, 0, space);
    co_yield std::move(candidate);
  }
}

Proposals shortenArray(ShrinkSearch& search, Var array) {
  const CaseSpace& space = search.space();
  co_yield makeFinite(search, array);
  const auto get = [array](const State& state) { return cellsOf(state, array); };
  const auto set = [array, &space](State& state, const Cells& cells) {
    state.valueOf(array) = arrayOf(cells, otherCellsOf(state, array), space);
  };
  co_yield dropRuns(search, get, set);
  const Cells cells = cellsOf(search.best().state, array);
  for (const auto& cell : cells) {
    for (const Integer& index : numbersBefore(cell.first, space.settings.naturals)) {
      Case candidate = search.draft();
      swapCells(cell.first, index, candidate.state, space);
      co_yield std::move(candidate);
      if (search.accepted()) break;
    }
  }
}

/// A `havoc` tries the numbers of the state, so a variable may matter only for that. It is blanked,
/// and those numbers become choices.
Proposals variablesToChoices(ShrinkSearch& search) {
  const CaseSpace& space = search.space();
  for (const Var variable : space.variables) {
    const Integer value = search.best().state[variable];
    if (value.isNone() || value.isZero()) continue;
    Case candidate = search.draft();
    candidate.state[variable] = State::blank(space.settings);
    std::vector<Integer> choices = itemsOf(candidate.state, Where::Choice);
    choices.insert(choices.end(), {value, value + 1, value - 1});
    setItems(candidate.state, Where::Choice, std::move(choices));
    co_yield std::move(candidate);
  }
}

/// `state` without the item of input at `gap`, or without that cell in any array.
void takeOut(const StateSite& gap, State& state, const CaseSpace& space) {
  if (gap.place == Where::Input) {
    std::vector<Integer> items = itemsOf(state, Where::Input);
    items.erase(items.begin() + static_cast<std::ptrdiff_t>(gap.index.smallValue()));
    return setItems(state, Where::Input, std::move(items));
  }
  for (const Var array : space.arrays) {
    Cells cells = cellsOf(state, array);
    std::erase_if(cells, [&](const auto& cell) { return cell.first == gap.index; });
    for (auto& cell : cells) cell.first = cell.first - (cell.first > gap.index ? 1 : 0);
    state.valueOf(array) = arrayOf(cells, otherCellsOf(state, array), space);
  }
}

/// Tries the gap with each subset of a few counts made one less.
Proposals closeGap(ShrinkSearch& search, StateSite gap) {
  constexpr std::size_t mostCounts = 5;
  std::vector<StateSite> counts = sitesIn(search.space(), search.best().state);
  std::erase_if(counts, [&](const StateSite& site) {
    const bool mayCount =
        site.place == Where::Variable ||
        (site.place == Where::Input && gap.place == Where::Input && site.index < gap.index);
    return !mayCount || site.valueIn(search.best().state) <= 0;
  });
  counts.resize(std::min(counts.size(), mostCounts));
  for (std::size_t subset = 0; subset < std::size_t{1} << counts.size(); ++subset) {
    Case candidate = search.draft();
    takeOut(gap, candidate.state, search.space());
    for (std::size_t i = 0; i < counts.size(); ++i) {
      if ((subset >> i & 1) != 0)
        counts[i].put(counts[i].valueIn(candidate.state) - 1, candidate.state, search.space());
    }
    co_yield std::move(candidate);
  }
}

}  // namespace

Integer StateSite::valueIn(const State& state) const {
  if (place == Place::Variable) return state[variable];
  if (place == Place::Cell) return state.valueOf(variable).cell(index);
  if (place == Place::OtherCells) return otherCellsOf(state, variable);
  return itemsOf(state, place).at(static_cast<std::size_t>(index.smallValue()));
}

void StateSite::put(const Integer& value, State& state, const CaseSpace& space) const {
  if (place == Place::Variable) {
    state[variable] = value;
  } else if (place == Place::Cell) {
    state.valueOf(variable).setCell(index, value, State::blank(space.settings));
  } else if (place == Place::OtherCells) {
    state.valueOf(variable) = arrayOf(cellsOf(state, variable), value, space);
  } else {
    std::vector<Integer> items = itemsOf(state, place);
    items.at(static_cast<std::size_t>(index.smallValue())) = value;
    setItems(state, place, std::move(items));
  }
}

std::vector<StateSite> sitesIn(const CaseSpace& space, const State& state) {
  std::vector<StateSite> sites;
  for (const Var variable : space.variables) {
    if (!state[variable].isNone()) sites.push_back({Where::Variable, variable});
  }
  for (const Var array : space.arrays) {
    for (const auto& cell : cellsOf(state, array))
      sites.push_back({Where::Cell, array, cell.first});
    if (!otherCellsOf(state, array).isZero()) sites.push_back({Where::OtherCells, array});
  }
  for (const Where list : {Where::Input, Where::Choice}) {
    for (std::size_t i = 0, size = itemsOf(state, list).size(); i < size; ++i)
      sites.push_back({list, {}, static_cast<std::int64_t>(i)});
  }
  return sites;
}

std::vector<Integer> numbersBefore(const Integer& number, bool naturals) {
  const Integer nearer = number + (number.isNegative() ? 1 : -1);
  std::vector<Integer> simpler;
  for (const Integer& value : {Integer(0), Integer(1), Integer(-1), Integer(2), number.quotient(2),
                               nearer, number.abs()}) {
    const bool isBefore = value.abs() < number.abs() || (value == -number && number.isNegative());
    if (isBefore && !(naturals && value.isNegative()) && std::ranges::count(simpler, value) == 0)
      simpler.push_back(value);
  }
  return simpler;
}

void swapCells(const Integer& one, const Integer& other, State& state, const CaseSpace& space) {
  for (const Var name : space.arrays) {
    Value& array = state.valueOf(name);
    const Integer moved = array.cell(one);
    array.setCell(one, array.cell(other), State::blank(space.settings));
    array.setCell(other, moved, State::blank(space.settings));
  }
}

Proposals shortenContents(ShrinkSearch& search) {
  for (const Var array : search.space().arrays) co_yield shortenArray(search, array);
  if (search.space().hasChoices) co_yield variablesToChoices(search);
  constexpr std::array lists{Where::Input, Where::Choice};
  for (const Where list : lists) {
    const auto get = [list](const State& state) { return itemsOf(state, list); };
    const auto set = [list](State& state, std::vector<Integer> items) {
      setItems(state, list, std::move(items));
    };
    co_yield dropRuns(search, get, set);
  }
}

Proposals closeGaps(ShrinkSearch& search) {
  constexpr std::int64_t mostGaps = 24;
  const std::size_t before = search.progress();
  const auto items = static_cast<std::int64_t>(search.best().state.io().unread().size());
  std::vector<StateSite> gaps;
  for (std::int64_t index = 0; index < mostGaps; ++index) {
    if (!search.space().arrays.empty()) gaps.push_back({Where::Cell, {}, index});
    if (index < items) gaps.push_back({Where::Input, {}, index});
  }
  for (const StateSite& gap : gaps) {
    co_yield search.untilAccepted(closeGap(search, gap));
    if (search.progress() > before) break;
  }
}

}  // namespace impcheck
