#include "proof/hoare/derivation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "language/lowering/lowering.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/assertion_builder.hpp"
#include "proof/hoare/loop.hpp"
#include "proof/hoare/rules.hpp"
#include "proof/hoare/weakest_precondition.hpp"

namespace impcheck {
namespace {

/// Each line repeats a part of the command, so the text grows with the square of this.
constexpr std::size_t mostCommandNodes = 2'000;
constexpr std::size_t mostAssertionNodes = 2'000;

class Deriver {
 public:
  Deriver(Terms& terms, const Settings& settings)
      : terms_(terms), settings_(settings), build_(terms, settings) {}

  std::optional<HoareDerivation> run(TermId pre, TermId command, TermId post) {
    prove(pre, command, post);
    return failed_ ? std::nullopt : std::optional(std::move(steps_));
  }

 private:
  /// Notes that there is no derivation, and gives an assertion to carry on with.
  TermId giveUp() {
    failed_ = true;
    return terms_.truth(true);
  }

  TermId invariantOf(const Loop& loop) {
    if (loop.invariant != noTerm) return loop.invariant;
    const std::vector<TermId> body = commandsOf(terms_, loop.body);
    const Node last = terms_[body.back()];
    if (last.kind() != Kind::Assert) return giveUp();
    return loop.testsFirst ? last.first() : needed(loop.body, last.first());
  }

  /// What has to hold before `command` for `post` to be derived.
  TermId needed(TermId command, TermId post) {
    const auto known = needed_.find({command, post});
    if (known != needed_.end()) return known->second;
    return needed_[{command, post}] = workOutNeeded(command, post);
  }

  TermId workOutNeeded(TermId command, TermId post) {
    const Node node = terms_[command];
    TermId pre = noTerm;
    if (failed_ || node.kind() == Kind::Par) return giveUp();
    if (node.kind() == Kind::Assert) return node.first();
    if (isPlainLoop(terms_, command)) return invariantOf(loopAt(terms_, command));
    if (isDerived(node.kind())) return needed(lowerTop(terms_, command, build_.settings()), post);
    if (node.kind() == Kind::Seq) {
      pre = needed(node.first(), needed(node.second(), post));
    } else if (node.kind() == Kind::If) {
      const TermId whenTrue = build_.implication(node.first(), needed(node.second(), post));
      const TermId whenFalse = needed(node.third(), post);
      pre = build_.both(whenTrue, build_.implication(build_.negation(node.first()), whenFalse));
    } else if (node.kind() == Kind::Choice) {
      const TermId first = needed(node.first(), post);
      pre = build_.both(first, needed(node.second(), post));
    } else {
      pre = weakestPrecondition(terms_, settings_, command, post, Correctness::Partial)
                .value_or(noTerm);
    }
    return pre == noTerm || sizeOf(terms_, pre) > mostAssertionNodes ? giveUp() : pre;
  }

  std::size_t conclude(std::string_view rule, TermId pre, TermId command, TermId post,
                       std::vector<std::size_t> premises = {}) {
    const Statement conclusion = partialTriple(pre, withoutAnnotations(terms_, command), post);
    steps_.push_back({rule, conclusion, std::move(premises)});
    return steps_.size() - 1;
  }

  /// Adapts the triple of `step` to `pre` and `post` by the rule of consequence, if they differ.
  std::size_t fit(TermId pre, std::size_t step, TermId post) {
    const Statement inner = steps_[step].conclusion;
    std::vector<std::size_t> premises;
    if (!sameTerm(terms_, pre, inner.pre)) {
      premises.push_back(conclude("implication", pre, terms_.skip(), inner.pre));
    }
    premises.push_back(step);
    if (!sameTerm(terms_, inner.post, post)) {
      premises.push_back(conclude("implication", inner.post, terms_.skip(), post));
    }
    return premises.size() == 1 ? step : conclude("consequence", pre, inner.left, post, premises);
  }

  TermId with(TermId assertion, TermId guard, bool value) {
    return terms_.make(Kind::And, assertion, value ? guard : terms_.make(Kind::Not, guard));
  }

