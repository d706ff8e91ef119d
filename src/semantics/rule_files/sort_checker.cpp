#include "semantics/rule_files/sort_checker.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "semantics/rule_files/alphabet.hpp"

namespace impcheck {
namespace {

using Op = RuleTerm::Op;

std::string_view inWords(RuleSort sort) {
  constexpr std::array<std::string_view, 9> words{"a variable",
                                                  "a number",
                                                  "a number or a function",
                                                  "a truth value",
                                                  "an arithmetic expression",
                                                  "a boolean expression",
                                                  "a command",
                                                  "an assertion",
                                                  "a state"};
  return words.at(static_cast<std::size_t>(sort));
}

/// The sort of the values of a family of terms.
RuleSort valuesOf(RuleSort sort) {
  if (familyOf(sort) == RuleSort::Aexp) return RuleSort::Num;
  return familyOf(sort) == RuleSort::Bexp ? RuleSort::Bool : sort;
}

RuleSort sortOfPart(Kind kind, std::size_t part) {
  return ruleSortOf(constructOf(kind).holes()[part].sort);
}

/// Whether `term` is made of numbers, truth values and states alone.
bool isComputable(const RuleTerm& term) {
  if (term.op == Op::Syntax) {
    return term.sort != RuleSort::Com && !isFunctionForm(term.kind) &&
           std::ranges::all_of(term.parts, isComputable);
  }
  return term.sort == RuleSort::Num || term.sort == RuleSort::Bool || term.sort == RuleSort::State;
}

bool isLiteral(const RuleTerm& term) { return term.op != Op::Letter && term.parts.empty(); }

}  // namespace

void SortChecker::subject(Shape& shape) const {
  checkTerm(*shape.term, familyOf(shape.term->sort));
  if (shape.state) checkValue(*shape.state, RuleSort::State);
}

void SortChecker::sequent(Sequent& sequent) const {
  subject(sequent.from);
  const RuleSort family = familyOf(sequent.from.term->sort);
  Shape& to = sequent.to;
  if (to.state) checkValue(*to.state, RuleSort::State);
  if (!to.term) {
    if (family != RuleSort::Com) mismatch(*to.state, valuesOf(family));
  } else if (family == RuleSort::Com && !to.state && to.term->sort != RuleSort::Com) {
    mismatch(*to.term, RuleSort::State);
  } else if (style_ == Style::BigStep || !to.state) {
    // `=> n1 + n2` is the sum, while `-> <n1 + n2, s>` is syntax.
    checkValueOrTerm(*to.term, family);
  } else {
    checkTerm(*to.term, family);
  }
}

void SortChecker::checkTerm(RuleTerm& term, RuleSort wanted) const {
  if (wanted == RuleSort::State || wanted == RuleSort::Assn) mismatch(term, RuleSort::Com);
  if (term.op == Op::Syntax) term.sort = ruleSortOf(term.kind);
  if (term.sort != wanted && familyOf(term.sort) != wanted) mismatch(term, wanted);
  if (term.op != Op::Syntax) return checkBuiltIn(term);
  for (std::size_t i = 0; i < term.parts.size(); ++i)
    checkTerm(term.parts[i], sortOfPart(term.kind, i));
}

void SortChecker::checkValue(RuleTerm& term, RuleSort wanted) const {
  if (term.op == Op::Syntax && !term.parts.empty() && !isFunctionForm(term.kind) &&
      valuesOf(term.sort) == wanted) {
    term.sort = wanted;
    return checkOperation(term);
  }
  if (term.sort != wanted) mismatch(term, wanted);
  checkBuiltIn(term);
}

void SortChecker::checkValueOrTerm(RuleTerm& term, RuleSort family) const {
  if (family != RuleSort::Com && isComputable(term)) return checkValue(term, valuesOf(family));
  checkTerm(term, family);
}

void SortChecker::checkOperation(RuleTerm& term) const {
  if (term.kind == Kind::Eq || term.kind == Kind::Ne) return checkEquation(term);
  term.op = Op::Compute;
  for (std::size_t i = 0; i < term.parts.size(); ++i) {
    const bool branch = term.kind == Kind::If && i > 0;
    checkValue(term.parts[i], branch ? term.sort : valuesOf(sortOfPart(term.kind, i)));
  }
}

/// The left side decides what is compared: `n = a1 + a2` is a mistake, and `a = a1 + a2` a match.
void SortChecker::checkEquation(RuleTerm& term) const {
  term.op = Op::Same;
  RuleTerm& left = term.parts[0];
  RuleTerm& right = term.parts[1];
  if (isComputable(left) && (!isLiteral(left) || isComputable(right))) {
    checkValue(left, valuesOf(left.sort));
    return checkValue(right, left.sort);
  }
  checkTerm(left, familyOf(left.sort));
  if (left.sort == RuleSort::Var && isComputable(right)) mismatch(left, RuleSort::Num);
  if (right.sort == RuleSort::Var && isLiteral(left)) mismatch(right, left.sort);
  checkValueOrTerm(right, familyOf(left.sort));
}

void SortChecker::checkBuiltIn(RuleTerm& term) const {
  std::vector<RuleTerm>& parts = term.parts;
  switch (term.op) {
    case Op::Meaning:
      checkTerm(parts[0], familyOf(term.sort));
      return checkValue(parts[1], RuleSort::State);
    case Op::Update: checkValue(parts[2], RuleSort::Num); [[fallthrough]];
    case Op::Lookup:
      checkValue(parts[0], RuleSort::State);
      return checkTerm(parts[1], RuleSort::Var);
    case Op::Substitute:
      checkTerm(parts[0], term.sort == RuleSort::Bexp ? RuleSort::Bexp : RuleSort::Aexp);
      checkTerm(parts[1], RuleSort::Var);
      return checkTerm(parts[2], RuleSort::Aexp);
    case Op::InDomain:
      checkTerm(parts[0], RuleSort::Var);
      return checkValue(parts[1], RuleSort::State);
    case Op::Occurs:
      checkTerm(parts[0], RuleSort::Var);
      return checkTerm(parts[1], familyOf(parts[1].sort));
    case Op::HasSort: return checkTerm(parts[0], familyOf(parts[1].sort));
    default: return;
  }
}

void SortChecker::mismatch(const RuleTerm& term, RuleSort wanted) const {
  const bool named = term.op == Op::Letter;
  const std::string name = named ? letters_[term.letter] : "…";
  Diagnostic error = source_.error(
      term.offset, fmt::format("sort mismatch: expected {} ({}), but {} is {} ({})",
                               inWords(wanted), nameOf(wanted), named ? quoted(name) : "this",
                               inWords(term.sort), nameOf(term.sort)));
  if (wanted == RuleSort::Num && term.sort == RuleSort::Var) {
    error.notes = {fmt::format("its value in a state s is `s({})`", name)};
  } else if (term.op == Op::Syntax && term.kind == Kind::App) {
    error.notes = {"two terms side by side are an application; is an operator missing?"};
  } else if (wanted != term.sort && wanted == valuesOf(term.sort) && term.sort != RuleSort::Val) {
    error.notes = {fmt::format("its value in a state s is `{}[[{}]]s`",
                               wanted == RuleSort::Num ? 'A' : 'B', name)};
  }
  throw InputError(std::move(error));
}

}  // namespace impcheck
