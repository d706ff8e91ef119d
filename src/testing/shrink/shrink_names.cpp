#include "testing/shrink/shrink_names.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

std::span<const Var> firstFewOf(const std::vector<Var>& names) {
  return std::span(names).first(std::min<std::size_t>(names.size(), 6));
}

Case renamed(ShrinkSearch& search, Var source, Var target, bool swaps, bool areLabels) {
  Terms& terms = search.terms();
  Case candidate = search.draft();
  if (!areLabels) std::swap(candidate.state.valueOf(source), candidate.state.valueOf(target));
  for (TermId& binding : candidate.bindings) {
    binding = rebuild(terms, binding, [&](TermId id, Node node) {
      const bool isNamed = hasName(node.kind()) && hasVariable(node.kind()) != areLabels;
      if (isNamed && node.var() == source) {
        node = node.withVar(target);
      } else if (isNamed && node.var() == target && swaps) {
        node = node.withVar(source);
      }
      return reuseOrAdd(terms, id, node);
    });
  }
  return candidate;
}

Proposals renamingsAmong(ShrinkSearch& search, const std::vector<Var>& names, bool areLabels) {
  for (std::size_t from = 1; from < names.size(); ++from) {
    for (std::size_t to = 0; to < std::min(from, firstFewOf(names).size()); ++to) {
      for (const bool swaps : {true, false})
        co_yield renamed(search, names[from], names[to], swaps, areLabels);
    }
  }
}

}  // namespace

std::span<const Var> namesLike(const CaseSpace& space, const Node& node) {
  if (node.kind() == Kind::ThrowNamed || node.kind() == Kind::CatchNamed)
    return firstFewOf(space.exceptions);
  if (node.kind() == Kind::Invocation) return firstFewOf(space.procedures);
  if (!hasVariable(node.kind())) return {};
  return firstFewOf(space.terms.isArray(node.var()) ? space.arraysOfTerms : space.variables);
}

Proposals renamings(ShrinkSearch& search) {
  const CaseSpace& space = search.space();
  if (space.given.empty()) co_return;
  co_yield renamingsAmong(search, space.variables, false);
  co_yield renamingsAmong(search, space.arraysOfTerms, false);
  co_yield renamingsAmong(search, space.exceptions, true);
  co_yield renamingsAmong(search, space.procedures, true);
}

}  // namespace impcheck
