// The paths through branches, jumps, blocks, handlers and calls.

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "language/lowering/lowering.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/operands.hpp"
#include "language/terms/substitution.hpp"
#include "language/terms/traversal.hpp"
#include "proof/conditions/condition_generator.hpp"

namespace impcheck {

void ConditionGenerator::walk(TermId command, Arrivals& at) {
  std::vector<TermId> plain;
  const auto flush = [&] {
    if (!plain.empty()) runWhole(sequenceOf(terms_, std::exchange(plain, {})), at);
  };
  for (const TermId part : commandsOf(terms_, command)) {
    if (givesUp()) return;
    if (context_.ignoresAnnotations && withoutAnnotations(terms_, part) == noTerm) continue;
    if ((!context_.ignoresAnnotations && flow_.meetsAnnotations(part)) ||
        std::ranges::any_of(flow_.abruptWays(part), [&](Way way) { return isFollowed(way); })) {
      flush();
      walkInto(part, at);
    } else {
      plain.push_back(part);
    }
  }
  flush();
}

void ConditionGenerator::walkInto(TermId command, Arrivals& at) {
  const Node node = terms_[command];
  if (node.kind() == Kind::Assert)
    return reach(markOf(Mark::Form::Assertion, node.first(), node.line()), Role::Step, at);
  if (node.kind() == Kind::Meta) return runWhole(command, at);
  if (isDerived(node.kind()) && !isLoop(node.kind()))
    return walk(lowerTop(terms_, command, build_.settings()), at);
  const Path real = at.real;
  const bool isWrittenLoop = node.kind() == Kind::Annotated || isDerived(node.kind());
  switch (isWrittenLoop ? Kind::While : node.kind().asCom()) {
    case Kind::Seq: return walk(command, at);
    case Kind::Skip:
    case Kind::Abort:
    case Kind::Assign:
    case Kind::AssignAll:
    case Kind::AssignCell:
    case Kind::AssignArray:
    case Kind::NewArray:
    case Kind::Havoc:
    case Kind::Assume:
    case Kind::Print:
    case Kind::PrintText:
    case Kind::Read:
      evaluate(operandsOf(terms_, node), at);
      return take({command, command}, mayNotEnd(command), at);
    case Kind::Break:
    case Kind::Continue:
    case Kind::Exit:
    case Kind::Throw:
    case Kind::ThrowNamed:
    case Kind::Return: return walkJump(node, at);
    case Kind::Par:
      result_.ignoresThreads = result_.ignoresThreads || flow_.meetsAnnotations(command);
      return runWhole(command, at);
    case Kind::If:
      evaluate(operandsOf(terms_, node), at);
      walkBranches({{node.first(), node.second()}, {build_.negation(node.first()), node.third()}},
                   at);
      break;
    case Kind::Choice: walkBranches({{noTerm, node.first()}, {noTerm, node.second()}}, at); break;
    case Kind::GuardedIf: walkGuardedIf(node, at); break;
    case Kind::While:
    case Kind::Loop:
    case Kind::GuardedDo: walkLoop(loopAt(terms_, command), at); break;
    case Kind::Local:
    case Kind::Procedures: return walkLocal(command, at);
    case Kind::Catch:
    case Kind::CatchNamed: walkCatch(node, at); break;
    case Kind::Finally: walkFinally(node, at); break;
    case Kind::Call:
    case Kind::CallInto: walkCall(command, at); break;
    case Kind::Round:
    case Kind::Frame:
    case Kind::FrameInto: unexpectedKind(node.kind());
  }
  // The command as it stands is shorter than the choice among its paths.
  if (const auto whole = stepThrough(terms_, flow_, command, {}, context_.around)) {
    at.real = real;
    at.real.take(*whole);
  }
}

/// An arm without a guard may always be taken.
void ConditionGenerator::walkBranches(const std::vector<Rounds::Arm>& arms, Arrivals& at) {
  const Arrivals before = at;
  for (const Rounds::Arm& arm : arms) {
    Arrivals branch = arm.guard == noTerm ? before : where(arm.guard, true, before);
    walk(arm.body, branch);
    if (&arm == &arms.front()) {
      at = std::move(branch);
    } else {
      join(at, branch);
    }
  }
}

void ConditionGenerator::walkGuardedIf(const Node& node, Arrivals& at) {
  const std::vector<TermId> guards = operandsOf(terms_, node);
  evaluateGuards(guards, at);
  Arrivals stuck = whereNone(guards, at);
  const TermId abort = terms_.make(Kind::Abort);
  take({abort, abort}, true, stuck);
  for (OpenPath& each : stuck.open) each.turn = "when no guard is true";
  demandCompletion(stuck);
  walkBranches(armsOf(terms_, node.first()), at);
}

void ConditionGenerator::walkJump(const Node& node, Arrivals& at) {
  if (node.kind() == Kind::Return) walk(terms_.assign(context_.around.result, node.first()), at);
  turnOff(wayOf(terms_, node).value(), at, "");
  at = nowhere(std::move(at));
}

/// A `var` or a `proc`.
void ConditionGenerator::walkLocal(TermId command, Arrivals& at) {
  const Node node = terms_[command];
  if (!entersBlocks_) {
    if (!hasAnnotations(terms_, command)) return runWhole(command, at);
    return decline(isSchematic_ ? "some stand in a block, whose names a metavariable may use"
                                : "procedures have rules only under `scope static`");
  }
  if (node.kind() == Kind::Procedures) return walk(node.second(), at);
  walk(bindingOf(terms_, node.var(), node.first()), at);
  const auto hides = program_.writtenNames.find(node.var());
  if (hides == program_.writtenNames.end()) return walk(node.second(), at);
  // The variable that is hidden may be a renamed local itself.
  std::vector<Var> hidden{hides->second};
  for (const auto& [renamed, written] : program_.writtenNames) {
    if (written == hides->second && renamed != node.var()) hidden.push_back(renamed);
  }
  walkFramed(node.second(), VarSet(std::move(hidden)), at);
}

void ConditionGenerator::walkCatch(const Node& node, Arrivals& at) {
  Arrivals caught = nowhere(at);
  Context inside = context_;
  inside.around.followsThrows = true;
  for (const auto& [way, leaving] : within(inside, [&] { walk(node.first(), at); })) {
    if (way.isThrow() && catches(terms_, node, way.exception)) {
      join(caught, leaving);
    } else {
      depart(way, leaving);
    }
  }
  walk(node.second(), caught);
  join(at, caught);
}

/// The last part is walked once for each way in which the first may end. A frame tells those apart.
void ConditionGenerator::walkFinally(const Node& node, Arrivals& at) {
  Context inside = context_;
  inside.around.followsThrows = inside.followsJumps = true;
  if (flow_.abruptWays(node.first()).contains({Completion::Return}))
    inside.around.result = explained("result", "the value that waits to be returned");
  Departures pending = within(inside, [&] { walk(node.first(), at); });
  if (pending.empty()) return walk(node.second(), at);
  walkFramed(node.second(), {}, at);
  for (auto& [way, leaving] : pending) {
    if (way.completion != Completion::Exit) walkFramed(node.second(), {}, leaving);
    if (way.completion == Completion::Return)
      walk(terms_.assign(context_.around.result, terms_.variable(inside.around.result)), leaving);
    depart(way, leaving);
  }
}

void ConditionGenerator::walkCall(TermId command, Arrivals& at) {
  const Node node = terms_[command];
  const std::optional<Node> declaration = flow_.inlinable(node);
  if (!declaration) {
    if (context_.ignoresAnnotations || !flow_.meetsAnnotations(command))
      return runWhole(command, at);
    return decline("a recursive procedure has some, or calls one that has");
  }
  const TermId written = bodyOf(terms_, *declaration);
  const VarSet changed = flow_.changedBy(written);
  TermId body = written;
  auto argument = Links(terms_, terms_[node.first()].first()).begin();
  for (const Node parameter : Links(terms_, declaration->first())) {
    const TermId value = (*argument).first();
    const Node array = terms_[value];
    // An array that is only read needs no copy, which would take a quantifier to describe.
    if (array.kind() == Kind::ArrayName && !changed.contains(array.var()) &&
        !changed.contains(parameter.var()) && !contains(terms_, body, Kind::Procedures)) {
      body = substitute(terms_, body, parameter.var(), terms_.variable(array.var()));
    } else {
      walk(bindingOf(terms_, parameter.var(), value), at);
    }
    ++argument;
  }
  noteWritten(written, body);

  const bool isUsed = node.kind() == Kind::CallInto;
  Context inside = context_;
  if (contains(terms_, body, Kind::Return)) {
    inside.around.result =
        isUsed ? node.var() : explained("result", "a value that is returned and not used");
  }
  Departures departures = within(inside, [&] { walkFramed(body, {}, at); });
  if (isUsed) walk(terms_.assign(node.var(), terms_.number(0)), at);
  if (auto returned = departures.extract({Completion::Return})) join(at, returned.mapped());
  departAll(departures);
}

/// Walks a block whose annotations cannot speak of `hidden`, or of anything outside if it is empty.
void ConditionGenerator::walkFramed(TermId block, const VarSet& hidden, Arrivals& at) {
  if (context_.ignoresAnnotations || !flow_.meetsAnnotations(block)) return walk(block, at);
  Context inside = context_;
  if (context_.isDryRun || isSchematic_) {
    // Some of the paths that lead here are not known yet, or what the block changes is not.
    for (Frame& frame : inside.frames) frame.isLossy = true;
  } else {
    inside.frames = framesFor({flow_.changedBy(block), hidden}, at);
  }
  const auto leave = [](Arrivals& leaving) {
    for (OpenPath& each : leaving.open) each.isStricter = each.isStricter || each.isLossy;
  };
  Departures departures = within(std::move(inside), [&] { walk(block, at); });
  leave(at);
  for (auto& [way, leaving] : departures) leave(leaving);
  departAll(departures);
}

std::vector<Frame> ConditionGenerator::framesFor(const FrameScope& scope, const Arrivals& at) {
  const NameOfEarlier earlier = [&](Var variable) {
    const std::string name = terms_.name(variable);
    return explained(name + "0", fmt::format("an earlier value of {}", name),
                     terms_.isArray(variable));
  };
  // A frame that keeps everything has the enclosing one in it already.
  const std::vector<Frame> outer = scope.hidden.empty() ? std::vector{Frame{}} : context_.frames;
  std::vector<Frame> frames;
  for (const OpenPath& each : at.open) {
    pathSteps_ += each.path.steps().size();
    if (givesUp()) break;
    for (const Frame& own : framesAfter(terms_, build_.settings(), each.path, scope, earlier)) {
      for (Frame frame : outer) {
        frame.facts.insert(frame.facts.end(), own.facts.begin(), own.facts.end());
        frame.isLossy = frame.isLossy || own.isLossy || each.isLossy;
        const auto isSame = [&](const Frame& other) {
          return frame.isLossy == other.isLossy &&
                 std::ranges::equal(frame.facts, other.facts,
                                    [&](TermId a, TermId b) { return sameTerm(terms_, a, b); });
        };
        pathSteps_ += frames.size();
        if (std::ranges::none_of(frames, isSame)) frames.push_back(std::move(frame));
      }
    }
  }
  return frames;
}

}  // namespace impcheck
