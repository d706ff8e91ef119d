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

/// Whether `form` is made of numbers, truth values and states alone.
bool isComputable(const RuleTerm& form) {
  if (form.op == Op::Syntax) {
    return form.sort != RuleSort::Com && !isFunctionForm(form.kind) &&
           std::all_of(form.parts.begin(), form.parts.end(), isComputable);
  }
  return form.sort == RuleSort::Num || form.sort == RuleSort::Bool || form.sort == RuleSort::State;
}

bool isLiteral(const RuleTerm& form) { return form.op != Op::Letter && form.parts.empty(); }

}  // namespace

void SortChecker::subject(Shape& shape) const {
  term(*shape.term, familyOf(shape.term->sort));
  if (shape.state) value(*shape.state, RuleSort::State);
}

void SortChecker::sequent(Sequent& sequent) const {
  subject(sequent.from);
  const RuleSort family = familyOf(sequent.from.term->sort);
  Shape& to = sequent.to;
  if (to.state) value(*to.state, RuleSort::State);
  if (!to.term) {
    if (family != RuleSort::Com) mismatch(*to.state, valuesOf(family));
  } else if (family == RuleSort::Com && !to.state && to.term->sort != RuleSort::Com) {
    mismatch(*to.term, RuleSort::State);
  } else if (style_ == Style::BigStep || !to.state) {
    valueOrTerm(*to.term, family);  // `=> n1 + n2` is the sum, while `-> <n1 + n2, s>` is syntax
  } else {
    term(*to.term, family);
  }
}

void SortChecker::term(RuleTerm& form, RuleSort wanted) const {
  if (wanted == RuleSort::State || wanted == RuleSort::Assn) mismatch(form, RuleSort::Com);
  if (form.op == Op::Syntax) form.sort = ruleSortOf(form.kind);
  if (form.sort != wanted && familyOf(form.sort) != wanted) mismatch(form, wanted);
  if (form.op != Op::Syntax) return builtIn(form);
  for (std::size_t i = 0; i < form.parts.size(); ++i) term(form.parts[i], sortOfPart(form.kind, i));
}

void SortChecker::value(RuleTerm& form, RuleSort wanted) const {
  if (form.op == Op::Syntax && !form.parts.empty() && !isFunctionForm(form.kind) &&
      valuesOf(form.sort) == wanted) {
    form.sort = wanted;
    return operation(form);
  }
  if (form.sort != wanted) mismatch(form, wanted);
  builtIn(form);
}

void SortChecker::valueOrTerm(RuleTerm& form, RuleSort family) const {
  if (family != RuleSort::Com && isComputable(form)) return value(form, valuesOf(family));
  term(form, family);
}

void SortChecker::operation(RuleTerm& form) const {
  if (form.kind == Kind::Eq || form.kind == Kind::Ne) return equation(form);
  form.op = Op::Compute;
  for (std::size_t i = 0; i < form.parts.size(); ++i) {
    const bool branch = form.kind == Kind::If && i > 0;
    value(form.parts[i], branch ? form.sort : valuesOf(sortOfPart(form.kind, i)));
  }
}

/// The left side says what is compared: `n = a1 + a2` is a mistake, and `a = a1 + a2` a match.
void SortChecker::equation(RuleTerm& form) const {
  form.op = Op::Same;
  RuleTerm& left = form.parts[0];
  RuleTerm& right = form.parts[1];
  if (isComputable(left) && (!isLiteral(left) || isComputable(right))) {
    value(left, valuesOf(left.sort));
    return value(right, left.sort);
  }
  term(left, familyOf(left.sort));
  if (left.sort == RuleSort::Var && isComputable(right)) mismatch(left, RuleSort::Num);
  if (right.sort == RuleSort::Var && isLiteral(left)) mismatch(right, left.sort);
  valueOrTerm(right, familyOf(left.sort));
}

void SortChecker::builtIn(RuleTerm& form) const {
  std::vector<RuleTerm>& parts = form.parts;
  switch (form.op) {
    case Op::Meaning: term(parts[0], familyOf(form.sort)); return value(parts[1], RuleSort::State);
    case Op::Update: value(parts[2], RuleSort::Num); [[fallthrough]];
    case Op::Lookup: value(parts[0], RuleSort::State); return term(parts[1], RuleSort::Var);
    case Op::Substitute:
      term(parts[0], form.sort == RuleSort::Bexp ? RuleSort::Bexp : RuleSort::Aexp);
      term(parts[1], RuleSort::Var);
      return term(parts[2], RuleSort::Aexp);
    case Op::InDomain: term(parts[0], RuleSort::Var); return value(parts[1], RuleSort::State);
    case Op::Occurs: term(parts[0], RuleSort::Var); return term(parts[1], familyOf(parts[1].sort));
    case Op::HasSort: return term(parts[0], familyOf(parts[1].sort));
    default: return;
  }
}

void SortChecker::mismatch(const RuleTerm& form, RuleSort wanted) const {
  const bool named = form.op == Op::Letter;
  const std::string name = named ? letters_[form.letter] : "…";
  Diagnostic error = source_.error(
      form.offset, fmt::format("sort mismatch: expected {} ({}), but {} is {} ({})",
                               inWords(wanted), nameOf(wanted), named ? quoted(name) : "this",
                               inWords(form.sort), nameOf(form.sort)));
  if (wanted == RuleSort::Num && form.sort == RuleSort::Var) {
    error.notes = {fmt::format("its value in a state s is `s({})`", name)};
  } else if (form.op == Op::Syntax && form.kind == Kind::App) {
    error.notes = {"two terms side by side are an application; is an operator missing?"};
  } else if (wanted != form.sort && wanted == valuesOf(form.sort) && form.sort != RuleSort::Val) {
    error.notes = {fmt::format("its value in a state s is `{}[[{}]]s`",
                               wanted == RuleSort::Num ? 'A' : 'B', name)};
  }
  throw InputError(std::move(error));
}

}  // namespace impcheck
