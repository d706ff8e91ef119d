// Laws, false friends and slips for the constructs beyond the core.

#include "language/terms/lists.hpp"
#include "language/terms/substitution.hpp"
#include "language/terms/traversal.hpp"
#include "proof/strategy/rewriter.hpp"
#include "testing/space/case_space.hpp"

namespace impcheck {

TermId Rewriter::widerLaw(TermId term) {
  const Node node = terms_[term];
  const Kind kind = node.kind();
  const TermId a = node.first();
  const TermId b = node.second();
  const TermId zero = terms_.number(0);
  if (kind == Kind::Min || kind == Kind::Max)
    return terms_.make(Kind::Cond, terms_.make(kind == Kind::Min ? Kind::Le : Kind::Ge, a, b), a,
                       b);
  if (kind == Kind::Abs) return terms_.make(Kind::Max, a, terms_.make(Kind::Neg, a));
  if (kind == Kind::Gcd)
    return terms_.make(kind, b, terms_.make(kindBetween(Kind::Add, Kind::Mod), a, b));
  if (kind == Kind::Pow)
    return terms_.make(Kind::Mul, a,
                       terms_.make(kind, a, terms_.make(Kind::Sub, b, terms_.number(1))));
  if (kind == Kind::Cond) return terms_.make(kind, negated(a), node.third(), b);
  if (kind == kindNamed("odd") || kind == kindNamed("even")) {
    return terms_.make(Kind::Eq, terms_.make(Kind::Mod, a, terms_.number(2)),
                       kind == kindNamed("odd") ? terms_.number(1) : zero);
  }
  if (kind == Kind::Assume || kind == kindNamed("assert"))
    return when(negated(a), terms_.make(kind, terms_.truth(false)));
  if (kind == Kind::Havoc) {
    const TermId x = terms_.variable(node.var());
    const TermId changed = terms_.make(kindBetween(Kind::Add, Kind::Div), x, terms_.number(2));
    return terms_.seq(term, random_.chance(30) ? term : terms_.assign(node.var(), changed));
  }
  if (kind == Kind::AssignCell) return terms_.seq(term, term);
  if (kind == Kind::Print)
    return terms_.make(Kind::If, terms_.make(Kind::Eq, a, zero), terms_.make(kind, zero), term);
  if (kind != Kind::AssignAll) return terms_.sortOf(term) == Sort::Com ? blockLaw(term) : noTerm;
  std::vector<TermId> parts;
  for (const Node link : Links(terms_, a)) parts.push_back(link.first());
  return sequenceOf(terms_, parts);
}

TermId Rewriter::blockLaw(TermId term) {
  const Node node = terms_[term];
  const Kind kind = node.kind();
  const TermId a = node.first();
  const TermId b = node.second();
  if (kind == kindNamed("do-while")) return terms_.seq(a, terms_.make(Kind::While, b, a));
  if (kind == kindNamed("for") || kind == kindNamed("downto")) {
    const bool up = kind == kindNamed("for");
    const TermId x = terms_.variable(node.var());
    const TermId step =
        terms_.assign(node.var(), terms_.make(up ? Kind::Add : Kind::Sub, x, terms_.number(1)));
    return terms_.seq(terms_.assign(node.var(), a),
                      terms_.make(Kind::While, terms_.make(up ? Kind::Le : Kind::Ge, x, b),
                                  terms_.seq(node.third(), step)));
  }
  if (kind == Kind::Local && !terms_.isArray(node.var())) {
    const Var saved = terms_.intern("saved");
    if (random_.chance(40))
      return terms_.add(
          renameBinder(terms_, node, random_.chance(50) ? saved : random_.oneOf(variables_)));
    const TermId run = terms_.seq(terms_.assign(node.var(), a), b);
    const TermId restore = terms_.assign(node.var(), terms_.variable(saved));
    return terms_.add(
        Node(Kind::Local, saved, terms_.variable(node.var()),
             terms_.make(random_.chance(50) ? Kind::Finally : Kind::Seq, run, restore)));
  }
  if (kind == Kind::Finally) {
    return terms_.seq(random_.chance(50)
                          ? a
                          : terms_.make(Kind::Catch, a, terms_.seq(b, terms_.make(Kind::Throw))),
                      b);
  }
  if (kind == Kind::Catch || kind == Kind::CatchNamed) {
    Node again = node;
    again.setChild(
        1, terms_.add(Node(kind == Kind::Catch ? Kind::Throw : Kind::ThrowNamed, node.var())));
    Node outer = node;
    outer.setChild(0, random_.chance(50) ? terms_.add(again) : term);
    return terms_.add(outer);
  }
  if (kind == Kind::GuardedIf || kind == Kind::GuardedDo) {
    std::vector<Node> arms = Links(terms_, a).all();
    TermId any = terms_.truth(false);
    TermId ordered = terms_.make(Kind::Abort);
    for (const Node& arm : arms) {
      any = terms_.make(Kind::Or, any, arm.first());
      ordered = terms_.make(Kind::If, arm.first(), arm.second(), ordered);
    }
    std::ranges::reverse(arms);
    if (random_.chance(40)) return terms_.make(kind, listOf(terms_, arms));
    const TermId choice = random_.chance(50) ? ordered : terms_.make(Kind::GuardedIf, a);
    return kind == Kind::GuardedIf ? choice : terms_.make(Kind::While, any, choice);
  }
  // These change nothing, unless the command ends abruptly.
  switch (random_.below(3)) {
    case 0: return terms_.make(Kind::Finally, term, terms_.skip());
    case 1: return terms_.make(Kind::Catch, term, terms_.make(Kind::Throw));
    default:
      return terms_.make(Kind::While, terms_.truth(true),
                         terms_.seq(term, terms_.make(Kind::Break)));
  }
}

TermId Rewriter::widerSlip(TermId term) {
  const Node node = terms_[term];
  const Kind kind = node.kind();
  const std::vector<std::pair<Kind, Kind>> lookAlikes{{Kind::Break, Kind::Continue},
                                                      {Kind::Break, Kind::Exit},
                                                      {Kind::Min, Kind::Max},
                                                      {Kind::Catch, Kind::Finally},
                                                      {Kind::Havoc, Kind::Read},
                                                      {Kind::GuardedIf, Kind::GuardedDo},
                                                      {Kind::Assume, kindNamed("assert")},
                                                      {kindNamed("for"), kindNamed("downto")}};
  for (const auto& [one, other] : lookAlikes) {
    if ((kind == one || kind == other) && random_.chance(70))
      return terms_.add(node.withKind(kind == one ? other : one));
  }
  if (kind == Kind::ThrowNamed) return terms_.make(Kind::Throw);
  if (kind == Kind::CatchNamed) return terms_.make(Kind::Catch, node.first(), node.second());
  if (kind == Kind::Print) return terms_.seq(term, term);
  if (kind == Kind::CallInto) return terms_.make(Kind::Call, node.first());
  const bool namesANumber = hasVariable(kind) && !terms_.isArray(node.var());
  return namesANumber ? terms_.add(node.withVar(random_.oneOf(variables_))) : noTerm;
}

}  // namespace impcheck
