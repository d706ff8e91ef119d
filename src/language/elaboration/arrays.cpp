#include "language/elaboration/arrays.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "language/elaboration/rewriting.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// Names and parameter positions, joined wherever a value goes from one to the other.
class ArrayFlow {
 public:
  ArrayFlow(Terms& terms, std::span<const TermId> roots) : terms_(terms) {
    for (const TermId root : roots)
      forEachNode(terms, root, [&](TermId, const Node& node) { note(node); });
    while (!pending_.empty()) {
      const Holder holder = pending_.back();
      pending_.pop_back();
      if (!arrays_.insert(holder).second) continue;
      if (holder.second == 0) terms.markArray(holder.first);
      pending_.insert(pending_.end(), links_[holder].begin(), links_[holder].end());
    }
  }

  /// `position` counts from 1.
  bool takesArray(Var procedure, std::size_t position) const {
    return arrays_.contains({procedure, position});
  }

 private:
  /// A variable with 0, or a procedure with the position of a parameter.
  using Holder = std::pair<Var, std::size_t>;

  void join(Holder holder, Var variable) {
    links_[holder].emplace_back(variable, 0);
    links_[{variable, 0}].push_back(holder);
    if (terms_.isArray(variable)) pending_.emplace_back(variable, 0);
  }

  void fill(Holder holder, TermId value) {
    const Node& node = terms_[value];
    if (node.kind() == Kind::Var || node.kind() == Kind::ArrayName) join(holder, node.var());
    if (node.kind() == Kind::ArrayOf || (holder.second == 0 && terms_.isArray(holder.first)))
      pending_.push_back(holder);
  }

  void note(const Node& node) {
    const Kind kind = node.kind();
    if (kind == Kind::Assign || kind == Kind::AssignArray || kind == Kind::Local)
      fill({node.var(), 0}, node.first());
    if (kind != Kind::Invocation && kind != Kind::Declaration) return;
    std::size_t position = 0;
    for (const Node link : Links(terms_, node.first())) {
      if (kind == Kind::Invocation) fill({node.var(), ++position}, link.first());
      if (kind == Kind::Declaration) join({node.var(), ++position}, link.var());
    }
  }

  Terms& terms_;
  std::map<Holder, std::vector<Holder>> links_;
  std::vector<Holder> pending_;
  std::set<Holder> arrays_;
};

class ArraySettler {
 public:
  ArraySettler(TermBuilder& builder, TermId root)
      : builder_(builder), terms_(builder.terms()), flow_(terms_, {&root, 1}) {}

  TermId of(TermId term) {
    Node node = terms_[term];
    const Kind kind = node.kind();
    if (kind == Kind::Invocation) return invocation(term);
    if (kind == Kind::Assignment && terms_.kind(node.first()) == Kind::Assign)
      requireNumber(node.first());
    if (kind == Kind::Assert || kind == Kind::Annotated) return annotation(term);
    if (!hasVariable(kind) || !terms_.isArray(node.var())) return parts(term);
    if (std::ranges::count(builder_.context().given, node.var(), &Metavariable::name) > 0) {
      builder_.reader().fail(
          builder_.tokenOf(term),
          quoted(terms_.name(node.var())) + " is a metavariable, and none stands for an array");
    }
    if (kind == Kind::Assign || kind == Kind::AssignArray)
      return builder_.replace(term,
                              Node(Kind::AssignArray, node.var(), array(node.first(), node.var())));
    if (kind == Kind::Local || kind == Kind::Parameter) {
      if (kind == Kind::Local) node.setChild(0, array(node.first(), node.var()));
      const std::optional<std::uint32_t> outer = std::exchange(lengths_[node.var()], std::nullopt);
      node.setChild(arity(kind) - 1, of(node.child(arity(kind) - 1)));
      lengths_[node.var()] = outer;
      return builder_.replace(term, node);
    }
    if (!isIn(kind, Family::Array)) requireNumber(term);
    if (kind == Kind::NewArray) {
      lengths_[node.var()] =
          static_cast<std::uint32_t>(terms_.valueOf(terms_[node.first()]).smallValue());
      return term;
    }
    const TermId settled = parts(term);
    const std::optional<std::uint32_t> length = lengths_[node.var()];
    if (!length || inAssertion_ || kind == Kind::ArrayName) return settled;
    return builder_.replace(settled, terms_[settled].withLength(*length));
  }

 private:
  TermId parts(TermId term) {
    return withChildren(builder_, term, [&](TermId part) { return of(part); });
  }

  void requireNumber(TermId term) const {
    const Var name = terms_[term].var();
    if (terms_.isArray(name)) builder_.refuseArray(name, builder_.tokenOf(term));
  }

  /// An assertion may speak of any cell.
  TermId annotation(TermId term) {
    return withChildren(builder_, term, [&](TermId part) {
      const bool outer = std::exchange(inAssertion_, terms_.sortOf(part) != Sort::Com);
      const TermId settled = of(part);
      inAssertion_ = outer;
      return settled;
    });
  }

  /// `value` as the whole array that `name` is given.
  TermId array(TermId value, Var name) {
    const Node node = terms_[value];
    if (terms_.sortOf(value) == Sort::Array) return of(value);
    if (node.kind() == Kind::Var)
      return of(builder_.replace(value, node.withKind(Kind::ArrayName)));
    if (!builder_.isBlank(value)) {
      builder_.reader().fail(
          builder_.tokenOf(value),
          fmt::format("expected an array for {}, but this is a number", quoted(terms_.name(name))));
    }
    return builder_.invent(Node(Kind::ArrayOf, terms_.nil(), value), builder_.tokenOf(value));
  }

  TermId invocation(TermId term) {
    const Node node = terms_[term];
    std::vector<Node> arguments = Links(terms_, node.first()).all();
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      const TermId value = arguments[i].first();
      arguments[i].setChild(
          0, flow_.takesArray(node.var(), i + 1) ? array(value, node.var()) : of(value));
    }
    return builder_.replace(term, Node(Kind::Invocation, node.var(), listOf(terms_, arguments)));
  }

  TermBuilder& builder_;
  Terms& terms_;
  ArrayFlow flow_;
  /// From the last declaration of each array so far.
  std::map<Var, std::optional<std::uint32_t>> lengths_;
  bool inAssertion_ = false;
};

}  // namespace

void inferArrays(Terms& terms, std::span<const TermId> roots) {
  const ArrayFlow flow(terms, roots);
}

TermId settleArrays(TermBuilder& builder, TermId term) {
  const Terms& terms = builder.terms();
  bool hasArrays = false;
  forEachNode(terms, term, [&](TermId, const Node& node) {
    hasArrays = hasArrays || node.kind() == Kind::ArrayOf ||
                (hasVariable(node.kind()) && terms.isArray(node.var()));
  });
  return hasArrays ? ArraySettler(builder, term).of(term) : term;
}

}  // namespace impcheck
