#include "testing/shrink/simpler_forms.hpp"

#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// Whether a node of the kind `own` has the name and the list that `other` needs. All lists have
/// one sort, but only those of arms, and those of calls, are each shared by two constructs.
bool canStandFor(const Construct& other, const Construct& own) {
  if (hasPart(other.kind, Sort::Part)) {
    return (own.kind == Kind::CallInto && other.kind == Kind::Call) ||
           (own.kind == Kind::GuardedDo && other.kind == Kind::GuardedIf);
  }
  return other.variable == VariableUse::None ||
         (other.variable == own.variable && !isIn(own.kind, Family::Array));
}

/// Earlier rows of the signature that have the parts of `node`, in the same order or swapped.
void addEarlierRows(const Node& node, std::vector<Node>& forms) {
  const Construct& own = constructOf(node.kind());
  for (const Construct& row : signature().first(rankOf(own.kind))) {
    if (row.sort != own.sort || row.arity != own.arity || row.arity == 0 || !canStandFor(row, own))
      continue;
    Node form(row.kind, hasName(row.kind) ? node.var() : Var{});
    for (std::size_t i = 0; i < row.arity; ++i) form.setChild(i, node.child(i));
    if (row.childSorts == own.childSorts) forms.push_back(form);
    if (row.arity == 2 && row.childSorts[0] == own.childSorts[1] &&
        row.childSorts[1] == own.childSorts[0])
      forms.emplace_back(row.kind, form.var(), node.second(), node.first());
  }
}

/// The commands of the core that a list of arms or assignments is nearest to.
void addWithoutList(Terms& terms, const Node& node, std::vector<Node>& forms) {
  const std::vector<Node> links = Links(terms, node.first()).all();
  if (node.kind() == Kind::AssignAll) {
    forms.emplace_back(Kind::Seq, links.front().first(), links.back().first());
    return;
  }
  for (const Node& arm : links) {
    if (node.kind() == Kind::GuardedDo) forms.emplace_back(Kind::While, arm.first(), arm.second());
    forms.emplace_back(Kind::If, arm.first(), arm.second(), terms.skip());
  }
}

TermId withoutLink(Terms& terms, TermId list, std::size_t place) {
  Node link = terms[list];
  if (link.kind() != Kind::Argument && link.kind() != Kind::Parameter) return list;
  const std::size_t rest = arity(link.kind()) - 1;
  if (place == 0) return link.child(rest);
  link.setChild(rest, withoutLink(terms, link.child(rest), place - 1));
  return terms.add(link);
}

}  // namespace

std::vector<TermId> simplerForms(const CaseSpace& space, Terms& terms, TermId term) {
  const Node node = terms[term];
  const Kind kind = node.kind();
  if (kind == Kind::Arm || kind == Kind::Assignment || kind == Kind::Declaration)
    return {node.child(arity(kind) - 1)};
  if (!isWider(kind)) return {};
  std::vector<Node> forms;
  addEarlierRows(node, forms);
  if (kind == Kind::AssignAll || kind == Kind::GuardedIf || kind == Kind::GuardedDo)
    addWithoutList(terms, node, forms);
  if (kind == Kind::AssignCell) {
    for (const Var variable : space.variables)
      forms.emplace_back(Kind::Assign, variable, node.second());
  }
  std::vector<TermId> made;
  for (const Node& form : forms) {
    if (space.constructs.has(form.kind())) made.push_back(terms.add(form));
  }
  return made;
}

TermId withoutParameter(Terms& terms, TermId command, Var procedure, std::size_t place) {
  return rebuild(terms, command, [&](TermId id, Node node) {
    const bool isOwn = node.kind() == Kind::Declaration || node.kind() == Kind::Invocation;
    if (isOwn && node.var() == procedure) node.setChild(0, withoutLink(terms, node.first(), place));
    return reuseOrAdd(terms, id, node);
  });
}

}  // namespace impcheck
