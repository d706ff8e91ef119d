#include "testing/search/test_worker.hpp"

#include <algorithm>

#include "platform/threads.hpp"
#include "testing/shrink/shrinker.hpp"

namespace impcheck {
namespace {

class SpaceSupply final : public CaseSupply {
 public:
  SpaceSupply(const CaseSpace& space, Terms& terms, std::uint64_t seed)
      : source_(space, terms, seed) {}

  bool draw(std::uint64_t index, Case& drawn) override { return source_.draw(index, drawn); }
  std::size_t nodes() const override { return source_.nodes(); }

 private:
  CaseSource source_;
};

}  // namespace

Budget scaled(Budget budget, std::uint64_t factor) {
  // Time grows faster than the size of numbers and graphs, so those limits grow less than fuel.
  const std::size_t slower = factor >= 1000 ? 32 : 4;
  budget.fuel = budget.fuel > UINT64_MAX / factor ? UINT64_MAX : budget.fuel * factor;
  budget.numberBits *= slower;
  budget.configurations *= slower;
  budget.pendingCalls *= slower;
  budget.stackBytes = std::min(budget.stackBytes * slower, deepStackBytes / 2);
  return budget;
}

TestWorker::TestWorker(const TestPlan& plan, std::uint64_t seed)
    : plan_(plan),
      terms_(plan.space.terms),
      checker_(plan.makeChecker(terms_)),
      source_(plan.makeSupply ? plan.makeSupply(terms_, seed)
                              : std::make_unique<SpaceSupply>(plan.space, terms_, seed)) {}

Finding TestWorker::findingOf(const Case& tried, const Budget& budget) {
  const ScratchTerms scratch(terms_);
  return checker_->judge(tried, budget).finding;
}

Case TestWorker::shrunk(Case tried, Finding finding, const Budget& budget, std::size_t effort) {
  const auto stillFails = [&](const Case& candidate) {
    return !budget.overdue() && findingOf(candidate, budget) <= finding;
  };
  return shrink(plan_.space, terms_, std::move(tried), stillFails, effort);
}

std::optional<Witness> TestWorker::replay(const Case& tried, Finding finding,
                                          const Budget& budget) {
  return rerun(tried, finding, budget).second;
}

std::pair<Finding, std::optional<Witness>> TestWorker::rerun(const Case& tried, Finding finding,
                                                             const Budget& budget) {
  const CaseSpace& space = plan_.space;
  const ScratchTerms scratch(terms_);
  const std::unique_ptr<CaseChecker> fresh = plan_.makeChecker(terms_);
  if (!space.admits(terms_, tried.bindings) || !Assumption(space, terms_).metBy(tried)) {
    return {Finding::Discarded, {}};
  }
  const Finding found = fresh->judge(tried, budget).finding;
  // A run that the clock stopped would stop somewhere else when it is described.
  if (found != finding || (found == Finding::Suspect && budget.overdue())) return {found, {}};
  Budget unhurried = budget;
  unhurried.deadline = nullptr;
  return {found, describe(*fresh, tried, unhurried)};
}

Witness TestWorker::describe(CaseChecker& judge, const Case& tried, const Budget& budget) {
  const CaseSpace& space = plan_.space;
  Witness witness{.partialState = space.settings.unsetIsStuck};
  const State blank = space.blankState();
  std::vector<Var> valued = space.stateVariables();
  std::erase_if(valued, [&](Var variable) {
    return tried.state.valueOf(variable) == blank.valueOf(variable);
  });
  VarSet shown(std::move(valued));
  shown.add(judge.variables(tried));
  for (std::size_t i = 0; i < space.given.size(); ++i) {
    if (!space.isArgument(i)) {
      witness.bindings.emplace_back(terms_.name(space.given[i].name),
                                    Phrase(terms_, tried.bindings[i]));
    }
    shown.add(freeVariables(terms_, tried.bindings[i]));
  }
  const OutcomeFormatter formatter(terms_, space.settings, shown);
  witness.state = formatter.initialState(tried.state);
  const Streams& io = tried.state.io();
  witness.input.assign(io.unread().begin(), io.unread().end());
  witness.choices.assign(io.choices().begin(), io.choices().end());
  judge.explain(tried, budget, formatter, witness);
  return witness;
}

}  // namespace impcheck
