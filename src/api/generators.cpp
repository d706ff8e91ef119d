// The product's generators and shrinker, behind the types of <impcheck/rapidcheck.hpp>.

#include "api/internals.hpp"
#include "language/terms/traversal.hpp"
#include "testing/shrink/owned_case.hpp"

namespace impcheck::v1::detail {
namespace {

std::shared_ptr<CaseSpace> spaceOfOne(impcheck::Sort sort, const Options& options) {
  return std::make_shared<CaseSpace>(spaceOf({{"t", sort}}, Internals::settingsOf(options), 1));
}

/// `given` as a case of a space that has all its variables.
OwnedCase ownedCaseOf(const StoreCase& given, const Options& options) {
  Terms arena = Internals::arenaOf(given.program);
  const TermId program = Internals::nodeOf(given.program);
  const std::shared_ptr<CaseSpace> space = spaceOfOne(arena.sortOf(program), options);
  const GivenValues values = Internals::valuesOf(given.store, arena, program, {});
  const auto adopt = [&](Var own) {
    const Var variable = space->terms.intern(arena.name(own));
    if (arena.isArray(own)) space->terms.markArray(variable);
    std::vector<Var>& listed = arena.isArray(own) ? space->arrays : space->variables;
    if (!VarSet(listed).contains(variable)) listed.push_back(variable);
    return variable;
  };
  for (const Var variable : allVariables(arena, program)) adopt(variable);
  for (const auto& entry : values) adopt(entry.first);
  impcheck::State state = space->blankState();
  for (const auto& [variable, value] : values) {
    if (value.isArray() || !arena.isArray(variable)) state.valueOf(adopt(variable)) = value;
  }
  state.io() = Internals::streamsOf(given.store);
  return {space, arena, {{program}, std::move(state)}};
}

StoreCase publicCaseOf(const OwnedCase& owned, const std::vector<Var>& listed) {
  return {Internals::termOf(owned.terms(), owned.get().bindings[0]),
          Internals::storeOf(owned.terms(), owned.get().state, listed)};
}

/// The variables that the program uses, and those whose value is not the default.
std::vector<Var> relevantVariables(const OwnedCase& owned) {
  const VarSet used = freeVariables(owned.terms(), owned.get().bindings[0]);
  const impcheck::State blank = owned.space().blankState();
  std::vector<Var> relevant = owned.space().stateVariables();
  std::erase_if(relevant, [&](Var variable) {
    return !used.contains(variable) &&
           owned.get().state.valueOf(variable) == blank.valueOf(variable);
  });
  return relevant;
}

StoreCase drawOfSort(impcheck::Sort sort, std::uint64_t seed, std::size_t nodes,
                     const Options& options) {
  const auto space = spaceOfOne(sort, options);
  // The space has no `where` or `assume`, so every seed gives a case.
  return publicCaseOf(OwnedCase::draw(space, seed, nodes).value(), space->stateVariables());
}

/// One part of each of the first candidates. Those that follow are many, and seldom needed.
template <class Part>
std::vector<Part> firstCandidates(const Case& start, Part Case::*part) {
  constexpr std::size_t most = 1000;
  std::vector<Part> parts;
  const auto next = candidates(start, {});
  for (auto each = next(); each && parts.size() < most; each = next())
    parts.push_back((*each).*part);
  return parts;
}

}  // namespace

Case drawCase(Sort sort, std::uint64_t seed, std::size_t nodes, const Options& options) {
  constexpr std::array sorts{impcheck::Sort::Aexp, impcheck::Sort::Bexp, impcheck::Sort::Com};
  const StoreCase drawn =
      drawOfSort(sorts.at(static_cast<std::size_t>(sort)), seed, nodes, options);
  return {drawn.program, drawn.store.numbers};
}

StoreCase drawStoreCase(std::uint64_t seed, std::size_t nodes, const Options& options) {
  return drawOfSort(impcheck::Sort::Com, seed, nodes, options);
}

std::function<std::optional<StoreCase>()> storeCandidates(const StoreCase& start,
                                                          const Options& options) {
  return [next = ownedCaseOf(start, options).candidates()]() -> std::optional<StoreCase> {
    const std::optional<OwnedCase> candidate = next();
    if (!candidate) return {};
    return publicCaseOf(*candidate, relevantVariables(*candidate));
  };
}

std::function<std::optional<Case>()> candidates(const Case& start, const Options& options) {
  return
      [next = storeCandidates({start.program, {start.state}}, options)]() -> std::optional<Case> {
        const std::optional<StoreCase> candidate = next();
        if (!candidate) return {};
        return Case{candidate->program, candidate->store.numbers};
      };
}

Term drawTerm(Sort sort, std::uint64_t seed, std::size_t nodes, const Options& options) {
  return drawCase(sort, seed, nodes, options).program;
}

State drawState(std::uint64_t seed, const Options& options) {
  return drawCase(Sort::Com, seed, 1, options).state;
}

std::vector<Term> simpler(const Term& term) { return firstCandidates({term, {}}, &Case::program); }

std::vector<State> simpler(const State& state) {
  return firstCandidates({Term(), state}, &Case::state);
}

}  // namespace impcheck::v1::detail
