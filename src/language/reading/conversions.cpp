// Truth values where a number is wanted, and numbers where a condition is.

#include "language/reading/expression_parser.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {

TermId ExpressionParser::converted(TermId term, Sort sort, const Token& start) {
  if (terms_.sortOf(term) == sort) return term;
  if (sort == Sort::Aexp) {
    if (hasAssertionForms(terms_, term)) require(term, sort, start);
    const Kind kind = terms_.kind(term);
    if (kind == Kind::True || kind == Kind::False) return terms_.number(kind == Kind::True ? 1 : 0);
    const TermId one = terms_.number(1);
    return builder_.add(Node(Kind::Cond, term, one, terms_.number(0)), start);
  }
  if (!mayBeCondition(term)) require(term, sort, start);
  reader_.warnOnce(start, "a number is used as a condition here; it counts as true unless it is 0",
                   {"to say so, write `… != 0`"});
  const Kind test = banged_.contains(term) ? Kind::Eq : Kind::Ne;
  return *converted_.insert(builder_.add(Node(test, term, terms_.number(0)), start)).first;
}

bool ExpressionParser::mayBeCondition(TermId number) const {
  // What comes next is the more likely mistake, as in `x := 0` and `x => 0` for a comparison.
  if (reader_.at(Symbol::Invalid) || reader_.at(Symbol::Becomes) ||
      (reader_.at(Symbol::Implies) &&
       (forms_ == Forms::Programs ||
        (reader_.peek(1).symbol == Symbol::Number && !isInfix(reader_.peek(2).symbol)))))
    return false;
  while (terms_.kind(number) == Kind::Subst) number = terms_[number].first();
  const Node& node = terms_[number];
  const ParseContext& context = builder_.context();
  const bool named = node.kind() == Kind::Var ||
                     (node.kind() == Kind::Cell && contains(terms_, node.first(), Kind::Div));
  if (named && context.infers && !builder_.metaSort(builder_.tokenOf(number)) &&
      !context.numbers.contains(terms_.name(node.var())))
    return false;  // it may yet be a metavariable
  if (forms_ == Forms::Programs) return true;
  // In an assertion, any other number is more likely a comparison that was cut short.
  return node.kind() == Kind::Var && builder_.habits().holdsTruth(terms_.name(node.var()));
}

/// `not x` is `x = 0`.
TermId ExpressionParser::negated(TermId condition, const Token& place) {
  const Node node = terms_[condition];
  if (!converted_.contains(condition)) return builder_.add(Node(Kind::Not, condition), place);
  return *converted_.insert(builder_.add(node.withKind(opposite(node.kind())), place)).first;
}

/// Whether the `or` or `||` after the right side of an assignment joins commands.
bool ExpressionParser::commandFollowsOr(TermId left) const {
  if (reader_.spelling(reader_.peek()) == "!") return false;
  if (look_.surelyCommandAt(1)) return true;
  if (terms_.sortOf(left) != Sort::Aexp) return false;
  std::size_t ahead = 1;
  while (reader_.peek(ahead).symbol == Symbol::Open) ++ahead;
  if (reader_.peek(ahead).symbol != Symbol::Name) return false;
  if (reader_.assignmentAt(look_.afterTarget(ahead)) > 0) return look_.commandAt(ahead);
  const std::string name = reader_.name(reader_.peek(ahead));
  return builder_.context().infers && look_.unknownNameAt(ahead) &&
         look_.canFollowCommand(ahead + 1) && !builder_.habits().usesAsNumber(name) &&
         !builder_.habits().assigns(name);
}

}  // namespace impcheck
