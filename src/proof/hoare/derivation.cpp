#include "proof/hoare/derivation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "language/lowering/lowering.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/operands.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/assertion_builder.hpp"
#include "proof/hoare/loop.hpp"
#include "proof/hoare/names_apart.hpp"
#include "proof/hoare/precondition_calculator.hpp"

namespace impcheck {
namespace {

/// Each line repeats a part of the command, so the text grows with the square of this.
constexpr std::size_t mostCommandNodes = 2'000;
constexpr std::size_t mostAssertionNodes = 2'000;

class Deriver {
 public:
  Deriver(Terms& terms, const Settings& settings, TermId written, const VarSet& outside)
      : terms_(terms),
        build_(terms, settings),
        calculator_(terms, settings, Correctness::Partial, written, outside,
                    [this](TermId loop, const Postconditions& posts) {
                      return neededBy(loopAt(terms_, loop), posts);
                    }) {}

  std::optional<HoareDerivation> run(TermId pre, TermId written, TermId post) {
    const Postconditions posts = calculator_.atEnd(post);
    const std::size_t last = prove(pre, calculator_.command(), posts);
    if (!sameTerm(terms_, written, calculator_.command()))
      conclude("renaming", pre, written, posts, {last});
    // As a whole, a command that halts is final.
    steps_.back().conclusion.abrupt.clear();
    return failed_ ? std::nullopt : std::optional(std::move(steps_));
  }

 private:
  using Premises = std::vector<std::size_t>;

  /// Notes that there is no derivation, and gives an assertion to carry on with.
  TermId giveUp() {
    failed_ = true;
    return terms_.truth(true);
  }
  TermId checked(TermId assertion) {
    return assertion == noTerm || sizeOf(terms_, assertion) > mostAssertionNodes ? giveUp()
                                                                                 : assertion;
  }
  /// What has to hold before `command` for `posts` to be derived.
  TermId needed(TermId command, const Postconditions& posts) {
    return failed_ ? giveUp() : checked(calculator_.before(command, posts));
  }
  Postconditions checked(Postconditions posts) {
    posts.normal = checked(posts.normal);
    for (auto& [way, post] : posts.abrupt) post = checked(post);
    return posts;
  }

  /// The postconditions of the body of a loop.
  static Postconditions inLoop(TermId goingOn, const Postconditions& posts) {
    Postconditions inside = posts.withNormal(goingOn);
    inside.abrupt[{Completion::Break}] = posts.normal;
    inside.abrupt[{Completion::Continue}] = goingOn;
    return inside;
  }

  TermId invariantOf(const Loop& loop, const Rounds& rounds, const Postconditions& posts) {
    if (loop.invariant != noTerm) return loop.invariant;
    const Node last = terms_[commandsOf(terms_, loop.body).back()];
    if (last.kind() != Kind::Assert || loop.counts) return giveUp();
    return rounds.until == noTerm ? last.first() : needed(loop.body, inLoop(last.first(), posts));
  }

  /// A `for` that reads its bound once, as a block around one that need not; or `noTerm`.
  TermId withBoundKept(const Loop& loop) {
    if (!keepsItsBound(terms_, build_.settings(), calculator_.flow(), loop)) return noTerm;
    const Node node = terms_[loop.bare];
    // The block would evaluate the two ends in the wrong order.
    if (build_.settings().errorsRaise && build_.mayGetStuck(node.first())) giveUp();
    const Var last = calculator_.variableFor(loop.written, "last");
    const Loop inner = withRange(terms_, loop, node.first(), terms_.variable(last));
    return terms_.add(Node(Kind::Local, last, node.second(), inner.written));
  }

  TermId neededBy(const Loop& loop, const Postconditions& posts) {
    if (const TermId block = withBoundKept(loop); block != noTerm) return needed(block, posts);
    const std::optional<Rounds> rounds = roundsOf(terms_, loop);
    if (!rounds) return giveUp();
    TermId atHead = invariantOf(loop, *rounds, posts);
    if (!loop.counts) return atHead;
    if (const TermId beyond = boundsOf(loop, *rounds).beyond; beyond != noTerm) {
      atHead = build_.both(atHead, build_.implication(beyond, posts.normal));
      atHead = build_.both(atHead, checked(calculator_.forErrors(rounds->guards(), posts)));
    }
    return needed(rounds->start, posts.withNormal(atHead));
  }

  CounterBounds boundsOf(const Loop& loop, const Rounds& rounds) {
    return counterBoundsOf(terms_, build_.settings(), calculator_.flow(), loop, rounds);
  }

