#include "testing/search/saved_cases.hpp"

#include <algorithm>

#include "language/commands/reading.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/runtime/state_text.hpp"
#include "testing/space/assumption.hpp"

namespace impcheck {
namespace {

bool isVariableOf(const CaseSpace& space, Var variable) {
  return std::ranges::count(space.stateVariables(), variable) > 0;
}

bool hasOnlyVariablesOf(const CaseSpace& space, const Terms& terms, TermId term) {
  const VarSet used = freeVariables(terms, term);
  return std::all_of(used.begin(), used.end(),
                     [&](Var variable) { return isVariableOf(space, variable); });
}

/// A claim says nothing of terms outside its range, so one of those must not refute it.
bool isInRange(const CaseSpace& space, const Terms& terms, TermId term, Sort sort) {
  bool within = (sort != Sort::Var || terms.kind(term) == Kind::Var) &&
                (sort != Sort::Num || terms.kind(term) == Kind::Num);
  forEachNode(terms, term, [&](TermId, const Node& node) {
    const bool negative = node.kind() == Kind::Num && terms.valueOf(node).isNegative();
    within = within && (space.constructs.allows(node.kind()) || isAssertionOnly(node.kind())) &&
             !(negative && space.settings.naturals);
  });
  return within && hasOnlyVariablesOf(space, terms, term);
}

}  // namespace

std::optional<Case> restored(const SavedCase& saved, const CaseSpace& space, Terms& terms) {
  if (saved.bindings.size() != space.given.size() - space.arguments) return {};
  Case found{.state = space.blankState()};
  try {
    for (const Metavariable& meta : std::span(space.given).first(saved.bindings.size())) {
      const auto binding =
          std::find_if(saved.bindings.begin(), saved.bindings.end(),
                       [&](const auto& each) { return each.first == terms.name(meta.name); });
      if (binding == saved.bindings.end()) return {};
      Diagnostics warnings;
      found.bindings.push_back(readTerm(Source(saved.name, binding->second), terms, warnings,
                                        {.sort = std::max(meta.sort, Sort::Aexp), .isPart = true}));
      if (!isInRange(space, terms, found.bindings.back(), meta.sort)) return {};
    }
    for (const std::string& argument : saved.arguments) {
      Diagnostics warnings;
      found.bindings.push_back(
          readTerm(Source(saved.name, argument), terms, warnings, {Sort::Aexp}));
      if (!hasOnlyVariablesOf(space, terms, found.bindings.back())) return {};
    }
    found.bindings.resize(space.given.size(), terms.number(0));
    Terms names;  // so that a stale entry cannot make an array of a number
    for (const auto& [name, value] :
         readState(Source(saved.name, saved.state), names, space.settings.naturals)) {
      const Var variable = terms.intern(names.name(name));
      if (!isVariableOf(space, variable)) continue;
      if (value.isArray() != space.terms.isArray(variable)) return {};
      found.state.valueOf(variable) = value;
    }
    found.state.io() =
        Streams(readNumbers(Source(saved.name, saved.input), space.settings.naturals),
                readNumbers(Source(saved.name, saved.choices), space.settings.naturals));
  } catch (const InputError&) {
    return {};
  }
  const bool allowed = space.admits(terms, found.bindings) && Assumption(space, terms).metBy(found);
  return allowed ? std::optional(std::move(found)) : std::nullopt;
}

}  // namespace impcheck
