#include "language/lowering/loop_parts.hpp"
#include "language/terms/traversal.hpp"
#include "proof/encoding/encoding.hpp"

namespace impcheck::prove {
namespace {

using Step = Program::Kind;

Program haltIf(Expr condition, Ending ending) {
  if (condition.isFalse()) return {};
  return {.kind = Step::Halt, .condition = condition, .ending = ending};
}

}  // namespace

Program Encoding::program(TermId term) {
  if (terms_.sortOf(term) == Sort::Com) return command(lowered(term));
  Value value = expression(term);
  if (value.expr.isFormula()) value.expr = ite(value.expr, pool_.number(1), pool_.number(0));
  return assignment(result_, value);
}

Program Encoding::assignment(Expr symbol, Value value) const {
  return {.parts = {haltIf(~value.defined, Ending::Stuck),
                    {.kind = Step::Update, .update = {{symbol, value.expr}}}}};
}

Program Encoding::action(TermId source, std::vector<Program> steps) const {
  steps.insert(steps.begin(), {.kind = Step::Action, .source = terms_.originOf(source)});
  if (!facts_.isTrue()) steps.push_back({Step::Assume, facts_});
  return {.parts = std::move(steps)};
}

Program Encoding::loop(TermId source, Value guard, Program body) const {
  return {.kind = Step::Loop,
          .condition = guard.expr,
          .parts = {std::move(body)},
          .defined = guard.defined,
          .source = terms_.originOf(source)};
}

Program Encoding::command(TermId term) {
  constexpr std::size_t mostSteps = 500'000;  // each loop that tests last doubles its body
  if (++steps_ > mostSteps) throw Intractable("the program is too large");
  const Node node = terms_[term];
  if (node.kind() == Kind::Meta) return unknownCommand(term);
  switch (node.kind().asCom()) {
    case Kind::Skip: return {};
    case Kind::Abort: return haltIf(pool_.truth(true), Ending::Stuck);
    case Kind::Assign: {
      const Cell& cell = cellOf(node.var());
      Program step = assignment(cell.value, expression(node.first()));
      if (cell.set) step.parts.back().update[cell.set] = pool_.number(1);
      return action(term, std::move(step.parts));
    }
    case Kind::Seq: {
      Program block;
      for (const TermId part : commandsOf(terms_, term)) block.parts.push_back(command(part));
      return block;
    }
    case Kind::If: {
      const Value guard = expression(node.first());
      Program branch{Step::If, guard.expr};
      branch.parts.push_back(command(node.second()));
      branch.parts.push_back(command(node.third()));
      Program block{.parts = {haltIf(~guard.defined, Ending::Stuck)}};
      block.parts.push_back(std::move(branch));
      return block;
    }
    case Kind::While: return loop(term, expression(node.first()), command(node.second()));
    case Kind::Loop: {
      // A loop that tests last is its body, and then a loop that tests first.
      const std::optional<LoopParts> parts = loopPartsOf(terms_, term);
      if (!parts) break;
      const Value done = expression(parts->guard);
      return {.parts = {command(parts->body),
                        loop(term, {~done.expr, done.defined}, command(parts->body))}};
    }
    case Kind::Choice: {
      const Program advance{.kind = Step::Update, .update = {{stream_, stream_ + 1}}};
      const Expr first = isZero(unknown("choice", {stream_}));
      return {.parts = {action(term, {advance}),
                        {Step::If, first, {command(node.first()), command(node.second())}}}};
    }
    case Kind::Par:
      return {.kind = Step::Parallel, .parts = {command(node.first()), command(node.second())}};
    case Kind::Local:
    case Kind::AssignAll:
    case Kind::AssignCell:
    case Kind::AssignArray:
    case Kind::NewArray:
    case Kind::Continue:
    case Kind::Exit:
    case Kind::Round:
    case Kind::Throw:
    case Kind::ThrowNamed:
    case Kind::Catch:
    case Kind::CatchNamed:
    case Kind::Finally:
    case Kind::Havoc:
    case Kind::Assume:
    case Kind::GuardedIf:
    case Kind::GuardedDo:
    case Kind::Print:
    case Kind::PrintText:
    case Kind::Read:
    case Kind::Procedures:
    case Kind::Call:
    case Kind::CallInto:
    case Kind::Return:
    case Kind::Frame:
    case Kind::FrameInto:
    case Kind::Break: break;
  }
  throw Intractable("the prover does not cover this kind of command");
}

Program Encoding::unknownCommand(TermId term) {
  const Node node = terms_[term];
  const std::string& name = terms_.name(node.var());
  const auto among = [&](std::uint64_t metas) { return (metas >> node.metaIndex() & 1) != 0; };
  Exprs args;
  for (const Cell& cell : cells_) {
    if (!among(cell.access.readers)) continue;
    args.push_back(cell.value);
    if (cell.set) args.push_back(cell.set);
  }
  Program effect{Step::Update};
  if (settings_.with.nondeterministic()) {
    args.push_back(stream_);
    effect.update[stream_] = stream_ + 1;
  }
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    const Cell& cell = cells_[i];
    if (!among(cell.access.writers)) continue;
    const std::string function = name + "." + std::to_string(i);
    const Expr value = natural(unknown(function, args));
    effect.update[cell.value] = value;
    if (!cell.set) continue;
    const Expr set = isPositive(cell.set) | ~isZero(unknown(function + ".sets", args));
    effect.update[cell.value] = ite(set, value, pool_.number(0));
    effect.update[cell.set] = ite(set, pool_.number(1), pool_.number(0));
  }
  const bool mayFail = settings_.with.division || settings_.with.choice || settings_.unsetIsStuck;
  const Expr fails = mayFail ? ~isZero(unknown(name + ".stuck", args)) : pool_.truth(false);
  return action(term,
                {haltIf(fails, Ending::Stuck),
                 haltIf(~isZero(unknown(name + ".diverges", args)), Ending::Diverges), effect});
}

}  // namespace impcheck::prove
