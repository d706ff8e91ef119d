#pragma once

#include <span>
#include <vector>

#include "language/terms/term.hpp"

// A list is a chain of nodes, each of which has the rest of the list as its last child. It ends in
// `Nil`, except that the parameters of a procedure end in its `Body`.

namespace impcheck {

/// The links of a list in order, for a range `for`. Each is a copy, so the arena may grow
/// meanwhile.
class Links {
 public:
  struct End {};
  struct Iterator {
    const Terms* terms;
    TermId link;

    Node operator*() const { return (*terms)[link]; }
    Iterator& operator++() {
      const Node& node = (*terms)[link];
      link = node.child(arity(node.kind()) - 1);
      return *this;
    }
    bool operator==(End /*end*/) const {
      return terms->kind(link) == Kind::Nil || terms->kind(link) == Kind::Body;
    }
  };

  Links(const Terms& terms, TermId list) : first_{&terms, list} {}
  Iterator begin() const { return first_; }
  static End end() { return {}; }
  std::vector<Node> all() const;

 private:
  Iterator first_;
};

/// Chains `links` in front of `rest`, whatever their last children were. `add` puts a node in the
/// arena.
template <class Add>
TermId listOf(std::span<const Node> links, TermId rest, Add add) {
  for (auto link = links.rbegin(); link != links.rend(); ++link) {
    Node node = *link;
    node.setChild(arity(node.kind()) - 1, rest);
    rest = add(node);
  }
  return rest;
}
/// A list of these links that ends in `Nil`.
TermId listOf(Terms& terms, std::span<const Node> links);

/// A `Declaration` for `listOf`.
Node declarationOf(Terms& terms, Var name, std::span<const Var> parameters, TermId body);
/// The command of a `Declaration`.
TermId bodyOf(const Terms& terms, const Node& declaration);
/// The `Declaration` with this name in a list of them; `noTerm` if there is none.
TermId findDeclaration(const Terms& terms, TermId declarations, Var name);
/// The `Declaration` that an `Invocation` calls, given the lists of them that are in scope,
/// innermost last. It is `noTerm` if the innermost of that name does not fit, or there is none.
TermId declarationCalledBy(const Terms& terms, const Node& invocation,
                           std::span<const TermId> declarations);
/// Whether an `Invocation` has one argument for each parameter of a `Declaration`.
bool fits(const Terms& terms, const Node& invocation, const Node& declaration);

}  // namespace impcheck
