#include "language/lowering/loop_parts.hpp"

#include "language/lowering/translation.hpp"

namespace impcheck {

std::optional<LoopParts> loopPartsOf(const Terms& terms, TermId command) {
  const Node& node = terms[command];
  if (const std::optional<LoopLayout> layout = loopLayoutOf(node.kind()))
    return LoopParts{layout->testsFirst, node.child(layout->guard), node.child(layout->body)};
  if (node.kind() != Kind::Loop || terms.kind(node.first()) != Kind::True) return {};
  const Node& step = terms[node.third()];
  const bool exits = step.kind() == Kind::If && terms.kind(step.second()) == Kind::Break &&
                     terms.kind(step.third()) == Kind::Skip;
  return exits ? std::optional(LoopParts{false, step.first(), node.second()}) : std::nullopt;
}

std::optional<LoopLayout> loopLayoutOf(Kind kind) {
  if (kind == Kind::While) return LoopLayout{};
  if (!isDerived(kind) || !isLoop(kind)) return {};
  const Template& meaning = translationOf(kind).meaning;
  const Terms& terms = meaning.terms();
  const std::optional<LoopParts> parts = loopPartsOf(terms, meaning.root());
  if (!parts || terms.kind(parts->guard) != Kind::Meta || terms.kind(parts->body) != Kind::Meta)
    return {};
  return LoopLayout{parts->testsFirst, Template::childOf(kind, terms[parts->guard]),
                    Template::childOf(kind, terms[parts->body])};
}

}  // namespace impcheck
