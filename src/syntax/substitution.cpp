#include "syntax/substitution.hpp"

#include "syntax/traversal.hpp"

namespace impcheck {

TermId substitute(Terms& terms, TermId term, Var variable, TermId replacement) {
  return rebuild(terms, term, [&](TermId id, const Node& node) {
    const bool replaced = node.kind() == Kind::Var && node.var() == variable;
    return replaced ? replacement : reuseOrAdd(terms, id, node);
  });
}

TermId instantiate(Terms& terms, TermId pattern, std::span<const Metavariable> given,
                   std::span<const TermId> bindings) {
  const auto renamed = [&](Var variable) {
    for (std::size_t i = 0; i < given.size(); ++i) {
      if (given[i].name == variable && bindings[i] != noTerm) return terms[bindings[i]].var();
    }
    return variable;
  };
  return rebuild(terms, pattern, [&](TermId id, Node node) {
    if (node.kind() == Kind::Meta) {
      return bindings[node.metaIndex()] == noTerm ? id : bindings[node.metaIndex()];
    }
    if (hasVariable(node.kind())) node = node.withVar(renamed(node.var()));
    if (node.kind() == Kind::Subst) {
      return substitute(terms, node.first(), node.var(), node.second());
    }
    return reuseOrAdd(terms, id, node);
  });
}

}  // namespace impcheck
