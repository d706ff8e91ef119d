#include "language/terms/traversal.hpp"

#include <algorithm>

namespace impcheck {
namespace {

bool haveSameLength(const Node& a, const Node& b) {
  return !isIn(a.kind(), Family::Array) || a.length() == b.length();
}

/// Walks two terms in step, with the pairs of variables that their binders have bound.
class RenamingMatch {
 public:
  RenamingMatch(const Terms& left, const Terms& right) : left_(left), right_(right) {}

  bool matches(TermId left, TermId right) {
    const Node& a = left_[left];
    const Node& b = right_[right];
    if (a.kind() != b.kind()) return false;
    if (a.kind() == Kind::Num) return left_.valueOf(a) == right_.valueOf(b);
    if (hasVariable(a.kind()) && !isBinder(a.kind()) && !correspond(a.var(), b.var())) return false;
    if (variableUseOf(a.kind()) == VariableUse::Labels &&
        left_.name(a.var()) != right_.name(b.var()))
      return false;
    if (!haveSameLength(a, b)) return false;
    if (a.kind() == Kind::Meta) return a == b && bound_.empty();  // an instance may be captured
    const std::size_t count = arity(a.kind());
    for (std::size_t i = 0; i < count; ++i) {
      const bool isScope = isBinder(a.kind()) && i + 1 == count;
      if (isScope) bound_.emplace_back(a.var(), b.var());
      if (!matches(a.child(i), b.child(i))) return false;
      if (isScope) bound_.pop_back();
    }
    return true;
  }

 private:
  bool correspond(Var a, Var b) const {
    const auto binder = std::find_if(bound_.rbegin(), bound_.rend(), [&](const auto& pair) {
      return pair.first == a || pair.second == b;
    });
    if (binder != bound_.rend()) return *binder == std::pair(a, b);
    return &left_ == &right_ ? a == b : left_.name(a) == right_.name(b);
  }

  const Terms& left_;
  const Terms& right_;
  std::vector<std::pair<Var, Var>> bound_;
};

template <class Test>
bool containsIf(const Terms& terms, TermId term, Test test) {
  bool found = false;
  forEachNode(terms, term, [&](TermId, const Node& node) { found = found || test(node.kind()); });
  return found;
}

}  // namespace

std::size_t sizeOf(const Terms& terms, TermId term) {
  std::size_t size = 0;
  forEachNode(terms, term, [&](TermId, const Node&) { ++size; });
  return size;
}

bool contains(const Terms& terms, TermId term, Kind kind) {
  return containsIf(terms, term, [&](Kind other) { return other == kind; });
}

bool contains(const Terms& terms, TermId term, Family family) {
  return containsIf(terms, term, [&](Kind kind) { return isIn(kind, family); });
}

bool sameUpToRenaming(const Terms& leftTerms, TermId left, const Terms& rightTerms, TermId right) {
  return RenamingMatch(leftTerms, rightTerms).matches(left, right);
}

bool sameTerm(const Terms& terms, TermId left, TermId right) {
  while (left != right) {
    const Node& a = terms[left];
    const Node& b = terms[right];
    if (a.kind() != b.kind() || (hasName(a.kind()) && a.var() != b.var()) || !haveSameLength(a, b))
      return false;
    if (a.kind() == Kind::Num) return terms.valueOf(a) == terms.valueOf(b);
    const std::size_t count = arity(a.kind());
    if (count == 0) return a == b;
    for (std::size_t i = 0; i + 1 < count; ++i) {
      if (!sameTerm(terms, a.child(i), b.child(i))) return false;
    }
    left = a.child(count - 1);
    right = b.child(count - 1);
  }
  return true;
}

TermId copyTerm(const Terms& from, TermId term, Terms& into) {
  return rebuild(from, term, [&](TermId, const Node& node) {
    if (node.kind() == Kind::Num) return into.number(from.valueOf(node));
    if (!hasName(node.kind()) && node.kind() != Kind::Meta) return into.add(node);
    const Var name = into.intern(from.name(node.var()));
    if (hasVariable(node.kind()) && from.isArray(node.var())) into.markArray(name);
    return into.add(node.withVar(name));
  });
}

std::vector<TermId> commandsOf(const Terms& terms, TermId command) {
  std::vector<TermId> commands;
  for (; terms.kind(command) == Kind::Seq; command = terms[command].second()) {
    commands.push_back(terms[command].first());
  }
  commands.push_back(command);
  return commands;
}

TermId sequenceOf(Terms& terms, const std::vector<TermId>& commands) {
  if (commands.empty()) return terms.skip();
  TermId rest = commands.back();
  for (std::size_t i = commands.size() - 1; i-- > 0;) rest = terms.seq(commands[i], rest);
  return rest;
}

std::vector<TermId> loopsOf(const Terms& terms, TermId term) {
  std::vector<TermId> loops;
  forEachNode(terms, term, [&](TermId id, const Node& node) {
    if (isLoop(node.kind())) loops.push_back(id);
  });
  return loops;
}

std::vector<TermId> conjunctsOf(const Terms& terms, TermId condition) {
  std::vector<TermId> conjuncts;
  std::vector<TermId> pending{condition};
  while (!pending.empty()) {
    const TermId next = pending.back();
    pending.pop_back();
    if (terms.kind(next) == Kind::And) {
      pending.push_back(terms[next].second());
      pending.push_back(terms[next].first());
    } else {
      conjuncts.push_back(next);
    }
  }
  return conjuncts;
}

}  // namespace impcheck
