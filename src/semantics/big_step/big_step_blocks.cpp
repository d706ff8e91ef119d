// Locals, handlers and procedures.
//
// a: arithmetic expression   c: command   n: number   s: state   k: any completion
// D: the procedures that are in scope

#include "semantics/big_step/big_step.hpp"

namespace impcheck {

void BigStep::bind(Var variable, Value value) {
  bindings_.push_back({scope_, noTerm, variable, run_.exchange(variable, std::move(value))});
  scope_ = bindings_.size();
}

void BigStep::unbindDownTo(std::size_t count) {
  for (; bindings_.size() > count; bindings_.pop_back()) {
    Binding& binding = bindings_.back();
    if (binding.declarations == noTerm) run_.exchange(binding.variable, std::move(binding.other));
    scope_ = binding.outer;
  }
}

//  <a, s> ⇓ n    <c, s[x ↦ n]> ⇓ k, s'
//  ──────────────────────────────────────── local
//  <var x := a in c, s> ⇓ k, s'[x ↦ s(x)]
Completion BigStep::local(const Node& c, std::size_t depth) {
  if (std::optional<Value> initial = value(c.first())) {
    bind(c.var(), std::move(*initial));
  } else {
    return Completion::Halted;
  }
  const Completion done = execute(c.second(), depth);
  unbindDownTo(bindings_.size() - 1);
  return done;
}

//  <c1, s> ⇓ throw E, s'    <c2, s'> ⇓ k, s''          <c1, s> ⇓ k, s'    k is not throw E
//  ────────────────────────────────────────── catch    ──────────────────────────────────── try
//  <try c1 catch E do c2, s> ⇓ k, s''                  <try c1 catch E do c2, s> ⇓ k, s'
Completion BigStep::handler(const Node& c, std::size_t depth) {
  const Completion done = run_.recover(execute(c.first(), depth), depth);
  const bool caught = done == Completion::Throw && catches(terms_, c, run_.exception());
  return caught ? execute(c.second(), depth) : done;
}

//  <c1, s> ⇓ k, s'    <c2, s'> ⇓ s''                <c1, s> ⇓ k, s'    <c2, s'> ⇓ k', s''
//  ───────────────────────────────── finally        ─────────────────────────────────────
//  finally-abrupt <try c1 finally c2, s> ⇓ k, s''                  <try c1 finally c2, s> ⇓ k', s''
Completion BigStep::finalizer(const Node& c, std::size_t depth) {
  const Completion done = run_.recover(execute(c.first(), depth), depth);
  if (done == Completion::Halted || done == Completion::Exit) return done;
  const Var exception = run_.exception();
  const Integer returned = returned_;
  if (const Completion own = execute(c.second(), depth); own != Completion::Normal) return own;
  returned_ = returned;
  return done == Completion::Throw ? run_.raise(exception) : done;
}

//  D, D' ⊢ <c, s> ⇓ k, s'
//  ────────────────────────── proc
//  D ⊢ <D' in c, s> ⇓ k, s'
Completion BigStep::procedures(const Node& c, std::size_t depth) {
  bindings_.push_back({.outer = scope_, .declarations = c.first()});
  scope_ = bindings_.size();
  const Completion done = execute(c.second(), depth);
  unbindDownTo(bindings_.size() - 1);
  return done;
}

//  D has proc p(v) is c    <a, s> ⇓ n    D' ⊢ <var v := n in c, s> ⇓ return m, s'
//  ────────────────────────────────────────────────────────────────────────────── call
//  D ⊢ <x := call p(a), s> ⇓ s'[x ↦ m]
//
// D' is D under dynamic scope, and otherwise what was in scope where p was declared. Under static
// scope the locals between there and the call are also out of sight while `c` runs.
Completion BigStep::call(const Node& c, std::size_t depth) {
  const TermId body = enterProcedure(terms_[c.first()], depth);
  if (body == noTerm) return Completion::Halted;
  const Completion done = execute(body, 0);
  leaveProcedure(depth);
  if (done != Completion::Normal && done != Completion::Return) return done;
  if (c.kind() == Kind::Call) return Completion::Normal;
  return run_.write(c.var(), done == Completion::Return ? returned_ : Integer());
}

/// Gives the body, or `noTerm` if the run halts. It is not inlined, so that its variables are off
/// the stack while the body runs.
[[gnu::noinline]] TermId BigStep::enterProcedure(const Node& invocation, std::size_t depth) {
  std::vector<Value> arguments;
  for (const Node argument : Links(terms_, invocation.first())) {
    std::optional<Value> passed = value(argument.first());
    if (!passed) return noTerm;
    arguments.push_back(std::move(*passed));
  }
  TermId declaration = noTerm;
  std::size_t declared = scope_;
  for (; declared != 0; declared = bindings_[declared - 1].outer) {
    const TermId declarations = bindings_[declared - 1].declarations;
    if (declarations != noTerm)
      declaration = findDeclaration(terms_, declarations, invocation.var());
    if (declaration != noTerm) break;
  }
  if (declaration == noTerm || !fits(terms_, invocation, terms_[declaration])) {
    run_.halt(Halt::NoProcedure);
    return noTerm;
  }
  frames_.push_back({scope_, declared, bindings_.size()});
  for (; settings_.scope != Scoping::Dynamic && scope_ != declared;
       scope_ = bindings_[scope_ - 1].outer) {
    Binding& binding = bindings_[scope_ - 1];
    if (binding.declarations != noTerm || settings_.scope == Scoping::Mixed) continue;
    binding.outerBefore = binding.other;
    binding.other = run_.exchange(binding.variable, std::move(binding.other));
  }
  // Under dynamic scope the chain grows with each call, so it is cut short at the nearest
  // procedures.
  while (bindings_[scope_ - 1].declarations == noTerm) scope_ = bindings_[scope_ - 1].outer;
  const std::size_t environment = scope_;
  auto argument = arguments.begin();
  for (const Node parameter : Links(terms_, terms_[declaration].first()))
    bind(parameter.var(), std::move(*argument++));
  if (run_.enterCall(declaration, environment, depth)) return bodyOf(terms_, terms_[declaration]);
  leaveProcedure(depth);
  return noTerm;
}

[[gnu::noinline]] void BigStep::leaveProcedure(std::size_t depth) {
  const Frame frame = frames_.back();
  frames_.pop_back();
  run_.leaveCall(depth);
  unbindDownTo(frame.bindings);
  scope_ = frame.callerScope;
  if (settings_.scope != Scoping::Static) return;
  // The locals come back in the order in which they were made.
  std::vector<Binding*> hidden;
  for (std::size_t at = scope_; at != frame.calleeScope; at = bindings_[at - 1].outer) {
    if (bindings_[at - 1].declarations == noTerm) hidden.push_back(&bindings_[at - 1]);
  }
  for (auto binding = hidden.rbegin(); binding != hidden.rend(); ++binding) {
    Binding& local = **binding;
    local.other = run_.exchange(local.variable, std::move(local.other));
    // The watch for cycles sees only the state, and this variable is now out of its sight.
    if (local.other != std::exchange(local.outerBefore, {})) run_.forgetWatched();
  }
}

}  // namespace impcheck