  /// Adds the steps for a triple, and gives the place of the last.
  std::size_t prove(TermId pre, TermId command, TermId post) {
    const Node node = terms_[command];
    if (failed_) return conclude("skip", post, terms_.skip(), post);
    if (isPlainLoop(terms_, command))
      return fit(pre, proveLoop(loopAt(terms_, command), post), post);
    const std::string_view name = constructOf(node.kind()).name;
    if (isDerived(node.kind()))
      return conclude(name, pre, command, post,
                      {prove(pre, lowerTop(terms_, command, build_.settings()), post)});
    switch (node.kind().asCom()) {
      case Kind::Seq: return proveSequence(pre, command, post);
      case Kind::If: {
        const std::size_t whenTrue = prove(with(pre, node.first(), true), node.second(), post);
        const std::size_t whenFalse = prove(with(pre, node.first(), false), node.third(), post);
        return conclude("if", pre, command, post, {whenTrue, whenFalse});
      }
      case Kind::Choice: {
        const std::size_t first = prove(pre, node.first(), post);
        return conclude("choice", pre, command, post, {first, prove(pre, node.second(), post)});
      }
      case Kind::Abort: return conclude(name, pre, command, post);
      case Kind::Skip: return fit(pre, conclude(name, post, command, post), post);
      case Kind::Assign:
        return fit(pre, conclude("assignment", needed(command, post), command, post), post);
      case Kind::While:
      case Kind::Loop:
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
      case Kind::Break:
      case Kind::Par: break;
    }
    return conclude(name, giveUp(), command, post);
  }

  std::size_t proveSequence(TermId pre, TermId sequence, TermId post) {
    const Node node = terms_[sequence];
    // An assertion with no command on one side only splits an implication in two.
    if (withoutAnnotations(terms_, node.first()) == noTerm) return prove(pre, node.second(), post);
    if (withoutAnnotations(terms_, node.second()) == noTerm) return prove(pre, node.first(), post);
    const TermId middle = needed(node.second(), post);
    const std::size_t first = prove(pre, node.first(), middle);
    return conclude("sequence", pre, sequence, post, {first, prove(middle, node.second(), post)});
  }

  //  {A and b} c {A}                       {A} c {(b ⇒ B) and (not b ⇒ A)}
  //  ──────────────────────────────        ───────────────────────────────   if L runs c until b
  //  {A} while b do c {A and not b}        {A} L {B}
  std::size_t proveLoop(const Loop& loop, TermId post) {
    const TermId invariant = invariantOf(loop);
    const std::string_view name =
        constructOf(terms_.kind(withoutAnnotations(terms_, loop.written))).name;
    if (loop.testsFirst) {
      const std::size_t body = prove(with(invariant, loop.guard, true), loop.body, invariant);
      return conclude(name, invariant, loop.written, with(invariant, loop.guard, false), {body});
    }
    const TermId ends = build_.implication(loop.guard, post);
    const TermId goesOn = build_.implication(build_.negation(loop.guard), invariant);
    const std::size_t body = prove(invariant, loop.body, build_.both(ends, goesOn));
    return conclude(name, invariant, loop.written, post, {body});
  }

  Terms& terms_;
  const Settings& settings_;
  AssertionBuilder build_;
  HoareDerivation steps_;
  std::map<std::pair<TermId, TermId>, TermId> needed_;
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
  return Deriver(terms, settings).run(pre, command, post);
}

std::string print(const Terms& terms, const HoareDerivation& derivation) {
  std::size_t width = 0;
  for (const DerivationStep& step : derivation) width = std::max(width, groundsOf(step).size());
  const std::size_t digits = std::to_string(derivation.size()).size();
  std::string text;
  for (std::size_t i = 0; i < derivation.size(); ++i) {
    const Statement& triple = derivation[i].conclusion;
    const std::string line =
        derivation[i].isImplication() ? printImplication(terms, triple) : print(terms, triple);
    text += fmt::format("{}{:>{}}. {:<{}}  {}", i == 0 ? "" : "\n", i + 1, digits,
                        groundsOf(derivation[i]), width, line);
  }
  return text;
}

}  // namespace impcheck
