#include "language/lowering/lowering.hpp"

#include "language/lowering/translation.hpp"

namespace impcheck {
namespace {

/// The meaning of a derived node. `add` puts a node in the arena.
template <class Add>
TermId meaningOf(Terms& terms, Node node, const Settings& settings, Add add) {
  std::vector<Node> locals;
  if (evaluatesOnce(terms, node, settings)) {
    for (const Hole& hole : constructOf(node.kind()).holes()) {
      if (hole.sort != Sort::Aexp) continue;
      const Var kept = terms.privateName(std::string(hole.name) + "_value");
      locals.emplace_back(Kind::Local, kept, node.child(hole.child));
      node.setChild(hole.child, add(Node(Kind::Var, kept)));
    }
  }
  TermId meaning = translationOf(node.kind()).meaning.instance(node, add);
  for (auto local = locals.rbegin(); local != locals.rend(); ++local) {
    local->setChild(1, meaning);
    meaning = add(*local);
  }
  return meaning;
}

/// Adds `node`, whose children are lowered already, or else its meaning.
TermId addLowered(Terms& terms, const Node& node, TermId written, const Settings& settings) {
  if (isDerived(node.kind())) {
    return meaningOf(terms, node, settings,
                     [&](const Node& part) { return addLowered(terms, part, written, settings); });
  }
  const TermId term = terms.add(node);
  terms.noteOrigin(term, written);
  return term;
}

}  // namespace

bool evaluatesOnce(const Terms& terms, const Node& derived, const Settings& settings) {
  const Construct& row = constructOf(derived.kind());
  if (row.onceUnder == nullptr || !(settings.*row.onceUnder)) return false;
  return std::ranges::any_of(row.holes(), [&](const Hole& hole) {
    return hole.sort == Sort::Aexp && hole.child > 0 &&
           terms.kind(derived.child(hole.child)) != Kind::Num;
  });
}

TermId lower(Terms& terms, TermId term, const Settings& settings) {
  if (!terms.mayNeedLowering()) return term;
  return rebuild(terms, term, [&](TermId id, const Node& node) {
    return terms[id] == node && !isDerived(node.kind()) ? id
                                                        : addLowered(terms, node, id, settings);
  });
}

TermId lowerTop(Terms& terms, TermId term, const Settings& settings) {
  return meaningOf(terms, terms[term], settings, [&](const Node& part) { return terms.add(part); });
}

}  // namespace impcheck
