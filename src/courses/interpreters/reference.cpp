#include "courses/interpreters/reference.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"

namespace impcheck {

Reference::Reference(Terms& terms, const Settings& settings, const Omissions& without)
    : terms_(terms),
      without_(without),
      evaluator_(terms, settings),
      fineSteps_(terms, settings, stepRules(Grain::Operator)) {}

const Outcome* Reference::endOf(const Case& tried, std::uint64_t fuel) {
  // Well below the 4,300 digits that Python agrees to print, and well above any float.
  constexpr std::size_t numberBits = 4096;
  constexpr std::size_t mostFineSteps = 1'000'000;
  const TermId command = tried.bindings.front();
  if (std::any_of(without_.constructs.begin(), without_.constructs.end(),
                  [&](Kind kind) { return contains(terms_, command, kind); })) {
    return nullptr;
  }
  const Budget budget{.fuel = fuel, .numberBits = numberBits, .configurations = mostFineSteps};
  evaluator_.run(command, tried.state, budget, outcomes_);
  const Outcome& outcome = outcomes_.front();
  if (outcome.ending() != Ending::Final && outcome.ending() != Ending::Stuck) return nullptr;
  return !without_.bigNumbers || staysWithinAWord(tried, budget) ? &outcome : nullptr;
}

/// Steps of one operator each leave a numeral in the arena for every value that the run meets.
bool Reference::staysWithinAWord(const Case& tried, const Budget& budget) {
  const auto fits = [](const Integer& value) { return value.isNone() || value.bits() <= 31; };
  const ScratchTerms scratch(terms_);
  const std::size_t first = terms_.size();
  Outcomes outcomes;
  fineSteps_.explore(tried.bindings.front(), tried.state, budget, outcomes);
  for (std::size_t i = first; i < terms_.size(); ++i) {
    const Node& node = terms_[TermId{static_cast<std::uint32_t>(i)}];
    if (node.kind() == Kind::Num && !fits(terms_.valueOf(node))) return false;
  }
  return outcomes.complete() &&
         std::all_of(tried.state.slots().begin(), tried.state.slots().end(),
                     [&](const Value& value) { return fits(value.number()); });
}

}  // namespace impcheck
