// The paths through loops, and the conditions on invariants and variants.

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"
#include "proof/conditions/condition_generator.hpp"

namespace impcheck {

void ConditionGenerator::walkLoop(const Loop& loop, Arrivals& at) {
  if (context_.ignoresAnnotations || !flow_.meetsAnnotations(loop.written))
    return runWhole(loop.written, at);
  if (loop.counts && isSchematic_)
    return decline("what a `for` keeps true depends on what the metavariables change");
  if (keepsItsBound(terms_, build_.settings(), flow_, loop)) {
    const Node node = terms_[loop.bare];
    const Var last =
        explained("last", fmt::format("the bound that was read for {}", terms_.name(node.var())));
    // The first value is evaluated before the bound, which matters if either fails.
    if (build_.mayGetStuck(node.first())) walk(terms_.assign(last, node.first()), at);
    walk(terms_.assign(last, node.second()), at);
    return walkFramed(withRange(terms_, loop, node.first(), terms_.variable(last)).written,
                      VarSet({last}), at);
  }
  const std::optional<Rounds> rounds = roundsOf(terms_, loop);
  if (!rounds) return decline("there is no rule for one of its loops");
  if (loop.invariant == noTerm && !cutsEveryPath(terms_, loop.body))
    return walkUncutLoop(loop, *rounds, at);
  walkCutLoop(loop, *rounds, at);
}

/// Takes `at` from the head of a loop to where `until` is tested. `atBody` sees the ways into each
/// arm. Gives the paths that leave the loop abruptly.
ConditionGenerator::Departures ConditionGenerator::throughRound(
    const Rounds& rounds, Context context, Arrivals& at,
    const std::function<void(Arrivals&)>& atBody) {
  context.followsJumps = true;
  return within(std::move(context), [&] {
    const Arrivals head = at;
    for (const Rounds::Arm& arm : rounds.arms) {
      Arrivals branch = arm.guard == noTerm ? head : where(arm.guard, true, head);
      if (atBody) atBody(branch);
      walk(arm.body, branch);
      if (&arm == &rounds.arms.front()) {
        at = std::move(branch);
      } else {
        join(at, branch);
      }
    }
    if (auto skipped = departures_.extract({Completion::Continue})) join(at, skipped.mapped());
    if (rounds.step != noTerm) walk(rounds.step, at);
    if (rounds.until != noTerm) evaluate(std::array{rounds.until}, at);
  });
}

ConditionGenerator::Arrivals ConditionGenerator::backToHead(const Rounds& rounds,
                                                            const Arrivals& end) {
  return rounds.until == noTerm ? end : where(rounds.until, false, end);
}

/// Goes round as often as a new logical variable says.
void ConditionGenerator::someIterations(const Loop& loop, const Rounds& rounds, Arrivals& head,
                                        bool onlyReal) {
  const TermId count = auxiliary("rounds", result_.counters);
  const TermId more = terms_.make(Kind::Gt, count, terms_.number(0));
  TermId some = noTerm;
  for (const TermId guard : rounds.guards())
    some = some == noTerm ? guard : terms_.make(Kind::Or, some, guard);
  const TermId guard = some == noTerm ? more : terms_.make(Kind::And, more, some);
  const std::optional<TermId> body = goingOn(
      terms_, flow_,
      terms_.sortOf(loop.body) == Sort::Com ? loop.body : terms_.make(Kind::GuardedIf, loop.body));
  if (!body) return declineJumps();
  std::vector<TermId> round = commandsOf(terms_, *body);
  if (rounds.step != noTerm) round.push_back(rounds.step);
  if (rounds.until != noTerm)
    round.push_back(terms_.make(Kind::If, rounds.until, terms_.make(Kind::Abort), terms_.skip()));
  const TermId fewer = terms_.make(Kind::Sub, count, terms_.number(1));
  round.push_back(terms_.assign(terms_[count].var(), fewer));
  const Path::Step step = stepOf(terms_.make(Kind::While, guard, sequenceOf(terms_, round)));
  if (onlyReal) return head.real.take(step);
  take(step, true, head);
}

void ConditionGenerator::walkCutLoop(const Loop& loop, const Rounds& rounds, Arrivals& at) {
  const CounterBounds bounds = counterBoundsOf(terms_, build_.settings(), flow_, loop, rounds);
  const std::vector<TermId> guards = rounds.guards();
  Context inBody = context_;
  for (Frame& frame : inBody.frames)
    frame.facts.insert(frame.facts.begin(), bounds.inBody.begin(), bounds.inBody.end());

  if (rounds.start != noTerm) walk(rounds.start, at);
  const Mark invariant = markOf(Mark::Form::Invariant, loop.invariant, loop.line);
  Arrivals head = at;
  if (loop.invariant != noTerm) reach(invariant, Role::Entry, head, bounds.atHead);
  if (total_ && !hasUsableVariant(terms_, loop) && !bounds.endsLoop && !context_.insideUncutLoop)
    demandEnding(loop, head);
  if (!context_.isDryRun) someIterations(loop, rounds, head, true);
  if (loop.invariant == noTerm) {
    // Assertions replace the invariant. The paths back from the last of them do not depend on how
    // the body was entered.
    Context dry = inBody;
    dry.isDryRun = true;
    Arrivals end{{}, head.real};
    throughRound(rounds, dry, end);
    for (OpenPath& each : backToHead(rounds, end).open) {
      each.wentRound = true;
      head.open.push_back(std::move(each));
    }
  }
  evaluateGuards(guards, head);

  const std::size_t first = found_.size();
  openLoops_.push_back(loop.invariant);
  Arrivals end = head;
  Departures departures = throughRound(rounds, inBody, end);
  openLoops_.pop_back();
  const std::span ofBody = std::span(found_).subspan(first);
  std::stable_partition(ofBody.begin(), ofBody.end(),
                        [](const Found& each) { return !each.wentRound; });
  for (Found& each : ofBody) each.wentRound = false;
  for (OpenPath& each : head.open) each.wentRound = false;
  if (loop.invariant != noTerm) {
    Arrivals again = backToHead(rounds, end);
    reach(invariant, Role::Preservation, again);
  }
  demandVariant(loop, rounds, head);

  Arrivals after =
      rounds.until == noTerm ? whereNone(guards, head) : where(rounds.until, true, end);
  if (auto broken = departures.extract({Completion::Break})) join(after, broken.mapped());
  departAll(departures);
  if (loop.invariant != noTerm && bounds.beyond != noTerm) {
    // The bounds do not hold if the range is less than empty, so that case passes the loop by.
    evaluate(guards, at);
    Arrivals past = where(bounds.beyond, true, at);
    for (OpenPath& each : past.open) each.turn = "when the `for` has no rounds";
    join(after, past);
  }
  at = std::move(after);
}

/// A loop with no invariant stays whole in the paths, for the prover to find one. What
/// annotations it has are checked on the states that its iterations reach.
void ConditionGenerator::walkUncutLoop(const Loop& loop, const Rounds& rounds, Arrivals& at) {
  Context inside = context_;
  inside.insideUncutLoop = true;
  const CounterBounds bounds = counterBoundsOf(terms_, build_.settings(), flow_, loop, rounds);
  for (Frame& frame : inside.frames)
    frame.facts.insert(frame.facts.begin(), bounds.inBody.begin(), bounds.inBody.end());
  within(inside, [&] {
    if (context_.isDryRun) return;
    Arrivals head = at;
    if (rounds.start != noTerm) walk(rounds.start, head);
    someIterations(loop, rounds, head, false);
    evaluateGuards(rounds.guards(), head);
    Arrivals end = head;
    throughRound(rounds, context_, end);
    demandVariant(loop, rounds, head);
  });
  runWhole(loop.written, at);
}

void ConditionGenerator::demandEnding(const Loop& loop, Arrivals head) {
  const Node node = terms_[loop.bare];
  const TermId rest =
      loop.counts ? withRange(terms_, loop, terms_.variable(node.var()), node.second()).written
                  : loop.written;
  take(stepOf(rest), true, head);
  for (const OpenPath& each : head.open) {
    add({Role::Ends, each.from, {}, each.path.completes(terms_)}, each);
  }
}

/// The guards have been evaluated at `head`.
void ConditionGenerator::demandVariant(const Loop& loop, const Rounds& rounds,
                                       const Arrivals& head) {
  if (!total_ || !hasUsableVariant(terms_, loop) || context_.isDryRun) return;
  const Mark variant = markOf(Mark::Form::Variant, loop.variant, loop.line);
  const TermId old = auxiliary("old", result_.oldValues);
  const TermId saving = terms_.assign(terms_[old].var(), loop.variant);
  Context inside = context_;
  inside.ignoresAnnotations = true;
  Arrivals end = head;
  throughRound(rounds, inside, end, [&](Arrivals& at) {
    demand(Role::Bounded, variant, terms_.make(Kind::Ge, loop.variant, terms_.number(0)), at);
    for (OpenPath& each : at.open) {
      // Straight after an invariant, nothing has changed the state yet.
      if (loop.invariant != noTerm)
        each.path.assumeAtStart(terms_.make(Kind::Eq, loop.variant, old));
      if (loop.invariant == noTerm) each.path.run(saving);
    }
    at.real.run(saving);
  });
  const std::size_t first = found_.size();
  demand(Role::Falls, variant, terms_.make(Kind::Lt, loop.variant, old), backToHead(rounds, end));
  if (!hasAssertionForms(terms_, loop.variant)) return;
  for (std::size_t i = first; i < found_.size(); ++i) found_[i].condition.inRealRuns.reset();
}

}  // namespace impcheck