  std::size_t conclude(std::string_view rule, TermId pre, TermId command,
                       const Postconditions& posts, Premises premises = {}) {
    Judgement conclusion = partialTriple(pre, withoutAnnotations(terms_, command), posts.normal);
    for (const Way way : calculator_.flow().abruptWays(command)) {
      if (posts.abrupt.contains(way)) conclusion.abrupt[way] = posts.abrupt.at(way);
    }
    steps_.push_back({rule, std::move(conclusion), std::move(premises)});
    if (steps_.size() > mostCommandNodes * 4) giveUp();  // calls can multiply the lines
    return steps_.size() - 1;
  }

  void implies(TermId hypothesis, TermId conclusion, Premises& premises) {
    if (!sameTerm(terms_, hypothesis, conclusion))
      premises.push_back(conclude("implication", hypothesis, terms_.skip(), {conclusion}));
  }

  /// Adds the premise for what `operands` throw under `errors raise`, if a handler waits for it.
  void coverErrors(TermId pre, std::span<const TermId> operands, const Postconditions& posts,
                   Premises& premises) {
    const TermId handled = checked(calculator_.forErrors(operands, posts));
    if (terms_.kind(handled) != Kind::True) implies(pre, handled, premises);
  }

  /// Adapts the triple of `step` to `pre` and `posts` by the rule of consequence, if they differ.
  std::size_t fit(TermId pre, std::size_t step, const Postconditions& posts) {
    const Judgement inner = steps_[step].conclusion;
    Premises premises;
    implies(pre, inner.pre, premises);
    premises.push_back(step);
    implies(inner.post, posts.normal, premises);
    return premises.size() == 1 ? step : conclude("consequence", pre, inner.left, posts, premises);
  }

  TermId with(TermId assertion, TermId guard, bool value) {
    return terms_.make(Kind::And, assertion, value ? guard : terms_.make(Kind::Not, guard));
  }

  /// Adds the steps for a triple, and gives the place of the last.
  std::size_t prove(TermId pre, TermId command, const Postconditions& posts) {
    if (failed_) return conclude("skip", pre, terms_.skip(), {pre});
    if (isPlainLoop(terms_, command))
      return fit(pre, proveLoop(loopAt(terms_, command), posts), posts);
    const Node node = terms_[command];
    const std::string_view name = constructOf(node.kind()).name;
    const auto axiom = [&](std::string_view rule) {
      return fit(pre, conclude(rule, needed(command, posts), command, posts), posts);
    };
    const auto by = [&](std::string_view rule, Premises premises) {
      return conclude(rule, pre, command, posts, std::move(premises));
    };
    if (isDerived(node.kind())) {
      if (!hasPart(node.kind(), Sort::Com)) return axiom(name);
      return by(name, {prove(pre, lowerTop(terms_, command, build_.settings()), posts)});
    }
    switch (node.kind().asCom()) {
      case Kind::Abort: return by(name, {});
      case Kind::Assign: return axiom("assignment");
      case Kind::AssignAll:
      case Kind::AssignCell:
      case Kind::AssignArray:
      case Kind::Skip:
      case Kind::NewArray:
      case Kind::Break:
      case Kind::Continue:
      case Kind::Exit:
      case Kind::Throw:
      case Kind::ThrowNamed:
      case Kind::Return:
      case Kind::Havoc:
      case Kind::Assume:
      case Kind::Read: return axiom(spellingOf(node.kind()));
      case Kind::Print:
      case Kind::PrintText: return axiom("print");
      case Kind::Seq: return proveSequence(pre, command, posts);
      case Kind::If:
      case Kind::GuardedIf: return by(name, proveBranches(pre, node, posts));
      case Kind::Choice: {
        const std::size_t first = prove(pre, node.first(), posts);
        return by(name, {first, prove(pre, node.second(), posts)});
      }
      case Kind::Local: return by(name, proveBlock(pre, node, posts));
      case Kind::Catch:
      case Kind::CatchNamed: return by("catch", proveTry(pre, command, posts));
      case Kind::Finally: return by(name, proveTry(pre, command, posts));
      case Kind::Procedures:
        if (build_.settings().scope != Scoping::Static) break;
        return by(name, {prove(pre, node.second(), posts)});
      case Kind::Call:
      case Kind::CallInto: {
        const auto [body, itsPosts] = calculator_.inlined(command, posts);
        if (body == noTerm) break;
        return by("call", {prove(pre, body, checked(itsPosts))});
      }
      case Kind::While:
      case Kind::Loop:
      case Kind::GuardedDo:
      case Kind::Round:
      case Kind::Frame:
      case Kind::FrameInto:
      case Kind::Par: break;
    }
    return conclude(name, giveUp(), command, posts);
  }

