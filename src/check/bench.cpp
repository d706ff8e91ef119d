#include "check/bench.hpp"

#include <algorithm>

#include "generate/shrinker.hpp"
#include "syntax/printer.hpp"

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
  // Arithmetic and searches cost more than fuel does, so their limits grow more slowly.
  const std::size_t slower = factor >= 1000 ? 32 : 4;
  budget.fuel = budget.fuel > UINT64_MAX / factor ? UINT64_MAX : budget.fuel * factor;
  budget.numberBits *= slower;
  budget.configurations *= slower;
  return budget;
}

Bench::Bench(const Experiment& experiment, std::uint64_t seed)
    : experiment_(experiment),
      terms_(experiment.space.terms),
      trial_(experiment.makeTrial(terms_)),
      source_(experiment.makeSupply
                  ? experiment.makeSupply(terms_, seed)
                  : std::make_unique<SpaceSupply>(experiment.space, terms_, seed)) {}

Finding Bench::findingOf(const Case& tried, const Budget& budget) {
  const ScratchTerms scratch(terms_);
  return trial_->judge(tried, budget).finding;
}

Case Bench::shrunk(Case tried, Finding finding, const Budget& budget, std::size_t effort) {
  const auto stillFails = [&](const Case& candidate) {
    return !budget.overdue() && findingOf(candidate, budget) <= finding;
  };
  return shrink(experiment_.space, terms_, std::move(tried), stillFails, effort);
}

std::optional<Witness> Bench::replay(const Case& tried, Finding finding, const Budget& budget) {
  return rerun(tried, finding, budget).second;
}

std::pair<Finding, std::optional<Witness>> Bench::rerun(const Case& tried, Finding finding,
                                                        const Budget& budget) {
  const CaseSpace& space = experiment_.space;
  const ScratchTerms scratch(terms_);
  const std::unique_ptr<Trial> fresh = experiment_.makeTrial(terms_);
  if (!satisfies(terms_, space.where, space.given, tried.bindings) ||
      !Assumption(space, terms_).metBy(tried)) {
    return {Finding::Discarded, {}};
  }
  const Finding found = fresh->judge(tried, budget).finding;
  // A run that the clock stopped would stop somewhere else when it is described.
  if (found != finding || (found == Finding::Suspect && budget.overdue())) return {found, {}};
  Budget unhurried = budget;
  unhurried.deadline = nullptr;
  return {found, describe(*fresh, tried, unhurried)};
}

Witness Bench::describe(Trial& judge, const Case& tried, const Budget& budget) {
  const CaseSpace& space = experiment_.space;
  Witness witness{.partialState = space.settings.unsetIsStuck};
  const State blank = space.blankState();
  std::vector<Var> valued = space.variables;
  std::erase_if(valued, [&](Var variable) { return tried.state[variable] == blank[variable]; });
  VarSet shown(std::move(valued));
  shown.add(judge.variables(tried));
  for (std::size_t i = 0; i < space.given.size(); ++i) {
    if (!space.isArgument(i)) {
      witness.bindings.emplace_back(terms_.name(space.given[i].name),
                                    print(terms_, tried.bindings[i]));
    }
    shown.add(freeVariables(terms_, tried.bindings[i]));
  }
  const Narrator narrator(terms_, space.settings, shown);
  witness.state = narrator.initialState(tried.state);
  judge.explain(tried, budget, narrator, witness);
  return witness;
}

}  // namespace impcheck
