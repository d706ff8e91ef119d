// Going into and out of locals, handlers, procedures and calls. step_rules.cpp draws the rules.
//
// C ::= [] | C; c | var x := n in C | try C catch c | try C finally c | D in C | frame C

#include "semantics/small_step/small_step.hpp"
#include "semantics/small_step/unfolding.hpp"

namespace impcheck {

/// Stands in the context for the `; A` that follows the last part of a `finally`.
constexpr Kind resumption = Kind::Skip;

/// An ending that is taken goes on as `skip`, so that a long chain of them takes no call stack.
TermId SmallStep::skip() {
  if (skip_ == noTerm) skip_ = terms_.skip();
  return skip_;
}

void SmallStep::bind(TermId binder, Value value) {
  following_.push_back(binder);
  outerValues_.push_back(run_.exchange(terms_[binder].var(), std::move(value)));
}

TermId SmallStep::enter(TermId block) {
  const Node node = terms_[block];
  if (node.kind() == Kind::Local) {
    std::optional<Value> initial = value(node.first());
    if (initial) bind(block, std::move(*initial));
    return initial ? node.second() : noTerm;
  }
  following_.push_back(block);
  if (node.kind() != Kind::Procedures) return node.first();
  declarations_.push_back(node.first());
  return node.second();
}

//  <call p(n), s> → <frame (var v := n in c), s>   where proc p(v) is c
TermId SmallStep::call(TermId command) {
  const Node invocation = terms_[terms_[command].first()];
  std::vector<Value> arguments;
  for (const Node argument : Links(terms_, invocation.first())) {
    std::optional<Value> passed = value(argument.first());
    if (!passed) return noTerm;
    arguments.push_back(std::move(*passed));
  }
  const TermId declaration = declarationCalledBy(terms_, invocation, declarations_);
  if (declaration == noTerm) return doneIf(run_.stop(Halt::NoProcedure));
  following_.push_back(command);
  TermId parameter = terms_[declaration].first();
  for (Value& argument : arguments) {
    bind(parameter, std::move(argument));
    parameter = terms_[parameter].first();
  }
  return run_.enterCall(declaration, declarations_.size(), 0) ? terms_[parameter].first() : noTerm;
}

/// Undoes what entering a context did, once it is off the stack.
void SmallStep::leave(const Node& context) {
  const Kind kind = context.kind();
  if (kind == Kind::Local || kind == Kind::Parameter) {
    run_.exchange(context.var(), std::move(outerValues_.back()));
    outerValues_.pop_back();
  }
  if (kind == Kind::Procedures) declarations_.pop_back();
  if (kind == Kind::Call || kind == Kind::CallInto) run_.leaveCall(0);
  if (kind == resumption) suspended_.pop_back();
}

/// The focus has ended normally, in a context that is not a `;`.
TermId SmallStep::leaveBlock() {
  while (!following_.empty()) {
    const Node context = terms_[following_.back()];
    following_.pop_back();
    if (context.kind() == Kind::Seq || context.kind() == Kind::Finally) return context.second();
    if (context.kind() == resumption) {
      const Suspended ending = suspended_.back();
      leave(context);
      returned_ = ending.returned;
      run_.raise(ending.exception);
      return unwind(ending.completion);
    }
    leave(context);
    if (context.kind() == Kind::CallInto) run_.write(context.var(), 0);
  }
  return noTerm;
}

//  C[A] → A for an abrupt A, up to the context that takes it
TermId SmallStep::unwind(Completion completion) {
  const bool jumps = completion == Completion::Break || completion == Completion::Continue;
  while (!following_.empty()) {
    const Node context = terms_[following_.back()];
    const Kind kind = context.kind();
    following_.pop_back();
    leave(context);
    if (kind == Kind::Seq && context.var() != Var{}) {
      if (completion == Completion::Continue) return context.second();
      if (isFromLoop(context)) run_.leaveLoop(following_.size());
      if (isFromLoop(context) && jumps) return skip();
    } else if (kind == Kind::Catch || kind == Kind::CatchNamed) {
      if (completion == Completion::Throw && catches(terms_, context, run_.exception()))
        return context.second();
    } else if (kind == Kind::Finally && completion != Completion::Exit) {
      suspended_.push_back({completion, run_.exception(), returned_});
      following_.push_back(skip());
      return context.second();
    } else if ((kind == Kind::Call || kind == Kind::CallInto) && completion == Completion::Return) {
      if (kind == Kind::CallInto) run_.write(context.var(), returned_);
      return skip();
    }
  }
  completion_ = completion;
  return noTerm;
}

}  // namespace impcheck
