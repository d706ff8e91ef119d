#include "proof/hoare/loop.hpp"

#include <algorithm>

#include "language/lowering/loop_parts.hpp"
#include "language/lowering/lowering.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

bool holdsCommands(const Terms& terms, TermId term) {
  return terms.sortOf(term) == Sort::Com || terms.sortOf(term) == Sort::Part;
}

std::size_t placeOfBody(const Terms& terms, const Node& loop) {
  std::size_t place = 0;
  while (!holdsCommands(terms, loop.child(place))) ++place;
  return place;
}

/// Removes the invariants that it uses from the front of `invariants`.
TermId annotate(Terms& terms, TermId command, std::span<const TermId>& invariants) {
  if (!holdsCommands(terms, command)) return command;
  std::vector<TermId> parts = commandsOf(terms, command);
  for (TermId& part : parts) {
    Node node = terms[part];
    TermId invariant = noTerm;
    if (isLoop(node.kind()) && !invariants.empty()) {
      invariant = invariants.front();
      invariants = invariants.subspan(1);
    }
    for (std::size_t i = 0; i < arity(node.kind()); ++i) {
      node.setChild(i, annotate(terms, node.child(i), invariants));
    }
    const std::optional<Rounds> rounds =
        invariant == noTerm ? std::nullopt : roundsOf(terms, loopAt(terms, part));
    if (rounds && rounds->until != noTerm) {
      const std::size_t body = placeOfBody(terms, node);
      node.setChild(body, terms.seq(node.child(body), terms.make(Kind::Assert, invariant)));
    }
    part = reuseOrAdd(terms, part, node);
    if (rounds && rounds->until == noTerm) {
      part = terms.make(Kind::Annotated, part, invariant, terms.skip());
    }
  }
  return sequenceOf(terms, parts);
}

/// How a command may end without having met an annotation.
struct UncutWays {
  bool ends = false;
  bool continues = false;

  UncutWays operator|(UncutWays other) const {
    return {ends || other.ends, continues || other.continues};
  }
};

UncutWays uncutWaysOf(const Terms& terms, TermId command) {
  const Node& node = terms[command];
  const Kind kind = node.kind();
  const auto ofChild = [&](std::size_t index) { return uncutWaysOf(terms, node.child(index)); };
  if (kind == Kind::Assert || kind == Kind::Nil) return {};
  if (wayOf(terms, node)) return {false, kind == Kind::Continue};
  if (isPlainLoop(terms, command)) {
    const Loop loop = loopAt(terms, command);
    return {loop.invariant == noTerm || loop.counts};  // an empty range passes the invariant by
  }
  if (kind == Kind::Seq) {
    UncutWays ways{true};
    for (const TermId part : commandsOf(terms, command)) {
      const UncutWays own = ways.ends ? uncutWaysOf(terms, part) : UncutWays{};
      ways = {own.ends, ways.continues || own.continues};
    }
    return ways;
  }
  if (kind == Kind::If || kind == Kind::Arm) return ofChild(1) | ofChild(2);
  if (kind == Kind::Choice || kind == Kind::Catch || kind == Kind::CatchNamed)
    return ofChild(0) | ofChild(1);
  if (kind == Kind::Local || kind == Kind::Procedures) return ofChild(1);
  if (kind == Kind::GuardedIf) return ofChild(0);
  if (kind != Kind::Finally) return {true, freeJumpIn(terms, command) != noTerm};
  const UncutWays body = ofChild(0);
  const UncutWays last = ofChild(1);
  return {body.ends && last.ends, (body.continues && last.ends) || last.continues};
}

/// `term + 1` or `term - 1`, as it would be written.
TermId onePast(Terms& terms, const Settings& settings, Kind direction, TermId term) {
  const Node node = terms[term];
  const Kind back = direction == Kind::Add ? Kind::Sub : Kind::Add;
  const TermId one = terms.number(1);
  if (settings.naturals) return terms.make(direction, term, one);
  if (node.kind() == back && sameTerm(terms, node.second(), one)) return node.first();
  if (node.kind() != Kind::Num) return terms.make(direction, term, one);
  return terms.number(terms.valueOf(node) + (direction == Kind::Add ? 1 : -1));
}

bool staysTheSame(const Terms& terms, const Flow& flow, const Loop& loop, TermId bound) {
  return !freeVariables(terms, bound).intersects(flow.changedBy(loop.bare));
}

}  // namespace

