#include "language/terms/variables.hpp"

#include <algorithm>
#include <iterator>

#include "language/terms/traversal.hpp"

namespace impcheck {

VarSet::VarSet(std::vector<Var> members) : members_(std::move(members)) {
  std::sort(members_.begin(), members_.end());
  members_.erase(std::unique(members_.begin(), members_.end()), members_.end());
}

bool VarSet::contains(Var variable) const { return std::binary_search(begin(), end(), variable); }

bool VarSet::intersects(const VarSet& other) const {
  return std::any_of(begin(), end(), [&](Var variable) { return other.contains(variable); });
}

void VarSet::add(const VarSet& other) {
  std::vector<Var> merged;
  merged.reserve(size() + other.size());
  std::set_union(begin(), end(), other.begin(), other.end(), std::back_inserter(merged));
  members_ = std::move(merged);
}

namespace {

/// Collects the free variables that are used at least as strongly as `least`.
void collectFree(const Terms& terms, TermId term, VariableUse least, std::vector<Var>& bound,
                 std::vector<Var>& found) {
  const std::size_t outer = bound.size();
  for (;;) {
    const Node& node = terms[term];
    const std::size_t count = arity(node.kind());
    for (std::size_t i = 0; i + 1 < count; ++i)
      collectFree(terms, node.child(i), least, bound, found);
    if (isBinder(node.kind())) {
      bound.push_back(node.var());
    } else if (variableUseOf(node.kind()) >= least &&
               std::find(bound.begin(), bound.end(), node.var()) == bound.end()) {
      found.push_back(node.var());
    }
    if (count == 0) break;
    term = node.child(count - 1);
  }
  bound.resize(outer);
}

}  // namespace

VarSet freeVariables(const Terms& terms, TermId term) {
  std::vector<Var> bound;
  std::vector<Var> found;
  collectFree(terms, term, VariableUse::Reads, bound, found);
  return VarSet(std::move(found));
}

VarSet allVariables(const Terms& terms, TermId term) {
  std::vector<Var> found;
  forEachNode(terms, term, [&](TermId, const Node& node) {
    if (hasVariable(node.kind())) found.push_back(node.var());
  });
  return VarSet(std::move(found));
}

VarSet modifiedVariables(const Terms& terms, TermId term) {
  std::vector<Var> bound;
  std::vector<Var> found;
  collectFree(terms, term, VariableUse::Writes, bound, found);
  return VarSet(std::move(found));
}

Var freshVariable(Terms& terms, std::string name, const VarSet& taken) {
  while (taken.contains(terms.intern(name)) || terms.isArray(terms.intern(name))) name += '\'';
  return terms.intern(name);
}

std::vector<Var> sortedByName(const Terms& terms, const VarSet& variables) {
  std::vector<Var> sorted = variables.list();
  std::sort(sorted.begin(), sorted.end(),
            [&](Var a, Var b) { return terms.name(a) < terms.name(b); });
  return sorted;
}

}  // namespace impcheck
