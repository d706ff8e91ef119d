#include "proof/hoare/assertion_builder.hpp"

#include "language/lowering/lowering.hpp"
#include "language/terms/substitution.hpp"
#include "language/terms/traversal.hpp"
#include "language/terms/variables.hpp"
#include "proof/hoare/names_apart.hpp"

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
  if (node.kind() == Kind::Cell || node.kind() == Kind::AssignCell)
    return node.length().has_value();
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

bool AssertionBuilder::mayDivideByZero(TermId term) {
  bool found = false;
  forEachNode(terms_, lower(terms_, term, settings_), [&](TermId, const Node& node) {
    found = found || dividesByUnknown(terms_, node) || node.kind() == Kind::Meta;
  });
  return found;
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

TermId AssertionBuilder::neverStuck(TermId assertion) {
  if (!mayGetStuck(assertion)) return assertion;
  if (!settings_.strictLogic) return both(defined(assertion), assertion);
  // A strict connective passes stuckness on. A quantifier stops it, even with an unused variable.
  const Var unused = freshName(terms_, "_", allVariables(terms_, assertion));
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

TermId AssertionBuilder::provided(TermId condition, TermId conclusion) {
  // Under short logic, what `defined` gives is never stuck: each part guards the later ones.
  return givenNeverStuck(settings_.strictLogic ? neverStuck(condition) : condition, conclusion);
}

TermId AssertionBuilder::admits(const Node& access, TermId index) {
  const bool isNumeral = terms_.kind(index) == Kind::Num;
  if (!access.length() || (isNumeral && access.admits(terms_.valueOf(terms_[index]))))
    return terms_.truth(true);
  const TermId below = terms_.make(Kind::Lt, index, terms_.number(std::int64_t{*access.length()}));
  return settings_.naturals ? below : both(terms_.make(Kind::Le, terms_.number(0), index), below);
}

TermId AssertionBuilder::defined(TermId term) {
  const Node node = terms_[term];
  if (isDerived(node.kind())) return defined(lowerTop(terms_, term, settings_));
  // `a = a` would do, but under `logic short` this must never be stuck itself.
  if (isFunctionForm(node.kind()) || (node.kind() == Kind::Var && settings_.unsetIsStuck)) {
    const Var value = freshName(terms_, "v", allVariables(terms_, term));
    return terms_.add(
        Node(Kind::Exists, value, terms_.make(Kind::Eq, terms_.variable(value), term)));
  }
  if (node.kind() == Kind::Sum) return definedSum(node);
  if (isConnective(node.kind()) || node.kind() == Kind::Implies) return definedConnective(node);
  if (node.kind() == Kind::Cell) {
    const TermId subscript = defined(node.first());
    return both(subscript, admits(node, node.first()));
  }
  if (node.kind() == Kind::Cond) {
    const TermId guard = defined(node.first());
    const TermId first = both(guard, givenNeverStuck(node.first(), defined(node.second())));
    const TermId otherwise = negation(node.first());
    return both(first, givenNeverStuck(otherwise, defined(node.third())));
  }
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
  return both(left, givenNeverStuck(goesOn(connective), right));
}

/// What makes a connective evaluate its right operand.
TermId AssertionBuilder::goesOn(const Node& connective) {
  if (settings_.strictLogic) return terms_.truth(true);
  return connective.kind() == Kind::Or ? negation(connective.first()) : connective.first();
}

TermId AssertionBuilder::definedSum(const Node& sum) {
  const TermId lowDefined = defined(sum.first());
  const TermId bounds = both(lowDefined, defined(sum.second()));
  if (!mayGetStuck(sum.third())) return bounds;
  // The bounds move into the scope of the index, which must not capture their variables.
  const VarSet taken = freeVariables(terms_, terms_.add(sum));
  const Node renamed = renameBinder(terms_, sum, freshName(terms_, terms_.name(sum.var()), taken));
  const TermId index = terms_.variable(renamed.var());
  const TermId above = terms_.make(Kind::Le, sum.first(), index);
  const TermId inRange = both(above, terms_.make(Kind::Le, index, sum.second()));
  const TermId eachTerm = givenNeverStuck(inRange, defined(renamed.third()));
  return both(bounds, terms_.add(Node(Kind::Forall, renamed.var(), eachTerm)));
}

TermId AssertionBuilder::eitherError(TermId first, TermId second) {
  if (terms_.kind(first) == Kind::False) return second;
  if (terms_.kind(second) == Kind::False) return first;
  if (!settings_.strictLogic) return terms_.make(Kind::Or, first, second);
  const TermId left = neverStuck(first);
  return terms_.make(Kind::Or, left, neverStuck(second));
}

TermId AssertionBuilder::errorIf(TermId condition, TermId error) {
  return terms_.kind(error) == Kind::False ? error : both(condition, error);
}

TermId AssertionBuilder::errorOf(TermId term) {
  const Node node = terms_[term];
  if (isDerived(node.kind())) return errorOf(lowerTop(terms_, term, settings_));
  if (!mayDivideByZero(term)) return terms_.truth(false);
  TermId later = terms_.truth(false);
  if (node.kind() == Kind::Cond) {
    const TermId whenTrue = errorIf(node.first(), errorOf(node.second()));
    const TermId otherwise = negation(node.first());
    later = eitherError(whenTrue, errorIf(otherwise, errorOf(node.third())));
  } else if (isConnective(node.kind())) {
    const TermId reached = goesOn(node);
    later = errorIf(reached, errorOf(node.second()));
  } else if (arity(node.kind()) == 2) {
    later = errorOf(node.second());
    if (dividesByUnknown(terms_, node)) {
      const TermId isZero = terms_.make(Kind::Eq, node.second(), terms_.number(0));
      later = eitherError(later, errorIf(defined(node.second()), isZero));
    }
  }
  const TermId atFirst = errorOf(node.first());
  return eitherError(atFirst, errorIf(defined(node.first()), later));
}

TermId AssertionBuilder::dividesByZero(std::span<const TermId> operands) {
  TermId error = terms_.truth(false);
  for (auto operand = operands.rbegin(); operand != operands.rend(); ++operand) {
    const bool isOpaque =
        hasFunctionForms(terms_, *operand) || contains(terms_, *operand, Kind::Meta);
    if (isOpaque && mayDivideByZero(*operand)) return noTerm;
    const TermId own = errorOf(*operand);
    error = eitherError(own, errorIf(defined(*operand), error));
  }
  return error;
}

}  // namespace impcheck
