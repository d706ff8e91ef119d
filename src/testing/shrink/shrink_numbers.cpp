#include "testing/shrink/shrink_numbers.hpp"

#include <algorithm>
#include <set>

#include "testing/shrink/shrink_contents.hpp"

namespace impcheck {
namespace {

/// The place of a number: a position in a binding, or else in the state.
struct Site {
  std::optional<std::size_t> binding;
  std::size_t position = 0;
  StateSite inState;
};

std::vector<Site> sitesOf(const ShrinkSearch& search) {
  std::vector<Site> sites;
  for (StateSite& site : sitesIn(search.space(), search.best().state))
    sites.push_back({.inState = std::move(site)});
  for (std::size_t binding = 0; binding < search.best().bindings.size(); ++binding) {
    const auto& positions = search.positions(binding);
    for (std::size_t i = 0; i < positions.size(); ++i) {
      if (search.terms().kind(positions[i].term) == Kind::Num) sites.push_back({binding, i});
    }
  }
  return sites;
}

Integer valueAt(const ShrinkSearch& search, const Site& site) {
  if (!site.binding) return site.inState.valueIn(search.best().state);
  const Terms& terms = search.terms();
  return terms.valueOf(terms[search.positions(*site.binding)[site.position].term]);
}

void put(ShrinkSearch& search, Case& candidate, const Site& site, const Integer& value) {
  const Integer allowed = search.space().settings.naturals ? value.abs() : value;
  if (site.binding) {
    search.replace(candidate, *site.binding, site.position, search.terms().number(allowed));
  } else {
    site.inState.put(allowed, candidate.state, search.space());
  }
}

/// The best case with one number changed.
Case withValue(ShrinkSearch& search, const Site& site, const Integer& value) {
  Case candidate = search.draft();
  put(search, candidate, site, value);
  return candidate;
}

/// Moves the number at `site` towards zero by steps that halve. `propose(value)` gives the case, or
/// the cases, in which it has that value.
template <class Propose>
Proposals approachZero(const ShrinkSearch& search, Site site, Propose propose) {
  constexpr std::size_t mostSteps = 160;  // the low bits of a huge number matter to no reader
  Integer step = valueAt(search, site).abs();
  for (std::size_t i = 0; i < mostSteps && !step.isZero(); ++i, step = step.quotient(2)) {
    // Each step is tried twice, because the halves of an odd number do not add up to it.
    for (int again = 0; again < 2; ++again) {
      const Integer value = valueAt(search, site);
      if (value.abs() < step) break;
      const Integer nearer = value.isNegative() ? value + step : value - step;
      co_yield propose(nearer);
      if (!search.accepted()) break;
    }
  }
}

Proposals shrinkSite(ShrinkSearch& search, Site site) {
  const auto current = [&] { return valueAt(search, site); };
  const auto with = [&](const Integer& value) { return withValue(search, site, value); };
  if (current().isZero()) co_return;
  for (const int small : {0, 1, -1, 2, -2, 3, -3}) {
    co_yield with(small);
    if (search.accepted()) co_return;
  }
  co_yield with(current().abs());
  for (auto shift = static_cast<unsigned>(current().bits() / 2); shift > 1; shift /= 2) {
    while (current().bits() > shift) {
      co_yield with(current().quotient(Integer::power(2, shift)));
      if (!search.accepted()) break;
    }
  }
  co_yield approachZero(search, site, with);
  // A failure that depends on a remainder is lost by any step that changes that remainder.
  for (int modulus = 3; modulus <= 12; ++modulus) {
    const Integer rest = current().remainder(modulus);
    const Integer next = rest + (current().isNegative() ? -modulus : modulus);
    co_yield with(rest);
    if (!search.accepted()) co_yield with(next);
  }
}

/// Blanks runs of variables, long ones first, so that a wide state takes few proposals.
Proposals blankVariables(ShrinkSearch& search) {
  const std::vector<Var>& variables = search.space().variables;
  const State blank = search.space().blankState();
  for (std::size_t run = std::bit_ceil(variables.size()); run > 0; run /= 2) {
    for (std::size_t start = 0; start < variables.size(); start += run) {
      const std::span part(variables.data() + start, std::min(run, variables.size() - start));
      const auto isBlank = [&](Var variable) {
        return search.best().state[variable] == blank[variable];
      };
      if (std::all_of(part.begin(), part.end(), isBlank)) continue;
      Case candidate = search.draft();
      for (const Var variable : part) candidate.state[variable] = blank[variable];
      co_yield std::move(candidate);
    }
  }
}

/// Cases in which `variable` has `value`, and the others are steered to meet the assumption.
Proposals steeredTo(ShrinkSearch& search, Random& random, Var variable, Integer value) {
  constexpr int tries = 4;  // steering makes random choices, so it may succeed the next time
  for (int i = 0; i < tries; ++i) {
    Case candidate = withValue(search, {.inState = {.variable = variable}}, value);
    search.assumption().steer(candidate, random, variable);
    co_yield std::move(candidate);
    if (search.accepted()) break;
  }
}

}  // namespace

Proposals shrinkNumbers(ShrinkSearch& search) {
  co_yield blankVariables(search);
  if (search.space().hasWiderStates()) co_yield shortenContents(search);
  for (const Site& site : sitesOf(search)) co_yield shrinkSite(search, site);
}

Proposals shrinkNumberPairs(ShrinkSearch& search) {
  constexpr std::size_t mostSites = 24;  // the pairs grow with the square of this
  std::vector<Site> sites = sitesOf(search);
  if (sites.size() > mostSites) {
    std::erase_if(sites, [&](const Site& site) { return valueAt(search, site).isZero(); });
    sites.resize(std::min(sites.size(), mostSites));
  }
  for (const Site& one : sites) {
    for (const Site& other : sites) {
      if (&one == &other) continue;
      for (const int direction : {1, -1}) {
        const auto moveBoth = [&](const Integer& value) {
          const Integer step = value - valueAt(search, one);
          Case candidate = withValue(search, one, value);
          put(search, candidate, other, valueAt(search, other) + step * direction);
          return candidate;
        };
        co_yield approachZero(search, one, moveBoth);
      }
    }
  }
}

Proposals shrinkEqualNumbers(ShrinkSearch& search) {
  if (!search.space().hasWiderStates()) co_return;
  std::set<Integer> values;
  for (const Site& site : sitesOf(search)) {
    values.insert(valueAt(search, site));
    if (site.inState.place == StateSite::Place::Cell) values.insert(site.inState.index);
  }
  for (const Integer& old : values) {
    for (const Integer& value : numbersBefore(old, search.space().settings.naturals)) {
      for (const bool swaps : {false, true}) {
        Case candidate = search.draft();
        for (const Site& site : sitesOf(search)) {
          if (valueAt(search, site) == old) put(search, candidate, site, value);
          if (swaps && valueAt(search, site) == value) put(search, candidate, site, old);
        }
        swapCells(old, value, candidate.state, search.space());
        co_yield std::move(candidate);
        if (search.accepted()) co_return;
      }
    }
  }
}

Proposals shrinkUnderAssumption(ShrinkSearch& search) {
  constexpr std::size_t mostVariables = 24;  // each one is steered against all the others
  const std::vector<Var>& variables = search.space().variables;
  if (search.space().assume == noTerm || variables.size() > mostVariables) co_return;
  Random random(1, 0);
  for (const Var variable : variables) {
    const Site site{.inState = {.variable = variable}};
    if (valueAt(search, site).isNone() || valueAt(search, site).isZero()) continue;
    const auto steered = [&](const Integer& value) {
      return steeredTo(search, random, variable, value);
    };
    for (const int small : {0, 1, 2}) {
      co_yield steered(small);
      if (search.accepted()) break;
    }
    if (!search.accepted()) co_yield approachZero(search, site, steered);
  }
}

}  // namespace impcheck
