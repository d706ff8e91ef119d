#include "testing/space/well_formed.hpp"

#include <optional>

#include "language/terms/lists.hpp"

namespace impcheck {
namespace {

void survey(const Terms& terms, TermId term, Surroundings here,
            std::vector<std::optional<Surroundings>>& found) {
  for (;;) {
    const Node& node = terms[term];
    if (node.kind() == Kind::Meta) {
      const Surroundings before = found.at(node.metaIndex()).value_or(here);
      found[node.metaIndex()] = {before.mayJump && here.mayJump,
                                 before.mayReturn && here.mayReturn};
    }
    const std::size_t count = arity(node.kind());
    if (count == 0) return;
    here = here.inside(node.kind());
    for (std::size_t i = 0; i + 1 < count; ++i) survey(terms, node.child(i), here, found);
    term = node.child(count - 1);
  }
}

class FormCheck {
 public:
  explicit FormCheck(const Terms& terms) : terms_(terms) {}

  bool passes(TermId term, Surroundings here) {
    for (; terms_.kind(term) == Kind::Seq; term = terms_[term].second()) {
      if (!passes(terms_[term].first(), here)) return false;
    }
    const Node& node = terms_[term];
    if (!isRight(node, here)) return false;
    const bool declares = node.kind() == Kind::Procedures;
    if (declares) declarations_.push_back(node.first());
    for (std::size_t i = 0; i < arity(node.kind()); ++i) {
      if (!passes(node.child(i), here.inside(node.kind()))) return false;
    }
    if (declares) declarations_.pop_back();
    return true;
  }

 private:
  bool isRight(const Node& node, Surroundings here) const {
    const Kind kind = node.kind();
    if (hasVariable(kind) && kind != Kind::Parameter) {
      const bool takesArray = isIn(kind, Family::Array) ||
                              (kind == Kind::Local && terms_.sortOf(node.first()) == Sort::Array);
      if (terms_.isArray(node.var()) != takesArray) return false;
    }
    if (kind == Kind::Entry || kind == Kind::NewArray)
      return terms_.kind(node.first()) == Kind::Num;
    if (kind == Kind::Break || kind == Kind::Continue) return here.mayJump;
    if (kind == Kind::Return) return here.mayReturn;
    if (kind == Kind::Invocation) return declarationCalledBy(terms_, node, declarations_) != noTerm;
    if (kind == Kind::AssignAll) return assignsSeveral(node.first());
    if (kind == Kind::GuardedIf || kind == Kind::GuardedDo || kind == Kind::Procedures)
      return terms_.kind(node.first()) != Kind::Nil;
    if (kind != Kind::Declaration && kind != Kind::Parameter) return true;
    for (const Node later : Links(terms_, node.child(arity(kind) - 1))) {
      if (later.var() == node.var()) return false;
    }
    return true;
  }

  bool assignsSeveral(TermId list) const {
    std::size_t targets = 0;
    std::vector<Var> numbers;
    for (const Node link : Links(terms_, list)) {
      const Node& assignment = terms_[link.first()];
      ++targets;
      if (assignment.kind() == Kind::AssignCell) continue;
      if (assignment.kind() != Kind::Assign) return false;
      numbers.push_back(assignment.var());
    }
    return targets >= 2 && VarSet(numbers).size() == numbers.size();
  }

  const Terms& terms_;
  std::vector<TermId> declarations_;
};

}  // namespace

std::vector<Surroundings> surroundingsIn(const Claim& claim) {
  std::vector<std::optional<Surroundings>> found(claim.given.size());
  std::vector<Statement> statements = claim.suppose;
  statements.push_back(claim.statement);
  for (const Statement& statement : statements) {
    for (const TermId side : statement.sides()) survey(claim.terms, side, {}, found);
  }
  std::vector<Surroundings> all;
  all.reserve(found.size());
  for (const std::optional<Surroundings>& each : found)
    all.push_back(each.value_or(Surroundings()));
  return all;
}

bool isWellFormed(const Terms& terms, TermId term, Surroundings surroundings) {
  return FormCheck(terms).passes(term, surroundings);
}

}  // namespace impcheck
