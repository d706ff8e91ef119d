// The steps of the simple commands beyond `x := a`.
//
// a: arithmetic expression   b: condition   n: numeral   s: state

#include "language/terms/operands.hpp"
#include "semantics/small_step/small_step.hpp"

namespace impcheck {

std::optional<Value> SmallStep::value(TermId a) {
  return run_.valueOf(terms_, a, [&](TermId part) { return expressions_.reduce(part); });
}

TermId SmallStep::effect(const Node& c) {
  const Kind kind = c.kind();
  if (kind == Kind::AssignAll) return doneIf(assignAll(c));
  //  <read x, s> → s[x ↦ n], with n taken from the input
  if (kind == Kind::Read) return doneIf(run_.readInput(c.var()));
  if (kind == Kind::PrintText) return doneIf(run_.printText(terms_.name(c.var())));
  std::optional<Value> operand = kind == Kind::NewArray ? run_.blank() : value(c.first());
  if (!operand) return noTerm;
  if (kind == Kind::AssignArray || kind == Kind::NewArray) {
    run_.exchange(c.var(), std::move(*operand));
    return done();
  }
  const Integer& n = operand->number();
  //  <x[n1] := n2, s> → s[x ↦ s(x)[n1 ↦ n2]]
  if (kind == Kind::AssignCell)
    return doneIf(run_.writeCell(c, n, expressions_.reduce(c.second())));
  //  <print n, s> → s, with n printed
  if (kind == Kind::Print) return doneIf(run_.print(n));
  //  <assume true, s> → s
  if (kind == Kind::Assume)
    return doneIf(n.isZero() ? run_.stop(Halt::Dropped) : Completion::Normal);
  returned_ = n;
  return unwind(Completion::Return);
}

//  <x, y := n1, n2, s> → s[x ↦ n1][y ↦ n2]
Completion SmallStep::assignAll(const Node& c) {
  std::vector<Integer> numbers;
  for (const TermId operand : operandsOf(terms_, c)) {
    if (numbers.emplace_back(expressions_.reduce(operand)).isNone()) return Completion::Halted;
  }
  const std::vector<Node> links = Links(terms_, c.first()).all();
  auto subscript = numbers.begin();
  auto right = numbers.end() - static_cast<std::ptrdiff_t>(links.size());
  for (const Node& link : links) {
    const Node& target = terms_[link.first()];
    const Completion stored = target.kind() == Kind::Assign
                                  ? run_.write(target.var(), *right++)
                                  : run_.writeCell(target, *subscript++, *right++);
    if (stored != Completion::Normal) return stored;
  }
  return Completion::Normal;
}

}  // namespace impcheck
