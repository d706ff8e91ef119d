#include "proof/hoare/assignment.hpp"

#include <algorithm>

#include "language/terms/lists.hpp"
#include "language/terms/substitution.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/assertion_builder.hpp"
#include "proof/hoare/names_apart.hpp"

namespace impcheck {
namespace {

/// Nodes that one substitution may bring in. A subscript of a subscript doubles them.
constexpr std::size_t mostNodesBrought = 10'000;

/// Substitutes for all the targets of an assignment at once.
class TargetSubstitution {
 public:
  TargetSubstitution(Terms& terms, const Settings& settings, const Node& assignment)
      : terms_(terms),
        build_(terms, settings),
        targets_(targetsOf(terms, assignment)),
        mentioned_(freeVariables(terms, terms.add(assignment))) {}

  TermId run(TermId term) {
    const TermId result = into(term);
    return isTooLarge() ? noTerm : result;
  }

 private:
  bool isTooLarge() const { return brought_ > mostNodesBrought; }
  TermId counted(TermId term) {
    if (!isTooLarge()) brought_ += sizeOf(terms_, term);
    return term;
  }

  TermId into(TermId term) {
    Node node = terms_[term];
    if (isTooLarge()) return term;
    if (node.kind() == Kind::Var) {
      const auto last = std::find_if(targets_.rbegin(), targets_.rend(),
                                     [&](const Node& each) { return each.var() == node.var(); });
      return last == targets_.rend() ? term : counted(last->first());
    }
    const std::size_t count = arity(node.kind());
    for (std::size_t i = 0; i < count; ++i) {
      if (isBinder(node.kind()) && i + 1 == count && !openScope(node)) break;
      node.setChild(i, into(node.child(i)));
    }
    const TermId rebuilt = reuseOrAdd(terms_, term, node);
    return node.kind() == Kind::Cell ? cellAfter(rebuilt) : rebuilt;
  }

  /// Whether the scope of `binder` has a target in it. If so, the bound variable is renamed
  /// unless the assignment has nothing to do with it.
  bool openScope(Node& binder) {
    const TermId scope = binder.child(arity(binder.kind()) - 1);
    const VarSet free = freeVariables(terms_, scope);
    if (std::ranges::none_of(targets_, [&](const Node& target) {
          return target.var() != binder.var() && free.contains(target.var());
        }))
      return false;
    if (!mentioned_.contains(binder.var())) return true;
    VarSet taken = allVariables(terms_, scope);
    taken.add(mentioned_);
    binder = renameBinder(terms_, binder, freshName(terms_, terms_.name(binder.var()), taken));
    return true;
  }

  /// `cell` has its subscript substituted already.
  TermId cellAfter(TermId cell) {
    const Node access = terms_[cell];
    TermId value = cell;
    for (const Node& target : targets_) {
      if (target.var() != access.var()) continue;
      if (target.kind() != Kind::AssignCell) return cellOfNewArray(cell, target);
      // A subscript that is out of bounds for the assertion stays stuck there.
      const TermId index = access.first();
      const TermId stored =
          access.length() == target.length() ? target.second() : ifAdmitted(cell, target.second());
      value = counted(ifEqual(index, target.first(), stored, value));
    }
    return value;
  }

  TermId cellOfNewArray(TermId cell, const Node& assignment) {
    const Node access = terms_[cell];
    const Node array = terms_[assignment.first()];
    if (array.kind() == Kind::ArrayName) return terms_.add(access.withVar(array.var()));
    TermId value = array.kind() == Kind::ArrayOf ? array.second() : terms_.number(0);
    if (array.kind() == Kind::ArrayOf) {
      for (const Node entry : Links(terms_, array.first()))
        value = ifEqual(access.first(), entry.first(), entry.second(), value);
    }
    if (build_.mayGetStuck(access.first()))
      value =
          terms_.make(Kind::Add, value, terms_.make(Kind::Mul, terms_.number(0), access.first()));
    return counted(ifAdmitted(cell, value));
  }

  TermId ifAdmitted(TermId cell, TermId value) {
    const Node access = terms_[cell];
    const TermId admitted = build_.admits(access, access.first());
    return terms_.kind(admitted) == Kind::True ? value
                                               : terms_.make(Kind::Cond, admitted, value, cell);
  }

  TermId ifEqual(TermId index, TermId other, TermId then, TermId otherwise) {
    if (sameTerm(terms_, index, other)) return then;
    const auto isPlain = [&](TermId term) {
      return terms_.kind(term) == Kind::Num &&
             !(build_.settings().naturals && terms_.valueOf(terms_[term]).isNegative());
    };
    if (isPlain(index) && isPlain(other)) return otherwise;
    return terms_.make(Kind::Cond, terms_.make(Kind::Eq, index, other), then, otherwise);
  }

  Terms& terms_;
  AssertionBuilder build_;
  std::vector<Node> targets_;
  VarSet mentioned_;
  std::size_t brought_ = 0;
};

}  // namespace

bool isAssignment(Kind kind) {
  return kind == Kind::Assign || kind == Kind::AssignAll || kind == Kind::AssignCell ||
         kind == Kind::AssignArray || kind == Kind::NewArray;
}

std::vector<Node> targetsOf(const Terms& terms, const Node& assignment) {
  if (assignment.kind() != Kind::AssignAll) return {assignment};
  std::vector<Node> targets;
  for (const Node link : Links(terms, assignment.first())) targets.push_back(terms[link.first()]);
  return targets;
}

TermId beforeAssignment(Terms& terms, const Settings& settings, const Node& assignment,
                        TermId term) {
  return TargetSubstitution(terms, settings, assignment).run(term);
}

}  // namespace impcheck
