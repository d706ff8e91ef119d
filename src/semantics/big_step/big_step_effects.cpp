// The simple commands beyond `x := a`. A rule's conclusion is `⇓ s'`, or `⇓ k, s'` if it is abrupt.
//
// a: arithmetic expression   n: number   s: state

#include "semantics/big_step/big_step.hpp"

namespace impcheck {

std::optional<Value> BigStep::value(TermId a) {
  return run_.valueOf(terms_, a,
                      [&](TermId part) { return otherOperand(part, Halt::FunctionStored); });
}

Completion BigStep::effect(const Node& c) {
  const Kind kind = c.kind();
  //  <a1, s> ⇓ n1    <a2, s> ⇓ n2
  //  ───────────────────────────────────────── assign-cell
  //  <x[a1] := a2, s> ⇓ s[x ↦ s(x)[n1 ↦ n2]]
  if (kind == Kind::AssignCell) {
    const Integer index = otherOperand(c.first());
    if (index.isNone()) return Completion::Halted;
    return run_.writeCell(c, index, otherOperand(c.second(), Halt::FunctionStored));
  }
  if (kind == Kind::AssignAll) return assignAll(c.first());
  if (kind == Kind::AssignArray || kind == Kind::NewArray) {
    std::optional<Value> array = kind == Kind::NewArray ? run_.blank() : value(c.first());
    if (array) run_.exchange(c.var(), std::move(*array));
    return array ? Completion::Normal : Completion::Halted;
  }
  //  <a, s> ⇓ n                                  the input of s starts with n
  //  ──────────────────────────────── print      ─────────────────────────────────── read
  //  <print a, s> ⇓ s, with n printed            <read x, s> ⇓ s[x ↦ n], with n read
  if (kind == Kind::Print) return run_.print(otherOperand(c.first()));
  if (kind == Kind::PrintText) return run_.printText(terms_.name(c.var()));
  if (kind == Kind::Read) return run_.readInput(c.var());
  //  <a, s> ⇓ n
  //  ──────────────────────────── return
  //  <return a, s> ⇓ return n, s
  returned_ = otherOperand(c.first(), Halt::FunctionStored);
  return returned_.isNone() ? Completion::Halted : Completion::Return;
}

//  <a1, s> ⇓ n1    <a2, s> ⇓ n2
//  ──────────────────────────────────────── assign-all
//  <x, y := a1, a2, s> ⇓ s[x ↦ n1][y ↦ n2]
Completion BigStep::assignAll(TermId assignments) {
  struct Store {
    Node target;
    Integer index;
    Integer value;
  };
  std::vector<Store> stores;
  for (const Node link : Links(terms_, assignments)) {
    const Node target = terms_[link.first()];
    stores.push_back(
        {target, target.kind() == Kind::AssignCell ? otherOperand(target.first()) : 0});
    if (stores.back().index.isNone()) return Completion::Halted;
  }
  for (Store& store : stores) {
    const TermId right = store.target.child(arity(store.target.kind()) - 1);
    store.value = otherOperand(right, Halt::FunctionStored);
    if (store.value.isNone()) return Completion::Halted;
  }
  for (const auto& [target, index, number] : stores) {
    const Completion done = target.kind() == Kind::AssignCell
                                ? run_.writeCell(target, index, number)
                                : run_.write(target.var(), number);
    if (done != Completion::Normal) return done;
  }
  return Completion::Normal;
}

}  // namespace impcheck
