#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "language/terms/traversal.hpp"

namespace impcheck {

/// A term over the holes of a derived form, read from its row in the signature.
class Template {
 public:
  /// Throws `std::logic_error` if `text` cannot be read, or names a variable of its own.
  Template(const Construct& row, std::string_view text);

  const Terms& terms() const { return terms_; }
  TermId root() const { return root_; }

  /// The template with the parts of `written` in its holes. `add` puts a node in their arena.
  template <class Add>
  TermId instance(const Node& written, Add add) const {
    return instance(root_, written, add);
  }
  template <class Add>
  TermId instance(TermId part, const Node& written, Add add) const {
    return instanceBy(
        written, [&](TermId, const Node& node) { return add(node); }, part);
  }
  /// The same, but `add` is also told which node of the template it is making.
  template <class Add>
  TermId instanceBy(const Node& written, Add add, TermId part = noTerm) const {
    return rebuild(terms_, part == noTerm ? root_ : part, [&](TermId id, const Node& node) {
      if (node.kind() == Kind::Meta) return written.child(childOf(written.kind(), node));
      return add(id, hasVariable(node.kind()) ? node.withVar(written.var()) : node);
    });
  }

  /// The child of a node of this kind that the hole `meta` stands for.
  static std::size_t childOf(Kind kind, const Node& meta) {
    return constructOf(kind).holes()[meta.metaIndex()].child;
  }

 private:
  Terms terms_;
  TermId root_ = noTerm;
};

/// All that the signature says of what a derived form does.
struct Translation {
  struct Rule {
    std::string_view name;
    std::vector<Template> premises;
  };

  Template meaning;
  /// What it steps to, by a rule with its own name.
  Template unfolding;
  /// Its big-step rules. With none, it has one with its own name, whose premise is `unfolding`.
  std::vector<Rule> rules;
};

/// Requires a derived kind.
const Translation& translationOf(Kind kind);

}  // namespace impcheck
