#include "proof/hoare/names_apart.hpp"

#include <algorithm>
#include <set>
#include <utility>
#include <vector>

#include "language/terms/lists.hpp"
#include "language/terms/substitution.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

class NameSeparation {
 public:
  NameSeparation(Terms& terms, TermId command, const VarSet& outside)
      : terms_(terms), taken_(outside), alive_(outside.begin(), outside.end()) {
    for (const Var variable : freeVariables(terms, command)) alive_.insert(variable);
    std::vector<Var> names;
    forEachNode(terms, command, [&](TermId, const Node& node) {
      if (hasName(node.kind())) names.push_back(node.var());
    });
    taken_.add(VarSet(std::move(names)));
  }

  TermId of(TermId term) {
    Node node = terms_[term];
    const Kind kind = node.kind();
    if (sortOf(kind) != Sort::Com && sortOf(kind) != Sort::Part) return term;
    if (kind == Kind::Seq) {
      std::vector<TermId> parts = commandsOf(terms_, term);
      for (TermId& part : parts) part = of(part);
      return sequenceOf(terms_, parts);
    }
    const std::size_t outerProcedures = procedures_.size();
    if (kind == Kind::Procedures) declare(node.first());
    if (kind == Kind::Invocation || kind == Kind::Declaration)
      node = node.withVar(meant(node.var()));
    if (isBinder(kind) && !alive_.insert(node.var()).second) {
      const Var written = node.var();
      node = renameBinder(terms_, node, fresh(written));
      writtenNames[node.var()] = written;
      alive_.insert(node.var());
    }
    const bool outer = std::exchange(inProcedure_, inProcedure_ || kind == Kind::Declaration);
    for (std::size_t i = 0; i < arity(kind); ++i) node.setChild(i, of(node.child(i)));
    inProcedure_ = outer;
    // The locals of a procedure come alive again wherever it is called.
    if (isBinder(kind) && !inProcedure_) alive_.erase(node.var());
    procedures_.resize(outerProcedures);
    return reuseOrAdd(terms_, term, node);
  }

  std::map<Var, Var> writtenNames;

 private:
  Var fresh(Var like) {
    const Var name = freshName(terms_, terms_.name(like), taken_, terms_.isArray(like));
    taken_.add(VarSet({name}));
    return name;
  }

  void declare(TermId declarations) {
    for (const Node declaration : Links(terms_, declarations)) {
      const Var name = declaration.var();
      procedures_.emplace_back(name, declared_.insert(name).second ? name : fresh(name));
    }
  }

  Var meant(Var procedure) const {
    const auto found = std::find_if(procedures_.rbegin(), procedures_.rend(),
                                    [&](const auto& pair) { return pair.first == procedure; });
    return found == procedures_.rend() ? procedure : found->second;
  }

  Terms& terms_;
  VarSet taken_;
  std::set<Var> alive_;
  std::set<Var> declared_;
  /// The written and new names of the procedures in scope, innermost last.
  std::vector<std::pair<Var, Var>> procedures_;
  bool inProcedure_ = false;
};

}  // namespace

Var freshName(Terms& terms, std::string name, const VarSet& taken, bool isArray) {
  for (;; name += '\'') {
    const bool isNew = !terms.knows(name);
    const Var variable = terms.intern(name);
    if (isNew && isArray) terms.markArray(variable);
    if (!taken.contains(variable) && terms.isArray(variable) == isArray) return variable;
  }
}

NamesApart withNamesApart(Terms& terms, TermId command, const VarSet& outside) {
  if (!contains(terms, command, Family::Local)) return {command, {}};
  NameSeparation separation(terms, command, outside);
  const TermId renamed = separation.of(command);
  return {renamed, std::move(separation.writtenNames)};
}

TermId bindingOf(Terms& terms, Var variable, TermId value) {
  const bool isArray = terms.sortOf(value) == Sort::Array;
  return terms.add(Node(isArray ? Kind::AssignArray : Kind::Assign, variable, value));
}

}  // namespace impcheck
