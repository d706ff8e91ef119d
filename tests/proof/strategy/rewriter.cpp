#include "proof/strategy/rewriter.hpp"

#include "language/reading/notation_reader.hpp"
#include "language/terms/traversal.hpp"
#include "testing/space/case_space.hpp"
#include "testing/space/well_formed.hpp"

namespace impcheck {

TermId Rewriter::refactored(TermId term) { return somewhere(term, &Rewriter::law); }
TermId Rewriter::mutated(TermId term) { return somewhere(term, &Rewriter::slip); }

TermId Rewriter::somewhere(TermId term, Change change) {
  constexpr int attempts = 20;
  constexpr std::size_t weightOfLoop = 5;
  std::vector<TermId> places;
  forEachNode(terms_, term, [&](TermId id, const Node& node) {
    places.insert(places.end(), isLoop(node.kind()) || isWider(node.kind()) ? weightOfLoop : 1, id);
  });
  for (int attempt = 0; attempt < attempts; ++attempt) {
    const TermId place = random_.oneOf(places);
    const TermId changed = (this->*change)(place);
    if (changed == noTerm) continue;
    bool done = false;  // an earlier law may have put the same node in two places
    bool isTarget = false;
    const TermId whole = rebuild(terms_, term, [&](TermId id, const Node& node) {
      isTarget = isTarget || (node.kind() == Kind::Assignment && terms_[id].first() == place);
      return id == place && !std::exchange(done, true) ? changed : reuseOrAdd(terms_, id, node);
    });
    if (!isTarget && isWellFormed(terms_, whole)) return whole;
  }
  return term;
}

TermId Rewriter::law(TermId term) {
  const Node node = terms_[term];
  const Kind kind = node.kind();
  const TermId a = node.first();
  const TermId b = node.second();
  if (isWider(kind)) return widerLaw(term);
  if (isArithmetic(kind)) return arithmeticLaw(term);
  if (isComparison(kind)) return comparisonLaw(term);
  if (kind == Kind::While) return loopLaw(term);
  if (kind == Kind::Seq) return sequenceLaw(term);
  if (kind == constructStartingWith("repeat"))
    return terms_.seq(a, terms_.make(Kind::While, negated(b), a));
  if (kind == Kind::If) {
    return random_.chance(70) ? terms_.make(Kind::If, negated(a), node.third(), b)
                              : terms_.seq(when(a, b), when(negated(a), node.third()));
  }
  if (isConnective(kind)) {
    if (random_.chance(50)) return terms_.make(kind, b, a);
    return negated(terms_.make(kind == Kind::Or ? Kind::And : Kind::Or, negated(a), negated(b)));
  }
  if (kind == Kind::Choice) return terms_.make(kind, b, a);
  if (kind == Kind::Par) return random_.chance(50) ? terms_.make(kind, b, a) : terms_.seq(a, b);
  return kind == Kind::Assign ? terms_.seq(term, term) : noTerm;
}

TermId Rewriter::loopLaw(TermId loop) {
  const TermId guard = terms_[loop].first();
  const TermId body = terms_[loop].second();
  const auto looping = [&](TermId b, TermId c) { return terms_.make(Kind::While, b, c); };
  const TermId test = terms_.make(Kind::Le, someVariable(), terms_.number(random_.between(0, 3)));
  switch (random_.below(9)) {
    case 0: return when(guard, terms_.seq(body, loop));
    case 1: return looping(guard, terms_.seq(body, when(guard, body)));
    case 2: return looping(guard, terms_.seq(body, body));
    case 3: return looping(guard, terms_.seq(body, loop));
    case 4:
      return when(guard,
                  terms_.make(constructStartingWith("repeat").value(), body, negated(guard)));
    case 5: return terms_.seq(looping(terms_.make(Kind::And, guard, test), body), loop);
    case 6: return terms_.make(Kind::If, test, loop, loop);
    case 7: return looping(guard, loop);
    default: break;
  }
  const std::vector<TermId> parts = commandsOf(terms_, body);
  const TermId rest = sequenceOf(terms_, {parts.begin() + 1, parts.end()});
  return terms_.seq(random_.chance(50) ? parts[0] : looping(guard, parts[0]), looping(guard, rest));
}

TermId Rewriter::sequenceLaw(TermId sequence) {
  std::vector<TermId> parts = commandsOf(terms_, sequence);
  const Node first = terms_[parts[0]];
  const bool branches = first.kind() == Kind::If || first.kind() == Kind::Choice;
  if (!branches || random_.chance(30)) {
    std::swap(parts[0], parts[1]);
    return sequenceOf(terms_, parts);
  }
  Node pushed = first;
  for (std::size_t i = arity(first.kind()) - 2; i < arity(first.kind()); ++i)
    pushed.setChild(i, terms_.seq(first.child(i), terms_[sequence].second()));
  return terms_.add(pushed);
}

TermId Rewriter::arithmeticLaw(TermId term) {
  const Node node = terms_[term];
  const TermId a = node.first();
  const TermId b = node.second();
  const auto minus = [&](TermId operand) { return terms_.make(Kind::Neg, operand); };
  if (random_.chance(30)) {
    const TermId other = someVariable();
    return random_.chance(50) ? terms_.make(Kind::Sub, terms_.make(Kind::Add, term, other), other)
                              : terms_.make(Kind::Div, terms_.make(Kind::Mul, term, other), other);
  }
  if (node.kind() == Kind::Sub) return terms_.make(Kind::Add, a, minus(b));
  if (node.kind() == Kind::Div) return minus(terms_.make(Kind::Div, minus(a), b));
  if (node.kind() != Kind::Mod) return terms_.make(node.kind(), b, a);
  return terms_.make(Kind::Sub, a, terms_.make(Kind::Mul, terms_.make(Kind::Div, a, b), b));
}

TermId Rewriter::comparisonLaw(TermId term) {
  const Node node = terms_[term];
  const TermId a = node.first();
  const TermId b = node.second();
  if (node.kind() == Kind::Lt && random_.chance(50))
    return terms_.make(Kind::Le, terms_.make(Kind::Add, a, terms_.number(1)), b);
  if (random_.chance(50)) return negated(terms_.make(opposite(node.kind()), a, b));
  return terms_.make(node.kind(), terms_.make(Kind::Sub, a, b), terms_.number(0));
}

TermId Rewriter::slip(TermId term) {
  const Node node = terms_[term];
  const Kind kind = node.kind();
  if (isWider(kind) && random_.chance(60)) return widerSlip(term);
  if (kind == Kind::Num) return terms_.number(terms_.valueOf(node) + (random_.chance(50) ? 1 : -1));
  if (kind == Kind::Var) return someVariable();
  if (isArithmetic(kind)) return terms_.add(node.withKind(kindBetween(Kind::Add, Kind::Mod)));
  if (isComparison(kind)) return terms_.add(node.withKind(kindBetween(Kind::Eq, Kind::Ne)));
  if (isConnective(kind)) return node.child(random_.below(2));
  if (terms_.sortOf(term) != Sort::Com) return noTerm;
  // A slip that shows in few states is the kind that a prover must not miss.
  const TermId rare = terms_.make(Kind::Eq, someVariable(), terms_.number(random_.between(-3, 20)));
  switch (random_.below(5)) {
    case 0: return terms_.skip();
    case 1: return when(negated(rare), term);
    case 2: return terms_.seq(terms_.make(Kind::While, rare, terms_.skip()), term);
    case 3: return terms_.seq(term, when(rare, terms_.make(Kind::Abort)));
    default: return kind == Kind::While ? when(node.first(), node.second()) : noTerm;
  }
}

}  // namespace impcheck
