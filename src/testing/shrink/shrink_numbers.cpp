// Shrinks the numbers of a case, which stand in its state and in the numerals of its bindings.

#include <algorithm>

#include "testing/shrink/shrink_search.hpp"

namespace impcheck {
namespace {

/// Where a number stands: in a binding, or else in the state.
struct Site {
  std::optional<std::size_t> binding;
  std::size_t position = 0;
  Var variable{};
};

std::vector<Site> sitesOf(const ShrinkSearch& search) {
  std::vector<Site> sites;
  for (const Var variable : search.space().variables) {
    if (!search.best().state[variable].isNone()) sites.push_back({.variable = variable});
  }
  for (std::size_t binding = 0; binding < search.best().bindings.size(); ++binding) {
    const auto& positions = search.positions(binding);
    for (std::size_t i = 0; i < positions.size(); ++i) {
      if (search.terms().kind(positions[i].term) == Kind::Num) sites.push_back({binding, i});
    }
  }
  return sites;
}

Integer valueAt(const ShrinkSearch& search, const Site& site) {
  if (!site.binding) return search.best().state[site.variable];
  const Terms& terms = search.terms();
  return terms.valueOf(terms[search.positions(*site.binding)[site.position].term]);
}

void put(ShrinkSearch& search, Case& candidate, const Site& site, const Integer& value) {
  const Integer allowed = search.space().settings.naturals ? value.abs() : value;
  if (site.binding) {
    search.replace(candidate, *site.binding, site.position, search.terms().number(allowed));
  } else {
    candidate.state[site.variable] = allowed;
  }
}

/// Moves a number towards zero by steps that halve, for as long as `move` accepts them.
template <class Current, class Move>
void approachZero(Current current, Move move) {
  constexpr std::size_t mostSteps = 160;  // the low bits of a huge number matter to no reader
  Integer step = current().abs();
  for (std::size_t i = 0; i < mostSteps && !step.isZero(); ++i, step = step.quotient(2)) {
    // Twice, because the steps of an odd number do not add up to it.
    for (int again = 0; again < 2; ++again) {
      if (current().abs() < step || !move(current().isNegative() ? step : -step)) break;
    }
  }
}

void shrinkSite(ShrinkSearch& search, const Site& site) {
  const auto current = [&] { return valueAt(search, site); };
  const auto tryValue = [&](const Integer& value) {
    return search.attempt([&](Case& candidate) { put(search, candidate, site, value); });
  };
  if (current().isZero()) return;
  for (const int small : {0, 1, -1, 2, -2, 3, -3}) {
    if (tryValue(small)) return;
  }
  tryValue(current().abs());
  for (auto shift = static_cast<unsigned>(current().bits() / 2); shift > 1; shift /= 2) {
    while (current().bits() > shift && tryValue(current().quotient(Integer::power(2, shift)))) {
    }
  }
  approachZero(current, [&](const Integer& step) { return tryValue(current() + step); });
  // A failure that needs a remainder survives only steps of its modulus.
  for (int step = 3; step <= 12; ++step) {
    const Integer rest = current().remainder(step);
    if (!tryValue(rest)) tryValue(rest + (current().isNegative() ? -step : step));
  }
}

/// Blanks runs of variables, long ones first, so that a wide state takes few attempts.
void blankVariables(ShrinkSearch& search) {
  const std::vector<Var>& variables = search.space().variables;
  const State blank = search.space().blankState();
  for (std::size_t run = std::bit_ceil(variables.size()); run > 0; run /= 2) {
    for (std::size_t start = 0; start < variables.size(); start += run) {
      const std::span part(variables.data() + start, std::min(run, variables.size() - start));
      const auto isBlank = [&](Var variable) {
        return search.best().state[variable] == blank[variable];
      };
      if (std::all_of(part.begin(), part.end(), isBlank)) continue;
      search.attempt([&](Case& candidate) {
        for (const Var variable : part) candidate.state[variable] = blank[variable];
      });
    }
  }
}

}  // namespace

void shrinkNumbers(ShrinkSearch& search) {
  blankVariables(search);
  for (const Site& site : sitesOf(search)) shrinkSite(search, site);
}

/// For failures that need a sum or a difference: moves two numbers by the same amount.
void shrinkNumberPairs(ShrinkSearch& search) {
  constexpr std::size_t mostSites = 24;
  std::vector<Site> sites = sitesOf(search);
  if (sites.size() > mostSites) {
    std::erase_if(sites, [&](const Site& site) { return valueAt(search, site).isZero(); });
    sites.resize(std::min(sites.size(), mostSites));
  }
  for (const Site& one : sites) {
    for (const Site& other : sites) {
      if (&one == &other) continue;
      for (const int direction : {1, -1}) {
        approachZero([&] { return valueAt(search, one); },
                     [&](const Integer& step) {
                       return search.attempt([&](Case& candidate) {
                         put(search, candidate, one, valueAt(search, one) + step);
                         put(search, candidate, other, valueAt(search, other) + step * direction);
                       });
                     });
      }
    }
  }
}

/// For assumptions that tie variables together, such as `x = n and y = n * n`: moves one towards
/// zero, and lets the others follow.
void shrinkUnderAssumption(ShrinkSearch& search) {
  constexpr int triesToFollow = 4;
  constexpr std::size_t mostVariables = 24;
  const std::vector<Var>& variables = search.space().variables;
  if (search.space().assume == noTerm || variables.size() > mostVariables) return;
  Random random(1, 0);
  for (const Var variable : variables) {
    const auto current = [&] { return search.best().state[variable]; };
    const auto tryValue = [&](const Integer& value) {
      const auto edit = [&](Case& candidate) {
        put(search, candidate, {.variable = variable}, value);
        search.assumption().steer(candidate, random, variable);
      };
      for (int i = 0; i < triesToFollow; ++i) {
        if (search.attempt(edit)) return true;
      }
      return false;
    };
    if (current().isNone() || current().isZero() || tryValue(0) || tryValue(1) || tryValue(2)) {
      continue;
    }
    approachZero(current, [&](const Integer& step) { return tryValue(current() + step); });
  }
}

}  // namespace impcheck
