#include "language/lowering/lowering.hpp"

#include "language/lowering/translation.hpp"

namespace impcheck {
namespace {

/// Adds `node`, whose children are lowered already, or else its meaning.
TermId addLowered(Terms& terms, const Node& node, TermId written) {
  if (isDerived(node.kind())) {
    return translationOf(node.kind()).meaning.instance(node, [&](const Node& part) {
      return addLowered(terms, part, written);
    });
  }
  const TermId term = terms.add(node);
  terms.noteOrigin(term, written);
  return term;
}

}  // namespace

TermId lower(Terms& terms, TermId term) {
  if (!terms.mayHaveDerivedForms()) return term;
  return rebuild(terms, term, [&](TermId id, const Node& node) {
    return terms[id] == node && !isDerived(node.kind()) ? id : addLowered(terms, node, id);
  });
}

TermId lowerTop(Terms& terms, TermId term) {
  const Node node = terms[term];
  return translationOf(node.kind()).meaning.instance(node, [&](const Node& part) {
    return terms.add(part);
  });
}

}  // namespace impcheck
