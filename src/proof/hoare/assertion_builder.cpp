#include "proof/hoare/assertion_builder.hpp"

#include "language/lowering/lowering.hpp"
#include "language/terms/substitution.hpp"
#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"

namespace impcheck {
namespace {

/// Whether `term` is a numeral that no setting turns into 0.
bool isPositiveNumeral(const Terms& terms, TermId term) {
  return terms.kind(term) == Kind::Num && terms.valueOf(terms[term]) > 0;
}

bool dividesByUnknown(const Terms& terms, const Node& node) {
  return (node.kind() == Kind::Div || node.kind() == Kind::Mod) &&
         !isPositiveNumeral(terms, node.second());
}

}  // namespace

bool AssertionBuilder::mayGetStuckAt(const Node& node) const {
  if (isFunctionForm(node.kind())) return true;  // in an assertion, divergence counts as stuck
  return node.kind() == Kind::Var ? settings_.unsetIsStuck : dividesByUnknown(terms_, node);
}

bool AssertionBuilder::mayGetStuck(TermId term) {
  const Node node = terms_[term];
  if (isQuantifier(node.kind())) return false;
  if (isDerived(node.kind())) return mayGetStuck(lowerTop(terms_, term, settings_));
  for (std::size_t i = 0; i < arity(node.kind()); ++i) {
    if (mayGetStuck(node.child(i))) return true;
  }
  return mayGetStuckAt(node);
}

TermId AssertionBuilder::both(TermId first, TermId second) {
  if (isTrue(first) || sameTerm(terms_, first, second)) return second;
  if (isTrue(second)) return first;
  // Nesting to the left needs no parentheses.
  const Node rest = terms_[second];
  if (rest.kind() == Kind::And) return both(both(first, rest.first()), rest.second());
  return terms_.make(Kind::And, first, second);
}

TermId AssertionBuilder::negation(TermId condition) {
  const Node node = terms_[condition];
  return node.kind() == Kind::Not ? node.first() : terms_.make(Kind::Not, condition);
}

/// An assertion that is true if `assertion` is satisfied, and false otherwise.
TermId AssertionBuilder::neverStuck(TermId assertion) {
  if (!mayGetStuck(assertion)) return assertion;
  if (!settings_.strictLogic) return both(defined(assertion), assertion);
  // A strict connective passes stuckness on. A quantifier stops it, even with an unused variable.
  const Var unused = freshVariable(terms_, "_", allVariables(terms_, assertion));
  return terms_.add(Node(Kind::Exists, unused, assertion));
}

TermId AssertionBuilder::givenNeverStuck(TermId hypothesis, TermId conclusion) {
  if (isTrue(hypothesis) || isTrue(conclusion)) return conclusion;
  return terms_.make(Kind::Implies, hypothesis,
                     settings_.strictLogic ? neverStuck(conclusion) : conclusion);
}

TermId AssertionBuilder::implication(TermId hypothesis, TermId conclusion) {
  return givenNeverStuck(neverStuck(hypothesis), conclusion);
}

TermId AssertionBuilder::ifDefined(TermId term, TermId conclusion) {
  // Under short logic, what `defined` gives is never stuck: each part guards the later ones.
  const TermId condition = defined(term);
  return givenNeverStuck(settings_.strictLogic ? neverStuck(condition) : condition, conclusion);
}

TermId AssertionBuilder::defined(TermId term) {
  const Node node = terms_[term];
  if (isDerived(node.kind())) return defined(lowerTop(terms_, term, settings_));
  // `a = a` would do, but under `logic short` this must never be stuck itself.
  if (isFunctionForm(node.kind()) || (node.kind() == Kind::Var && settings_.unsetIsStuck)) {
    const Var value = freshVariable(terms_, "v", allVariables(terms_, term));
    return terms_.add(
        Node(Kind::Exists, value, terms_.make(Kind::Eq, terms_.variable(value), term)));
  }
  if (node.kind() == Kind::Sum) return definedSum(node);
  if (isConnective(node.kind()) || node.kind() == Kind::Implies) return definedConnective(node);
  TermId condition = terms_.truth(true);
  if (isQuantifier(node.kind())) return condition;
  for (std::size_t i = 0; i < arity(node.kind()); ++i) {
    condition = both(condition, defined(node.child(i)));
  }
  if (!dividesByUnknown(terms_, node)) return condition;
  return both(condition, terms_.make(Kind::Ne, node.second(), terms_.number(0)));
}

TermId AssertionBuilder::definedConnective(const Node& connective) {
  const TermId left = defined(connective.first());
  const TermId right = defined(connective.second());
  if (settings_.strictLogic) return both(left, right);
  const TermId goesOn =
      connective.kind() == Kind::Or ? negation(connective.first()) : connective.first();
  return both(left, givenNeverStuck(goesOn, right));
}

TermId AssertionBuilder::definedSum(const Node& sum) {
  const TermId lowDefined = defined(sum.first());
  const TermId bounds = both(lowDefined, defined(sum.second()));
  if (!mayGetStuck(sum.third())) return bounds;
  // The bounds move into the scope of the index, which must not capture their variables.
  const VarSet taken = freeVariables(terms_, terms_.add(sum));
  const Node renamed =
      renameBinder(terms_, sum, freshVariable(terms_, terms_.name(sum.var()), taken));
  const TermId index = terms_.variable(renamed.var());
  const TermId above = terms_.make(Kind::Le, sum.first(), index);
  const TermId inRange = both(above, terms_.make(Kind::Le, index, sum.second()));
  const TermId eachTerm = givenNeverStuck(inRange, defined(renamed.third()));
  return both(bounds, terms_.add(Node(Kind::Forall, renamed.var(), eachTerm)));
}

}  // namespace impcheck
