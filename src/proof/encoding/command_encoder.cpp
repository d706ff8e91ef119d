// The commands that have commands as their parts, and the choice among all commands.

#include "proof/encoding/command_encoder.hpp"

#include "language/lowering/loop_parts.hpp"
#include "language/messages/limits.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck::prove {

Program programOf(Encoding& encoding, TermId term, const Purpose& purpose) {
  return CommandEncoder(encoding, purpose).whole(term);
}

CommandEncoder::Binding::Binding(CommandEncoder& encoder, Var variable, const Context& context)
    : variable_(encoder.encoding_.representativeOf(variable)),
      alive_(encoder.alive_[variable_]),
      cell_(encoder.encoding_.localCell(variable_, alive_++)),
      isKept_(context.isInThread) {}

Program CommandEncoder::whole(TermId term) {
  const Enclosure outermost;
  const Context context{&outermost};
  Program program;
  if (terms_.sortOf(term) == Sort::Com) {
    program = command(encoding_.lowered(term), context);
  } else {
    Value value = valueOf(term, context);
    if (value.expr.isFormula()) value.expr = ite(value.expr, pool_.number(1), pool_.number(0));
    program =
        inOrder(require(value.defined, context), updateOf({{encoding_.result(), value.expr}}));
  }
  if (!encoding_.raised()) return program;
  return labelled(outermost.end,
                  inOrder(std::move(program), updateOf({{encoding_.raised(), pool_.number(0)}})));
}

Program CommandEncoder::require(Expr defined, const Context& context) {
  if (defined.isTrue() || !encoding_.failuresThrow()) return haltIf(~defined, Ending::Stuck);
  if (context.isInThread) throw Intractable("the prover does not cover `errors raise` under `par`");
  return branch(~defined,
                leave(Completion::Throw, pool_.number(codeOfRaised(Completion::Throw)), context));
}

Program CommandEncoder::action(TermId source, Expr defined, Program effect,
                               const Context& context) {
  Program block;
  block.parts.push_back({.kind = Step::Action, .source = terms_.originOf(source)});
  block.parts.push_back(require(defined, context));
  block.parts.push_back(std::move(effect));
  const Expr facts = encoding_.factsUnder(context.locals);
  if (!facts.isTrue()) block.parts.push_back({Step::Assume, facts});
  return block;
}

Program CommandEncoder::command(TermId term, const Context& context) {
  // Each loop that tests last doubles its body, and calls and finalizers are copied too.
  constexpr std::size_t mostSteps = 500'000;
  if (++steps_ > mostSteps || ++depth_ > 2 * limits::height)
    throw Intractable("the program is too large");
  Program program =
      terms_.kind(term) == Kind::Meta ? unknownCommand(term, context) : primitive(term, context);
  --depth_;
  if (!context.isInThread) return program;
  return inOrder({.kind = Step::Action}, std::move(program));
}

Program CommandEncoder::primitive(TermId term, const Context& context) {
  const Node node = terms_[term];
  switch (node.kind().asCom()) {
    case Kind::Skip: return {};
    case Kind::Abort: return haltIf(pool_.truth(true), Ending::Stuck);
    case Kind::Assign:
    case Kind::AssignAll:
    case Kind::AssignCell:
    case Kind::AssignArray:
    case Kind::NewArray: return assignments(term, context);
    case Kind::Seq: return sequence(term, context);
    case Kind::If: {
      const Value guard = valueOf(node.first(), context);
      Program whenTrue = command(node.second(), context);
      Program both = branch(guard.expr, std::move(whenTrue), command(node.third(), context));
      return inOrder(require(guard.defined, context), std::move(both));
    }
    case Kind::While:
    case Kind::Loop:
    case Kind::GuardedDo: return loop(term, context);
    case Kind::Choice:
    case Kind::Par: return choice(term, context);
    case Kind::GuardedIf: return guarded(term, context);
    case Kind::Local: return local(term, context);
    case Kind::Break: return leave(Completion::Break, {}, context);
    case Kind::Continue: return leave(Completion::Continue, {}, context);
    case Kind::Exit: return leave(Completion::Exit, {}, context);
    case Kind::Throw:
    case Kind::ThrowNamed: {
      const std::int64_t code = codeOfRaised(Completion::Throw, exceptionOf(terms_, node));
      return leave(Completion::Throw, pool_.number(code), context);
    }
    case Kind::Catch:
    case Kind::CatchNamed: return handler(term, context);
    case Kind::Finally: return finalizer(term, context);
    case Kind::Havoc: return havoc(term, context);
    case Kind::Assume: {
      if (context.isInThread) throw Intractable("the prover does not cover `assume` under `par`");
      const Value condition = valueOf(node.first(), context);
      return inOrder(require(condition.defined, context), haltIf(~condition.expr, Ending::None));
    }
    case Kind::Print:
    case Kind::PrintText: return print(term, context);
    case Kind::Read: return read(term, context);
    case Kind::Procedures: return procedures(term, context);
    case Kind::Call:
    case Kind::CallInto: return call(term, context);
    case Kind::Return: {
      const Value value = valueOf(node.first(), context);
      return inOrder(require(value.defined, context),
                     leave(Completion::Return, value.expr, context));
    }
    case Kind::Round:  // only steps make these
    case Kind::Frame:
    case Kind::FrameInto: break;
  }
  throw Intractable("the prover does not cover this kind of command");
}

