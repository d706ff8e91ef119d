#include "language/lowering/scopes.hpp"

#include <algorithm>

#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"

namespace impcheck {
namespace {

class ScopeRenaming {
 public:
  ScopeRenaming(Terms& terms, TermId command, bool renamesVariables)
      : terms_(terms), renamesVariables_(renamesVariables) {
    std::vector<Var> names;
    forEachNode(terms, command, [&](TermId, const Node& node) {
      if (hasName(node.kind())) names.push_back(node.var());
    });
    taken_ = VarSet(std::move(names));
  }

  TermId of(TermId term) {
    Node node = terms_[term];
    const Kind kind = node.kind();
    if (kind == Kind::Seq) return sequence(term);
    if (kind == Kind::Procedures) return procedures(term, node);
    const bool bindsInState = kind == Kind::Local || kind == Kind::Parameter;
    const Var written = node.var();
    if (kind == Kind::Invocation || kind == Kind::Declaration) {
      node = node.withVar(imageIn(procedures_, written));
    } else if (bindsInState && neededByProcedures_.contains(written) &&
               contains(terms_, term, Kind::Invocation)) {
      node = node.withVar(fresh(written));
    } else if (hasVariable(kind) && !isBinder(kind)) {
      node = node.withVar(imageIn(variables_, written));
    }
    for (std::size_t i = 0; i < arity(kind); ++i) {
      const bool isScope = isBinder(kind) && i + 1 == arity(kind);
      if (isScope) variables_.emplace_back(written, node.var());
      node.setChild(i, of(node.child(i)));
      if (isScope) variables_.pop_back();
    }
    return changed(term, node);
  }

 private:
  /// Written names with their new ones, innermost last.
  using Renaming = std::vector<std::pair<Var, Var>>;

  static Var imageIn(const Renaming& renaming, Var name) {
    const auto found = std::find_if(renaming.rbegin(), renaming.rend(),
                                    [&](const auto& pair) { return pair.first == name; });
    return found == renaming.rend() ? name : found->second;
  }

  Var fresh(Var like) {
    std::string spelling = terms_.name(like);
    for (;;) {
      spelling += '\'';
      const bool isNew = !terms_.knows(spelling);
      const Var name = terms_.intern(spelling);
      if (isNew && terms_.isArray(like)) terms_.markArray(name);
      if (taken_.contains(name) || terms_.isArray(name) != terms_.isArray(like)) continue;
      taken_.add(VarSet({name}));
      return name;
    }
  }

  TermId changed(TermId old, const Node& node) {
    const TermId term = reuseOrAdd(terms_, old, node);
    if (term != old) terms_.noteOrigin(term, terms_.originOf(old));
    return term;
  }

  TermId sequence(TermId command) {
    std::vector<std::pair<TermId, TermId>> spine;
    for (; terms_.kind(command) == Kind::Seq; command = terms_[command].second())
      spine.emplace_back(command, of(terms_[command].first()));
    TermId rest = of(command);
    for (auto link = spine.rbegin(); link != spine.rend(); ++link)
      rest = changed(link->first, Node(Kind::Seq, link->second, rest));
    return rest;
  }

  TermId procedures(TermId term, const Node& node) {
    const std::size_t outerProcedures = procedures_.size();
    const VarSet outerNeeds = neededByProcedures_;
    for (const Node declaration : Links(terms_, node.first())) {
      const Var name = declaration.var();
      const bool hides =
          std::ranges::any_of(procedures_, [&](const auto& pair) { return pair.first == name; });
      procedures_.emplace_back(name, hides ? fresh(name) : name);
    }
    if (renamesVariables_) {
      std::vector<Var> needed = freeVariables(terms_, node.first()).list();
      for (Var& variable : needed) variable = imageIn(variables_, variable);
      neededByProcedures_.add(VarSet(std::move(needed)));
    }
    const TermId declarations = of(node.first());
    const TermId renamed = changed(term, Node(Kind::Procedures, declarations, of(node.second())));
    procedures_.resize(outerProcedures);
    neededByProcedures_ = outerNeeds;
    return renamed;
  }

  Terms& terms_;
  bool renamesVariables_;
  VarSet taken_;
  Renaming variables_;
  Renaming procedures_;
  /// The free variables of the procedures that can be called from here, by their new names.
  VarSet neededByProcedures_;
};

}  // namespace

TermId withScopesApart(Terms& terms, TermId command, Scoping scope) {
  if (scope == Scoping::Dynamic || !terms.mayNeedLowering() ||
      !contains(terms, command, Kind::Procedures))
    return command;
  return ScopeRenaming(terms, command, scope == Scoping::Static).of(command);
}

}  // namespace impcheck
