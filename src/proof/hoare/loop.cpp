#include "proof/hoare/loop.hpp"

#include <algorithm>

#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// Takes from `invariants` those that it uses.
TermId annotate(Terms& terms, TermId command, std::span<const TermId>& invariants) {
  if (terms.sortOf(command) != Sort::Com) return command;
  std::vector<TermId> parts = commandsOf(terms, command);
  for (TermId& part : parts) {
    Node node = terms[part];
    TermId invariant = noTerm;
    if (isLoop(node.kind()) && !invariants.empty()) {
      invariant = invariants.front();
      invariants = invariants.subspan(1);
    }
    for (std::size_t i = 0; i < arity(node.kind()); ++i) {
      node.setChild(i, annotate(terms, node.child(i), invariants));
    }
    if (invariant != noTerm && node.kind() == Kind::Repeat) {
      node.setChild(0, terms.seq(node.first(), terms.make(Kind::Assert, invariant)));
    }
    part = reuseOrAdd(terms, part, node);
    if (invariant != noTerm && node.kind() == Kind::While) {
      part = terms.make(Kind::Annotated, part, invariant, terms.skip());
    }
  }
  return sequenceOf(terms, parts);
}

}  // namespace

Loop loopAt(const Terms& terms, TermId command) {
  Loop loop{command};
  Node node = terms[command];
  if (node.kind() == Kind::Annotated) {
    loop.invariant = terms.invariantOf(node);
    loop.variant = terms.variantOf(node);
    loop.line = node.line();
    node = terms[node.first()];
  }
  loop.testsFirst = node.kind() == Kind::While;
  loop.guard = loop.testsFirst ? node.first() : node.second();
  loop.body = loop.testsFirst ? node.second() : node.first();
  return loop;
}

bool hasUsableVariant(const Terms& terms, const Loop& loop) {
  return loop.variant != noTerm &&
         (loop.invariant != noTerm || !hasAssertionForms(terms, loop.variant));
}

bool cutsEveryPath(const Terms& terms, TermId command) {
  const std::vector<TermId> parts = commandsOf(terms, command);
  return std::any_of(parts.begin(), parts.end(), [&](TermId part) {
    const Node& node = terms[part];
    switch (node.kind()) {
      case Kind::Assert: return true;
      case Kind::Seq: return cutsEveryPath(terms, part);
      case Kind::Annotated: return terms.invariantOf(node) != noTerm;
      case Kind::If:
        return cutsEveryPath(terms, node.second()) && cutsEveryPath(terms, node.third());
      case Kind::Choice:
        return cutsEveryPath(terms, node.first()) && cutsEveryPath(terms, node.second());
      default: return false;
    }
  });
}

TermId withInvariants(Terms& terms, TermId command, std::span<const TermId> invariants) {
  return annotate(terms, command, invariants);
}

}  // namespace impcheck