Program CommandEncoder::sequence(TermId term, const Context& context) {
  const std::vector<TermId> commands = commandsOf(terms_, term);
  Context inner = context;
  Program block;
  for (std::size_t i = 0; i < commands.size(); ++i) {
    inner.isLast = context.isLast && i + 1 == commands.size();
    if (i + 1 < commands.size() && returnsResultOf(commands[i], commands[i + 1], context)) {
      block.parts.push_back(call(commands[i], inner, true));
      break;
    }
    block.parts.push_back(command(commands[i], inner));
  }
  return block;
}

Program CommandEncoder::rounds(TermId source, Value guard, Program round, const Context& context) {
  if (encoding_.failuresThrow() && !guard.defined.isTrue()) {
    round = inOrder(require(guard.defined, context), std::move(round));
    guard = {~guard.defined | guard.expr, pool_.truth(true)};
  }
  Program loop{.kind = Step::Loop,
               .condition = guard.expr,
               .defined = guard.defined,
               .source = terms_.originOf(source)};
  loop.parts.push_back(std::move(round));
  return loop;
}

Program CommandEncoder::loop(TermId term, const Context& context) {
  const Node node = terms_[term];
  const Enclosure loop{Enclosure::Kind::Loop, context};
  const Context inner = context.within(loop);
  const auto round = [&](TermId body) { return labelled(loop.again, command(body, inner)); };
  Program whole;
  if (node.kind() == Kind::GuardedDo) {
    Value any{pool_.truth(false), pool_.truth(true)};
    for (const Node arm : Links(terms_, node.first())) {
      const Value guard = valueOf(arm.first(), context);
      any = {any.expr | guard.expr, any.defined & guard.defined};
    }
    whole = rounds(term, any, labelled(loop.again, guarded(term, inner)), context);
  } else if (const auto parts = loopPartsOf(terms_, term); parts && !parts->testsFirst) {
    // A loop that tests last is its body, and then a loop that tests first.
    const Value done = valueOf(parts->guard, context);
    Program first = round(parts->body);
    whole = inOrder(std::move(first),
                    rounds(term, {~done.expr, done.defined}, round(parts->body), context));
  } else {
    Program body = round(node.second());
    if (node.kind() == Kind::Loop) body = inOrder(std::move(body), round(node.third()));
    whole = rounds(term, valueOf(node.first(), context), std::move(body), context);
  }
  return labelled(loop.end, std::move(whole));
}

Program CommandEncoder::choice(TermId term, const Context& context) {
  const Node node = terms_[term];
  const Enclosure thread{Enclosure::Kind::Thread, context};
  Context inner = node.kind() == Kind::Par ? context.within(thread) : context;
  inner.isInThread = inner.isInThread || node.kind() == Kind::Par;
  const auto both = [&](Step kind) {
    Program first = command(node.first(), inner);
    Program parts = inOrder(std::move(first), command(node.second(), inner));
    parts.kind = kind;
    return parts;
  };
  if (node.kind() == Kind::Par) return both(Step::Parallel);
  if (purpose_.havocs != nullptr) return both(Step::Either);
  const Expr stream = encoding_.stream();
  Program advance = action(term, pool_.truth(true), updateOf({{stream, stream + 1}}), context);
  const Expr takesFirst = isZero(encoding_.unknown("choice", {stream}));
  Program either = both(Step::If);
  either.condition = takesFirst;
  return inOrder(std::move(advance), std::move(either));
}

Program CommandEncoder::guarded(TermId term, const Context& context) {
  const std::vector<Node> arms = Links(terms_, terms_[term].first()).all();
  Exprs guards;
  Expr defined = pool_.truth(true);
  for (const Node& arm : arms) {
    const Value guard = valueOf(arm.first(), context);
    guards.push_back(guard.expr);
    defined = defined & guard.defined;
  }
  // From the last arm backwards: one is taken if its guard is true and no later one is preferred.
  const Expr stream = encoding_.stream();
  Program rest{purpose_.havocs != nullptr ? Step::Either : Step::Block};
  Expr later = pool_.truth(false);
  for (std::size_t i = arms.size(); i-- > 0; later = later | guards[i]) {
    Program body = command(arms[i].second(), context);
    if (purpose_.havocs != nullptr) {
      rest.parts.push_back(inOrder({Step::Assume, guards[i]}, std::move(body)));
    } else if (i + 1 == arms.size()) {
      rest = std::move(body);
    } else if (const Expr isOpen = guards[i] & later; isOpen.isFalse()) {
      rest = branch(guards[i], std::move(body), std::move(rest));
    } else {
      const Expr isTaken = guards[i] & (~later | isZero(encoding_.unknown("choice", {stream})));
      rest = inOrder(action(term, pool_.truth(true),
                            updateOf({{stream, ite(isOpen, stream + 1, stream)}}), context),
                     branch(isTaken, std::move(body), std::move(rest)));
    }
  }
  if (terms_.kind(term) == Kind::GuardedDo) return rest;  // whose own test has made sure
  return inOrder(inOrder(require(defined, context), haltIf(~later, Ending::Stuck)),
                 std::move(rest));
}

Program CommandEncoder::local(TermId term, const Context& context) {
  const Node node = terms_[term];
  const Value value = valueOf(node.first(), context);
  const Binding binding(*this, node.var(), context);
  Context inner = context;
  binding.addTo(inner);
  Program start = action(term, value.defined, updateOf({{binding.symbol(), value.expr}}), context);
  if (const Expr facts = encoding_.factsUnder(inner.locals); !facts.isTrue())
    start.parts.push_back({Step::Assume, facts});
  return inOrder(std::move(start), command(node.second(), inner));
}

}  // namespace impcheck::prove
