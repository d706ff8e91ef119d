#pragma once

#include <vector>

#include "language/terms/term.hpp"

namespace impcheck {

/// Calls `visit(id, node)` on every node of `term`, parents first and from left to right.
/// Like everything here, it uses no call stack for a long sequence.
template <class Visit>
void forEachNode(const Terms& terms, TermId term, Visit&& visit) {
  for (;;) {
    const Node node = terms[term];
    visit(term, node);
    const std::size_t count = arity(node.kind());
    if (count == 0) return;
    for (std::size_t i = 0; i + 1 < count; ++i) forEachNode(terms, node.child(i), visit);
    term = node.child(count - 1);
  }
}

/// Maps `term` bottom-up. `build(id, node)` gets each node of `terms` with its children already
/// mapped, and gives the id of its image.
template <class Build>
TermId rebuild(const Terms& terms, TermId term, Build&& build) {
  Node node = terms[term];
  if (node.kind() != Kind::Seq || terms.kind(node.second()) != Kind::Seq) {
    for (std::size_t i = 0; i < arity(node.kind()); ++i) {
      node.setChild(i, rebuild(terms, node.child(i), build));
    }
    return build(term, node);
  }
  std::vector<std::pair<TermId, TermId>> spine;
  for (; terms.kind(term) == Kind::Seq; term = terms[term].second()) {
    spine.emplace_back(term, rebuild(terms, terms[term].first(), build));
  }
  TermId rest = rebuild(terms, term, build);
  for (auto link = spine.rbegin(); link != spine.rend(); ++link) {
    rest = build(link->first, Node(Kind::Seq, link->second, rest));
  }
  return rest;
}

/// `id` if `node` is still what it holds, and otherwise a new node.
inline TermId reuseOrAdd(Terms& terms, TermId id, const Node& node) {
  return terms[id] == node ? id : terms.add(node);
}

/// The number of nodes. `x := a` counts one more than `a`.
std::size_t sizeOf(const Terms& terms, TermId term);
bool contains(const Terms& terms, TermId term, Kind kind);
/// Whether `term` has a construct from one of these families.
bool contains(const Terms& terms, TermId term, Family family);
/// Whether `term` has a `[]`, `par`, `havoc` or guarded command, and so may have several outcomes.
inline bool isNondeterministic(const Terms& terms, TermId term) {
  return contains(terms, term, Family::Alternatives);
}
/// Whether `term` has a `let`, a `fun` or an application.
inline bool hasFunctionForms(const Terms& terms, TermId term) {
  return contains(terms, term, Family::Function);
}
bool sameTerm(const Terms& terms, TermId left, TermId right);
/// Whether two expressions differ at most in the names of bound variables. Free variables of
/// different arenas are matched by name.
bool sameUpToRenaming(const Terms& leftTerms, TermId left, const Terms& rightTerms, TermId right);
/// Copies `term` into another arena. Variables are matched by name.
TermId copyTerm(const Terms& from, TermId term, Terms& into);

/// The commands of a sequence that nests to the right; any other command alone.
std::vector<TermId> commandsOf(const Terms& terms, TermId command);
/// The reverse of `commandsOf`; `skip` if there are none.
TermId sequenceOf(Terms& terms, const std::vector<TermId>& commands);
/// The loops of `term`, in the order in which they start.
std::vector<TermId> loopsOf(const Terms& terms, TermId term);

/// The operands of nested `and`s, from left to right.
std::vector<TermId> conjunctsOf(const Terms& terms, TermId condition);

}  // namespace impcheck
