// The transition rules of locals, rounds, handlers, procedures and calls.
//
// a: expression   n: numeral   c: command   s: state   D: declarations of procedures
// A: an abrupt command, which takes no step itself: break, continue, halt, throw E or return n

#include "semantics/small_step/wider_step_rules.hpp"

namespace impcheck {
namespace {

using Rules = std::vector<StepRule>;

//  A step of the part that is running, in its place: `try c1 catch c2 → try c1' catch c2`, and so
//  on.
template <std::size_t Part>
void inside(Redex& redex) {
  redex.stepInside(Part);
}

//  <try c1 catch c2, s> → s'   if <c1, s> → s';  likewise `D in c` and `frame c`
template <std::size_t Part>
void endsWithPart(Redex& redex) {
  redex.finishInside(Part, noTerm);
}

//  <try c1 finally c2, s> → <c2, s'>   if <c1, s> → s';  likewise `round c1 next c2`
void goesOnToSecond(Redex& redex) { redex.finishInside(0, redex.node().second()); }

/// Whether the value of a local is written out, and so is not read from the state.
bool isInitialised(const Redex& redex) {
  return redex.nodeAt(0).kind() != Kind::ArrayName && redex.hasValuesAsOperands();
}

//  <var x := a in c, s> → <var x := n in c, s>   if a has the value n in s
void initialise(Redex& redex) {
  if (isInitialised(redex)) return;
  const Node& node = redex.node();
  const TermId value = redex.evaluateToTerm(node.first());
  if (value != noTerm)
    redex.stepTo(redex.make(Node(Kind::Local, node.var(), value, node.second())));
}

//  <c, s[x ↦ n]> → <c', s'>
//  ─────────────────────────────────────────────────────────────── local-step
//  <var x := n in c, s> → <var x := s'(x) in c', s'[x ↦ s(x)]>
//
//  <c, s[x ↦ n]> → s'
//  ─────────────────────────────────── local-done
//  <var x := n in c, s> → s'[x ↦ s(x)]
void insideLocal(Redex& redex) {
  if (isInitialised(redex)) redex.stepInsideLocal("local-done");
}

//  <var x := n in A, s> → <A, s>,   <D in A, s> → <A, s>
void abruptBody(Redex& redex) {
  const bool isReady = redex.node().kind() != Kind::Local || isInitialised(redex);
  if (isReady && redex.completionAt(1) != Completion::Normal) redex.stepTo(redex.node().second());
}

//  <halt, s> → s   once nothing is around it
void exit(Redex& redex) {
  if (redex.isWholeTerm()) redex.stepTo(noTerm);
}

//  <round break next c, s> → s
void roundBreak(Redex& redex) {
  if (redex.completionAt(0) == Completion::Break) redex.stepTo(noTerm);
}

//  <round continue next c, s> → <c, s>
void roundContinue(Redex& redex) {
  if (redex.completionAt(0) == Completion::Continue) redex.stepTo(redex.node().second());
}

//  <round A next c, s> → <A, s>   for any other A
void roundAbrupt(Redex& redex) {
  if (redex.completionAt(0) > Completion::Continue) redex.stepTo(redex.node().first());
}

bool isCaught(const Redex& redex) {
  return redex.completionAt(0) == Completion::Throw &&
         catches(redex.terms(), redex.node(), exceptionOf(redex.terms(), redex.nodeAt(0)));
}

//  <try throw E catch E do c, s> → <c, s>
void caught(Redex& redex) {
  if (isCaught(redex)) redex.stepTo(redex.node().second());
}

//  <try A catch E do c, s> → <A, s>   for any other A
void uncaught(Redex& redex) {
  if (redex.completionAt(0) != Completion::Normal && !isCaught(redex))
    redex.stepTo(redex.node().first());
}

//  <try A finally c, s> → <c; A, s>,   but <try halt finally c, s> → <halt, s>
void finallyAbrupt(Redex& redex) {
  const Node& node = redex.node();
  if (redex.completionAt(0) == Completion::Exit) return redex.stepTo(node.first());
  if (redex.completionAt(0) != Completion::Normal)
    redex.stepTo(redex.make(Node(Kind::Seq, node.second(), node.first())));
}

//  proc p(v) is c is the innermost p around it    a has the value n in s
//  ───────────────────────────────────────────────────────────────────── call
//  <x := call p(a), s> → <x := frame (var v := n in c), s>
//
//  That is dynamic scope. For static scope, names that could be captured are renamed at the start.
void call(Redex& redex) {
  const Node invocation = redex.nodeAt(0);
  std::vector<TermId> values;
  for (const Node argument : Links(redex.terms(), invocation.first())) {
    if (values.emplace_back(redex.evaluateToTerm(argument.first())) == noTerm) return;
  }
  const TermId found = redex.declarationOf(invocation);
  if (found == noTerm) return redex.halt(Halt::NoProcedure);
  const Node declaration = redex.terms()[found];
  std::vector<Node> locals;
  for (const Node parameter : Links(redex.terms(), declaration.first()))
    locals.emplace_back(Kind::Local, parameter.var(), values[locals.size()]);
  const TermId body = listOf(locals, bodyOf(redex.terms(), declaration),
                             [&](const Node& local) { return redex.make(local); });
  const Node& node = redex.node();
  redex.stepToCall(redex.make(
      Node(node.kind() == Kind::Call ? Kind::Frame : Kind::FrameInto, node.var(), body)));
}

//  <return a, s> → <return n, s>   if a has the value n in s
void returnValue(Redex& redex) {
  if (redex.hasValuesAsOperands()) return;
  const TermId value = redex.evaluateToTerm(redex.node().first());
  if (value != noTerm) redex.stepTo(redex.make(Node(Kind::Return, value)));
}

//  <x := frame c, s> → s'[x ↦ 0]   if <c, s> → s'
void returnZero(Redex& redex) { redex.finishInsideWithZero(0, redex.node().var()); }

//  <x := frame (return n), s> → s[x ↦ n],   <frame (return n), s> → s
void frameReturn(Redex& redex) {
  if (redex.completionAt(0) != Completion::Return) return;
  if (redex.node().kind() == Kind::Frame) return redex.stepTo(noTerm);
  redex.store(redex.node().var(), redex.evaluate(redex.nodeAt(0).first()));
}

//  <frame A, s> → <A, s>   for any other A
void frameAbrupt(Redex& redex) {
  const Completion completion = redex.completionAt(0);
  if (completion != Completion::Normal && completion != Completion::Return)
    redex.stepTo(redex.node().first());
}

}  // namespace

Rules blockStepRules(Kind kind, Grain grain) {
  if (kind == Kind::Local) {
    Rules rules = afterOperands<initialise>(kind, grain, "local-init", "local-init-step");
    rules.push_back({"local-step", kind, insideLocal, {"local-done"}});
    rules.push_back({"local-abrupt", kind, abruptBody});
    return rules;
  }
  if (kind == Kind::Exit) return {{"halt", kind, exit}};
  if (kind == Kind::Round) {
    return {{"round-step", kind, inside<0>},
            {"round-done", kind, goesOnToSecond},
            {"round-break", kind, roundBreak},
            {"round-continue", kind, roundContinue},
            {"round-abrupt", kind, roundAbrupt}};
  }
  if (kind == Kind::Catch || kind == Kind::CatchNamed) {
    return {{"try-step", kind, inside<0>},
            {"try-done", kind, endsWithPart<0>},
            {"catch", kind, caught},
            {"try-abrupt", kind, uncaught}};
  }
  if (kind == Kind::Finally) {
    return {{"finally-step", kind, inside<0>},
            {"finally-done", kind, goesOnToSecond},
            {"finally-abrupt", kind, finallyAbrupt}};
  }
  if (kind == Kind::Procedures) {
    return {{"proc-step", kind, inside<1>},
            {"proc-done", kind, endsWithPart<1>},
            {"proc-abrupt", kind, abruptBody}};
  }
  if (kind == Kind::Call || kind == Kind::CallInto)
    return afterOperands<call>(kind, grain, "call", "call-step");
  if (kind == Kind::Return) return afterOperands<returnValue>(kind, grain, "return", "return-step");
  if (kind != Kind::Frame && kind != Kind::FrameInto) unexpectedKind(kind);
  return {{"frame-step", kind, inside<0>},
          {"frame-done", kind, kind == Kind::Frame ? endsWithPart<0> : returnZero},
          {"frame-return", kind, frameReturn},
          {"frame-abrupt", kind, frameAbrupt}};
}

}  // namespace impcheck
