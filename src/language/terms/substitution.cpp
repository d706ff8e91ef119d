#include "language/terms/substitution.hpp"

#include <optional>
#include <vector>

#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"

namespace impcheck {

namespace {

/// One substitution. It serves every binder, since all have their last child as their scope.
class Substitution {
 public:
  Substitution(Terms& terms, Var variable, TermId replacement)
      : terms_(terms), variable_(variable), replacement_(replacement) {}

  TermId into(TermId term) {
    Node node = terms_[term];
    if (node.kind() == Kind::Var) return node.var() == variable_ ? replacement_ : term;
    const bool isTarget = hasVariable(node.kind()) && !isBinder(node.kind());
    const Node other = terms_[replacement_];
    if (isTarget && node.var() == variable_ &&
        (other.kind() == Kind::Var || other.kind() == Kind::ArrayName))
      node = node.withVar(other.var());
    const std::size_t count = arity(node.kind());
    for (std::size_t i = 0; i < count; ++i) {
      if (isBinder(node.kind()) && i + 1 == count && !openScope(node)) break;
      const bool isParameter = node.kind() == Kind::Parameter;
      if (isParameter) parameters_.push_back(node.var());
      node.setChild(i, into(node.child(i)));
      if (isParameter) parameters_.pop_back();
    }
    return reuseOrAdd(terms_, term, node);
  }

 private:
  /// Whether the substitution goes on in the scope of `binder`, whose variable is first renamed
  /// if it would capture one of the replacement.
  bool openScope(Node& binder) {
    if (binder.var() == variable_) return false;
    if (!brought_) brought_ = freeVariables(terms_, replacement_);
    if (!brought_->contains(binder.var())) return true;
    const TermId scope = binder.child(arity(binder.kind()) - 1);
    if (!freeVariables(terms_, scope).contains(variable_)) return false;
    VarSet taken = allVariables(terms_, scope);
    taken.add(*brought_);
    taken.add(VarSet(parameters_));
    binder = renameBinder(terms_, binder, freshLike(binder.var(), taken));
    return true;
  }

  /// No name of an arena is both an array and a number, so an array cannot take just any name.
  Var freshLike(Var old, const VarSet& taken) {
    std::string name = terms_.name(old);
    if (!terms_.isArray(old)) return freshVariable(terms_, name, taken);
    const auto isUnfit = [&](Var known) { return taken.contains(known) || !terms_.isArray(known); };
    while (terms_.knows(name) && isUnfit(terms_.intern(name))) name += '\'';
    return terms_.intern(name);
  }

  Terms& terms_;
  Var variable_;
  TermId replacement_;
  std::optional<VarSet> brought_;  ///< the free variables of the replacement
  /// The parameters around the term in hand. One procedure cannot have two of the same name.
  std::vector<Var> parameters_;
};

}  // namespace

TermId substitute(Terms& terms, TermId term, Var variable, TermId replacement) {
  return Substitution(terms, variable, replacement).into(term);
}

Node renameBinder(Terms& terms, Node binder, Var name) {
  const std::size_t scope = arity(binder.kind()) - 1;
  if (terms.isArray(binder.var())) terms.markArray(name);
  binder.setChild(scope,
                  substitute(terms, binder.child(scope), binder.var(), terms.variable(name)));
  return binder.withVar(name);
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
