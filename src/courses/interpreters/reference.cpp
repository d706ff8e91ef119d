#include "courses/interpreters/reference.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"

namespace impcheck {

Reference::Reference(Terms& terms, const Settings& settings, const Omissions& without)
    : terms_(terms),
      without_(without),
      evaluator_(terms, settings),
      allRuns_(terms, settings),
      fineSteps_(terms, settings, stepRules(Grain::Operator)) {}

const Outcomes* Reference::endsOf(TermId command, const State& state, std::uint64_t fuel,
                                  bool replaysChoices) {
  // Well below the 4,300 digits that Python agrees to print, and well above any float.
  constexpr std::size_t numberBits = 4096;
  constexpr std::size_t mostFineSteps = 1'000'000;
  if (std::any_of(without_.constructs.begin(), without_.constructs.end(),
                  [&](Kind kind) { return contains(terms_, command, kind); })) {
    return nullptr;
  }
  Budget budget{.fuel = fuel, .numberBits = numberBits, .replaysChoices = replaysChoices};
  if (isNondeterministic(terms_, command)) {
    allRuns_.run(command, state, budget, outcomes_);
  } else {
    evaluator_.run(command, state, budget, outcomes_);
    budget.configurations = mostFineSteps;
  }
  if (outcomes_.has(Ending::Diverges) || outcomes_.has(Ending::OutOfFuel)) return nullptr;
  return !without_.bigNumbers || staysWithinAWord(command, state, budget) ? &outcomes_ : nullptr;
}

/// Steps of one operator each leave a numeral in the arena for every value that the run meets.
bool Reference::staysWithinAWord(TermId command, const State& state, const Budget& budget) {
  const auto fits = [](const Integer& value) { return value.isNone() || value.bits() <= 31; };
  const ScratchTerms scratch(terms_);
  const std::size_t first = terms_.size();
  Outcomes outcomes;
  fineSteps_.explore(command, state, budget, outcomes);
  for (std::size_t i = first; i < terms_.size(); ++i) {
    const Node& node = terms_[TermId{static_cast<std::uint32_t>(i)}];
    if (node.kind() == Kind::Num && !fits(terms_.valueOf(node))) return false;
  }
  const auto holdsWords = [&](const Value& value) {
    if (!value.isArray()) return fits(value.number());
    return std::ranges::all_of(value.array().cells(), [&](const auto& cell) {
      return fits(cell.first) && fits(cell.second);
    });
  };
  return !outcomes.has(Ending::OutOfFuel) && std::ranges::all_of(state.slots(), holdsWords) &&
         std::ranges::all_of(state.io().unread(), fits);
}

}  // namespace impcheck
