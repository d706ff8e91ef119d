#include "language/elaboration/rewriting.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// Puts a command before each `continue` that leaves a loop's body.
class StepCopier {
 public:
  StepCopier(TermBuilder& builder, TermId step) : builder_(builder), step_(step) {}

  /// Whether some copy is where it could mean something else.
  bool isUnsafe() const { return unsafe_; }

  TermId into(TermId command, bool sheltered) {
    const Kind kind = builder_.terms().kind(command);
    if (kind == Kind::Continue) {
      unsafe_ = unsafe_ || sheltered;
      return Inventor(builder_, builder_.tokenOf(command)).sequence({step_, command});
    }
    if (isLoop(kind) || (sortOf(kind) != Sort::Com && sortOf(kind) != Sort::Part)) return command;
    const bool shelters =
        sheltered || kind == Kind::Par || isIn(kind, Family::Local | Family::Abrupt);
    return withChildren(builder_, command, [&](TermId part) { return into(part, shelters); });
  }

 private:
  TermBuilder& builder_;
  TermId step_;
  bool unsafe_ = false;
};

}  // namespace

TermId withChildren(TermBuilder& builder, TermId term, const std::function<TermId(TermId)>& image) {
  const Terms& terms = builder.terms();
  Node node = terms[term];
  if (node.kind() != Kind::Seq) {
    for (std::size_t i = 0; i < arity(node.kind()); ++i) node.setChild(i, image(node.child(i)));
    return builder.replace(term, node);
  }
  // A command that has become several takes their place in the sequence.
  std::vector<std::pair<TermId, TermId>> spine;
  for (; terms.kind(term) == Kind::Seq; term = terms[term].second()) {
    const TermId written = terms[term].first();
    const TermId first = image(written);
    if (terms.kind(written) == Kind::Seq) {
      spine.emplace_back(term, first);
    } else {
      for (const TermId command : commandsOf(terms, first)) spine.emplace_back(term, command);
    }
  }
  TermId rest = image(term);
  for (auto link = spine.rbegin(); link != spine.rend(); ++link)
    rest = builder.replace(link->first, Node(Kind::Seq, link->second, rest));
  return rest;
}

Kind derivedKind(std::string_view name) {
  return std::ranges::find(signature(), name, &Construct::name)->kind;
}

TermId Inventor::sequence(const std::vector<TermId>& commands) const {
  std::vector<TermId> flat;
  for (const TermId command : commands) {
    for (const TermId part : commandsOf(builder_.terms(), command)) flat.push_back(part);
  }
  TermId rest = flat.empty() ? (*this)(Kind::Skip) : flat.back();
  for (std::size_t i = flat.size(); i-- > 1;) rest = (*this)(Kind::Seq, flat[i - 1], rest);
  return rest;
}

TermId Inventor::withLocals(const std::vector<Var>& variables, TermId body) const {
  for (auto variable = variables.rbegin(); variable != variables.rend(); ++variable)
    body = (*this)(Kind::Local, *variable, builder_.blank(), body);
  return body;
}

TermId Inventor::count(Var variable, Kind operation) const {
  const TermId old = (*this)(Kind::Var, variable);
  return (*this)(Kind::Assign, variable, (*this)(operation, old, number(1)));
}

TermId Inventor::loop(TermId guard, TermId body, TermId step) const {
  const Inventor& make = *this;
  if (builder_.terms().kind(step) == Kind::Skip) return make(Kind::While, guard, body);
  StepCopier copier(builder_, step);
  const TermId copied = copier.into(body, false);
  if (!copier.isUnsafe()) return make(Kind::While, guard, sequence({copied, step}));
  // The step then opens every round but the first.
  const Var begun = builder_.inventVariable("begun", 0);
  const TermId later = make(Kind::Ne, make(Kind::Var, begun), number(0));
  const TermId opening = make(Kind::If, later, step, make(Kind::Assign, begun, number(1)));
  const TermId round = make(Kind::Seq, opening, make(Kind::If, guard, body, make(Kind::Break)));
  return withLocals({begun}, make(Kind::While, make(Kind::True), round));
}

}  // namespace impcheck
