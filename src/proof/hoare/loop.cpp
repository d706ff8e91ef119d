#include "proof/hoare/loop.hpp"

#include <algorithm>

#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// Removes the invariants that it uses from the front of `invariants`.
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
    const std::optional<LoopLayout> loop =
        invariant == noTerm ? std::nullopt : loopLayoutOf(node.kind());
    if (loop && !loop->testsFirst) {
      node.setChild(loop->body,
                    terms.seq(node.child(loop->body), terms.make(Kind::Assert, invariant)));
    }
    part = reuseOrAdd(terms, part, node);
    if (loop && loop->testsFirst) {
      part = terms.make(Kind::Annotated, part, invariant, terms.skip());
    }
  }
  return sequenceOf(terms, parts);
}

}  // namespace

bool isPlainLoop(const Terms& terms, TermId command) {
  const Node& node = terms[command];
  return loopPartsOf(terms, node.kind() == Kind::Annotated ? node.first() : command).has_value();
}

Loop loopAt(const Terms& terms, TermId command) {
  const Node& node = terms[command];
  if (node.kind() != Kind::Annotated) return {loopPartsOf(terms, command).value(), command};
  return {loopPartsOf(terms, node.first()).value(), command, terms.invariantOf(node),
          terms.variantOf(node), node.line()};
}

bool hasUsableVariant(const Terms& terms, const Loop& loop) {
  return loop.variant != noTerm &&
         (loop.invariant != noTerm || !hasAssertionForms(terms, loop.variant));
}

bool cutsEveryPath(const Terms& terms, TermId command) {
  const std::vector<TermId> parts = commandsOf(terms, command);
  return std::ranges::any_of(parts, [&](TermId part) {
    const Node& node = terms[part];
    if (node.kind() == Kind::Assert) return true;
    if (node.kind() == Kind::Annotated) return terms.invariantOf(node) != noTerm;
    if (node.kind() == Kind::Seq) return cutsEveryPath(terms, part);
    const std::size_t branch = node.kind() == Kind::If ? 1 : 0;
    return (node.kind() == Kind::If || node.kind() == Kind::Choice) &&
           cutsEveryPath(terms, node.child(branch)) && cutsEveryPath(terms, node.child(branch + 1));
  });
}

TermId withInvariants(Terms& terms, TermId command, std::span<const TermId> invariants) {
  return annotate(terms, command, invariants);
}

}  // namespace impcheck