  std::size_t proveSequence(TermId pre, TermId sequence, const Postconditions& posts) {
    const Node node = terms_[sequence];
    // An assertion with no command on one side only splits an implication in two.
    if (withoutAnnotations(terms_, node.first()) == noTerm) return prove(pre, node.second(), posts);
    if (withoutAnnotations(terms_, node.second()) == noTerm) return prove(pre, node.first(), posts);
    const TermId middle = needed(node.second(), posts);
    const std::size_t first = prove(pre, node.first(), posts.withNormal(middle));
    return conclude("sequence", pre, sequence, posts, {first, prove(middle, node.second(), posts)});
  }

  Premises proveArms(TermId pre, const std::vector<Rounds::Arm>& arms,
                     const Postconditions& posts) {
    Premises premises;
    for (const auto& [guard, body] : arms)
      premises.push_back(prove(guard == noTerm ? pre : with(pre, guard, true), body, posts));
    return premises;
  }

  Premises proveBranches(TermId pre, const Node& node, const Postconditions& posts) {
    using Arms = std::vector<Rounds::Arm>;
    const Arms arms = node.kind() == Kind::If
                          ? Arms{{node.first(), node.second()},
                                 {terms_.make(Kind::Not, node.first()), node.third()}}
                          : armsOf(terms_, node.first());
    Premises premises = proveArms(pre, arms, posts);
    coverErrors(pre, operandsOf(terms_, node), posts, premises);
    return premises;
  }

  //  {A and x = a} c {B}
  //  ───────────────────────   where x is not free in A, a or B
  //  {A} var x := a in c {B}
  //
  // An array has no equation, so its premise is about `x := a; c`.
  Premises proveBlock(TermId pre, const Node& node, const Postconditions& posts) {
    if (freeVariables(terms_, pre).contains(node.var())) giveUp();
    if (terms_.sortOf(node.first()) == Sort::Array) {
      const TermId binding = bindingOf(terms_, node.var(), node.first());
      return {prove(pre, terms_.seq(binding, node.second()), posts)};
    }
    const TermId equation = terms_.make(Kind::Eq, terms_.variable(node.var()), node.first());
    Premises premises{prove(build_.both(pre, equation), node.second(), posts)};
    coverErrors(pre, operandsOf(terms_, node), posts, premises);
    return premises;
  }

  //  {A} c1 {B}, throw E {C}    {C} c2 {B}       {A} c1 {C}, k {D}    {C} c2 {B}    {D} c2 {F}
  //  ─────────────────────────────────────       ──────────────────────────────────────────────
  //  {A} try c1 catch E do c2 {B}                {A} try c1 finally c2 {B}, k {F}
  Premises proveTry(TermId pre, TermId command, const Postconditions& posts) {
    const Node node = terms_[command];
    const Postconditions inside = checked(calculator_.insideTry(command, posts));
    Premises premises{prove(pre, node.first(), inside)};
    const bool isFinally = node.kind() == Kind::Finally;
    if (isFinally) premises.push_back(prove(inside.normal, node.second(), posts));
    for (const Way way : calculator_.flow().abruptWays(node.first())) {
      if (!isFinally && way.isThrow() && catches(terms_, node, way.exception)) {
        premises.push_back(prove(inside.abrupt.at(way), node.second(), posts));
        break;
      }
      if (!isFinally || way.completion == Completion::Exit) continue;
      const TermId goal = checked(calculator_.afterFinally(command, way, posts));
      premises.push_back(prove(inside.abrupt.at(way), node.second(), posts.withNormal(goal)));
    }
    return premises;
  }

  /// `body` with `facts` added to each of its assertions and invariants.
  TermId strengthened(TermId body, const std::vector<TermId>& facts) {
    return rebuild(terms_, body, [&](TermId id, Node node) {
      const std::size_t place = node.kind() == Kind::Annotated ? 1 : 0;
      if (!isAnnotation(node.kind()) || terms_.kind(node.child(place)) == Kind::Skip)
        return reuseOrAdd(terms_, id, node);
      for (const TermId fact : facts) node.setChild(place, build_.both(node.child(place), fact));
      return terms_.add(node);
    });
  }