bool isPlainLoop(const Terms& terms, TermId command) {
  return terms.kind(command) == Kind::Annotated || isLoop(terms.kind(command));
}

Loop loopAt(const Terms& terms, TermId command) {
  const Node& node = terms[command];
  Loop loop{command, command};
  if (node.kind() == Kind::Annotated)
    loop = {command,    node.first(), noTerm, terms.invariantOf(node), terms.variantOf(node),
            node.line()};
  const Node& bare = terms[loop.bare];
  loop.body = bare.child(placeOfBody(terms, bare));
  loop.counts = constructOf(bare.kind()).onceUnder == &Settings::forOnce;
  return loop;
}

std::vector<TermId> Rounds::guards() const {
  std::vector<TermId> all;
  for (const Arm& arm : arms) {
    if (arm.guard != noTerm) all.push_back(arm.guard);
  }
  return all;
}

std::vector<Rounds::Arm> armsOf(const Terms& terms, TermId list) {
  std::vector<Rounds::Arm> arms;
  for (const Node arm : Links(terms, list)) arms.push_back({arm.first(), arm.second()});
  return arms;
}

std::optional<Rounds> roundsOf(Terms& terms, const Loop& loop) {
  const Kind kind = terms.kind(loop.bare);
  if (kind == Kind::GuardedDo) return Rounds{.arms = armsOf(terms, loop.body)};
  const TermId meaning = isDerived(kind) ? lowerTop(terms, loop.bare, {}) : loop.bare;
  if (loop.counts) {
    const Node& rounds = terms[terms[meaning].second()];
    return Rounds{terms[meaning].first(), {{rounds.first(), rounds.second()}}, rounds.third()};
  }
  const std::optional<LoopParts> parts = loopPartsOf(terms, meaning);
  if (!parts) return {};
  if (parts->testsFirst) return Rounds{.arms = {{parts->guard, parts->body}}};
  return Rounds{.arms = {{noTerm, parts->body}}, .until = parts->guard};
}

CounterBounds counterBoundsOf(Terms& terms, const Settings& settings, const Flow& flow,
                              const Loop& loop, const Rounds& rounds) {
  const Node node = terms[loop.bare];
  CounterBounds bounds;
  if (!loop.counts || flow.changedBy(loop.body).contains(node.var())) return bounds;
  const TermId guard = rounds.arms.front().guard;
  const Kind towards = terms.kind(guard);
  const TermId counter = terms.variable(node.var());
  if (staysTheSame(terms, flow, loop, node.first()))
    bounds.atHead = bounds.inBody = {terms.make(towards, node.first(), counter)};
  if (!staysTheSame(terms, flow, loop, node.second())) return bounds;
  const TermId past =
      onePast(terms, settings, towards == Kind::Le ? Kind::Add : Kind::Sub, node.second());
  bounds.atHead.push_back(terms.make(towards, counter, past));
  bounds.inBody.push_back(guard);
  bounds.beyond = terms.make(opposite(towards), counter, past);
  // A natural number cannot count down past 0.
  bounds.endsLoop = towards == Kind::Le || !settings.naturals;
  return bounds;
}

bool keepsItsBound(const Terms& terms, const Settings& settings, const Flow& flow,
                   const Loop& loop) {
  return loop.counts && settings.forOnce &&
         !staysTheSame(terms, flow, loop, terms[loop.bare].second());
}

Loop withRange(Terms& terms, const Loop& loop, TermId first, TermId last) {
  const Node node = terms[loop.bare];
  const TermId bare = terms.add(Node(node.kind(), node.var(), first, last, node.third()));
  if (loop.written == loop.bare) return loopAt(terms, bare);
  Node annotated = terms[loop.written];
  annotated.setChild(0, bare);
  return loopAt(terms, terms.add(annotated));
}

bool hasUsableVariant(const Terms& terms, const Loop& loop) {
  return loop.variant != noTerm &&
         (loop.invariant != noTerm || !hasAssertionForms(terms, loop.variant));
}

bool cutsEveryPath(const Terms& terms, TermId body) {
  const UncutWays ways = uncutWaysOf(terms, body);
  return !ways.ends && !ways.continues;
}

TermId withInvariants(Terms& terms, TermId command, std::span<const TermId> invariants) {
  return annotate(terms, command, invariants);
}

}  // namespace impcheck
