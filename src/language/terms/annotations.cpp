#include "language/terms/annotations.hpp"

#include "language/terms/traversal.hpp"

namespace impcheck {

bool hasAnnotations(const Terms& terms, TermId command) {
  return contains(terms, command, Kind::Assert) || contains(terms, command, Kind::Annotated);
}

TermId withoutAnnotations(Terms& terms, TermId command) {
  return rebuild(terms, command, [&](TermId id, const Node& node) {
    if (node.kind() == Kind::Assert) return noTerm;
    if (node.kind() == Kind::Annotated) return node.first();
    if (node.kind() == Kind::Seq && node.first() == noTerm) return node.second();
    if (node.kind() == Kind::Seq && node.second() == noTerm) return node.first();
    return reuseOrAdd(terms, id, node);
  });
}

bool hasAssertionForms(const Terms& terms, TermId term) {
  bool found = false;
  forEachNode(terms, term, [&](TermId, const Node& node) {
    found = found || isAssertionOnly(node.kind()) ||
            (node.kind() == Kind::Meta && node.metaSort() == Sort::Assn);
  });
  return found;
}

}  // namespace impcheck