  //  {A and b} c {A}                       {A} c {(b ⇒ B) and (not b ⇒ A)}
  //  ──────────────────────────────        ───────────────────────────────   if L runs c until b
  //  {A} while b do c {A and not b}        {A} L {B}
  //
  //  {A and a1 <= x and x <= a2} c {A[x ↦ x + 1]}    A and a1 <= x and x = a2 + 1 ⇒ B
  //  ───────────────────────────────────────────────────────────────────────────────
  //  {(A and (x > a2 + 1 ⇒ B))[x ↦ a1]} for x := a1 to a2 do c {B}
  //
  // `continue` has the postcondition of the body. A loop with `break` is given B, as `for` is.
  std::size_t proveLoop(const Loop& loop, const Postconditions& posts) {
    const TermId pre = neededBy(loop, posts);
    if (const TermId block = withBoundKept(loop); block != noTerm)
      return conclude("for once", pre, loop.written, posts, {prove(pre, block, posts)});
    const std::string_view name = constructOf(terms_.kind(loop.bare)).name;
    std::optional<Rounds> rounds = roundsOf(terms_, loop);
    if (!rounds) return conclude(name, giveUp(), loop.written, posts);
    const TermId invariant = invariantOf(loop, *rounds, posts);
    if (rounds->until != noTerm) {
      const TermId ends = build_.implication(rounds->until, posts.normal);
      const TermId goesOn = build_.implication(build_.negation(rounds->until), invariant);
      const TermId handled = checked(calculator_.forErrors(std::array{rounds->until}, posts));
      const TermId atTest = build_.both(build_.both(ends, goesOn), handled);
      return conclude(name, pre, loop.written, posts,
                      proveArms(invariant, rounds->arms, inLoop(atTest, posts)));
    }
    const CounterBounds bounds = boundsOf(loop, *rounds);
    TermId atHead = invariant;
    TermId atBody = invariant;
    for (const TermId bound : bounds.atHead) atHead = build_.both(atHead, bound);
    for (const TermId bound : bounds.inBody) {
      if (bound != rounds->arms.front().guard) atBody = build_.both(atBody, bound);
    }
    for (Rounds::Arm& arm : rounds->arms) arm.body = strengthened(arm.body, bounds.inBody);
    const TermId goingOn =
        rounds->step == noTerm ? invariant : needed(rounds->step, posts.withNormal(invariant));
    Premises premises = proveArms(atBody, rounds->arms, inLoop(goingOn, posts));
    coverErrors(atHead, rounds->guards(), posts, premises);
    TermId atEnd = atHead;
    for (const TermId guard : rounds->guards()) atEnd = with(atEnd, guard, false);
    if (!loop.counts && !calculator_.flow().abruptWays(loop.body).contains({Completion::Break}))
      return conclude(name, pre, loop.written, posts.withNormal(atEnd), premises);
    implies(atEnd, posts.normal, premises);
    return conclude(name, pre, loop.written, posts, premises);
  }

  Terms& terms_;
  AssertionBuilder build_;
  PreconditionCalculator calculator_;
  HoareDerivation steps_;
  bool failed_ = false;
};

std::string groundsOf(const DerivationStep& step) {
  std::string text(step.isImplication() ? "valid" : step.rule);
  for (std::size_t i = 0; i < step.premises.size(); ++i) {
    text += fmt::format("{}{}", i == 0 ? " " : ", ", step.premises[i] + 1);
  }
  return text;
}

}  // namespace

std::optional<HoareDerivation> derive(Terms& terms, const Settings& settings, TermId pre,
                                      TermId command, TermId post) {
  if (sizeOf(terms, command) > mostCommandNodes) return {};
  const VarSet outside = freeVariables(terms, terms.make(Kind::And, pre, post));
  return Deriver(terms, settings, command, outside).run(pre, command, post);
}

std::string print(const Terms& terms, const HoareDerivation& derivation) {
  std::size_t width = 0;
  for (const DerivationStep& step : derivation) width = std::max(width, groundsOf(step).size());
  const std::size_t digits = std::to_string(derivation.size()).size();
  std::string text;
  for (std::size_t i = 0; i < derivation.size(); ++i) {
    const Judgement& triple = derivation[i].conclusion;
    const std::string line =
        derivation[i].isImplication() ? printImplication(terms, triple) : print(terms, triple);
    text += fmt::format("{}{:>{}}. {:<{}}  {}", i == 0 ? "" : "\n", i + 1, digits,
                        groundsOf(derivation[i]), width, line);
  }
  return text;
}

}  // namespace impcheck
