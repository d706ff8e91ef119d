#include "courses/marking/escapes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "courses/marking/answer_limits.hpp"
#include "courses/marking/feedback.hpp"
#include "language/terms/jumps.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

enum class Escape : std::uint8_t { Drop, Throw, Halt, Jump, Stick };

/// Finds out whether an answer escapes, by having it raise an alarm where it would, and checking
/// that no run from the task's states does so.
class EscapeCheck {
 public:
  EscapeCheck(const FilledClaim& filled, Examiner& examiner)
      : filled_(filled),
        task_(filled.exercise.claim),
        limits_(filled.exercise.limits),
        examiner_(examiner) {}

  std::optional<Mark> run() {
    std::optional<Mark> doubt;
    for (const TermId side : task_.statement.sides()) {
      // The right side of `[=` gains nothing from having fewer runs.
      const bool gains = side == task_.statement.left || form() != Form::Refines;
      if (!gains || filled_.exercise.blanksIn(side) == 0 || task_.terms.sortOf(side) != Sort::Com)
        continue;
      for (const Escape escape :
           {Escape::Drop, Escape::Throw, Escape::Halt, Escape::Jump, Escape::Stick}) {
        std::optional<Mark> mark = isInvited(escape, side) ? std::nullopt : markOf(escape, side);
        if (mark && mark->standing == Standing::Wrong) return mark;
        if (!doubt) doubt = std::move(mark);
      }
      if (std::optional<Mark> mark = markIfNoRunEnds(side)) return mark;
    }
    return doubt;
  }

 private:
  using Form = Statement::Form;

  Form form() const { return task_.statement.form; }
  bool comparesAllOutcomes() const {
    return form() == Form::Equivalent && !task_.moduloTermination;
  }

  bool taskHas(std::initializer_list<Kind> kinds) const {
    return std::ranges::any_of(kinds, [&](Kind kind) {
      return isRequired(limits_, kind) ||
             std::ranges::any_of(task_.statement.sides(),
                                 [&](TermId side) { return contains(task_.terms, side, kind); });
    });
  }

  bool isInvited(Escape escape, TermId side) const {
    const Extensions& with = task_.settings.with;
    switch (escape) {
      case Escape::Drop:
        return isRequired(limits_, Kind::Assume) ||
               (comparesAllOutcomes() && (with.havoc || taskHas({Kind::Assume, Kind::Havoc})));
      case Escape::Throw:
        return with.exceptions || task_.settings.errorsRaise ||
               taskHas(
                   {Kind::Throw, Kind::ThrowNamed, Kind::Catch, Kind::CatchNamed, Kind::Finally});
      case Escape::Halt:
        return taskHas({Kind::Exit}) ||
               !(contains(task_.terms, side,
                          Family::Loop | Family::Procedure | Family::Alternatives) ||
                 taskHas({Kind::Seq, Kind::Finally}));
      case Escape::Stick:  // which the other forms of claim do not overlook
        return (form() != Form::PartialTriple && !task_.moduloTermination) ||
               std::ranges::count(limits_.required, "assert") > 0 || taskHas({Kind::GuardedIf});
      case Escape::Jump: break;
    }
    const auto needsABreak = [&](TermId loop) {
      return task_.terms.kind(task_.terms[loop].first()) == Kind::True;
    };
    return with.jumps || taskHas({Kind::Break, Kind::Continue}) ||
           std::ranges::any_of(loopsOf(task_.terms, side), needsABreak);
  }

  /// `answer`, with `alarm` where it would escape in this way.
  static TermId guarded(Terms& terms, TermId answer, Escape escape, TermId alarm) {
    if (escape == Escape::Throw) {
      const bool throws =
          contains(terms, answer, Kind::Throw) || contains(terms, answer, Kind::ThrowNamed);
      return throws ? terms.make(Kind::Catch, answer, alarm) : answer;
    }
    if (escape == Escape::Jump) {
      for (TermId jump = noTerm; (jump = freeJumpIn(terms, answer)) != noTerm;) {
        answer = rebuild(terms, answer, [&](TermId id, const Node& node) {
          return id == jump ? alarm : reuseOrAdd(terms, id, node);
        });
      }
      return answer;
    }
    return rebuild(terms, answer, [&](TermId id, const Node& node) {
      if (escape == Escape::Halt && node.kind() == Kind::Exit) return alarm;
      if (escape == Escape::Drop
              ? node.kind() == Kind::Assume
              : escape == Escape::Stick && constructOf(node.kind()).name == "assert")
        return terms.make(Kind::If, node.first(), terms.skip(), alarm);
      const TermId same = reuseOrAdd(terms, id, node);
      if (escape != Escape::Stick || node.kind() != Kind::GuardedIf) return same;
      TermId someGuard = terms.truth(false);
      for (const Node arm : Links(terms, node.first()))
        someGuard = terms.make(Kind::Or, someGuard, arm.first());
      return terms.make(Kind::If, someGuard, same, alarm);
    });
  }

  /// Checks `{P} command {post}` from the states, and for the instances, that the task is about.
  Result settleTriple(Claim& claim, TermId command, TermId post) {
    const TermId pre = claim.statement.isTriple() ? claim.statement.pre : claim.terms.truth(true);
    claim.statement = {Form::PartialTriple, command, noTerm, pre, post};
    claim.observe.clear();
    return settle(claim);
  }

  Result settle(Claim& claim) {
    claim.moduloTermination = claim.contrastCalls = false;
    return examiner_.settle(claim.given.empty() ? claim.instance({}) : claim);
  }

  std::optional<Mark> markOf(Escape escape, TermId side) {
    Claim probe = filled_.claim;
    Terms& terms = probe.terms;
    const Var escaped = terms.privateName("escaped");
    const TermId alarm = terms.seq(terms.assign(escaped, terms.number(1)), terms.make(Kind::Exit));
    std::vector<TermId> answers(filled_.answers.begin(), filled_.answers.end());
    for (TermId& answer : answers) {
      if (terms.sortOf(answer) == Sort::Com) answer = guarded(terms, answer, escape, alarm);
    }
    if (std::ranges::equal(answers, filled_.answers)) return {};
    const TermId program = withBlanksFilled(terms, side, answers);
    const TermId zero = terms.number(0);
    for (std::size_t i = 0; i < probe.given.size(); ++i) {
      const auto [name, sort] = probe.given[i];
      const TermId meta = sort == Sort::Var ? terms.variable(name) : terms.meta(name, i, sort);
      if (sort != Sort::Num)
        probe.where.push_back({{terms.variable(escaped), false, true}, {meta}});
    }
    const Result result = settleTriple(probe, terms.seq(terms.assign(escaped, zero), program),
                                       terms.make(Kind::Eq, terms.variable(escaped), zero));
    if (result.verdict == Verdict::Proved || result.verdict == Verdict::Tested) return {};
    constexpr std::array<std::string_view, 5> deeds{
        "its `assume` drops a run", "it ends with an exception",
        "its `halt` skips the rest of the task's program", "it jumps out of its blank",
        "it gets stuck at an `assert` or an `if … fi`"};
    const std::string_view deed = deeds.at(static_cast<std::size_t>(escape));
    if (!result.witness)
      return Mark{Standing::Review, fmt::format("it is not known whether {}", deed)};
    // Another run may be left where one is dropped, a course may let a body leave its loop, and
    // `abort` has always met a partial triple.
    const bool mayBeMeant = (escape == Escape::Drop && isNondeterministic(terms, program)) ||
                            (escape == Escape::Jump && !loopsOf(task_.terms, side).empty()) ||
                            escape == Escape::Stick;
    return Mark{mayBeMeant ? Standing::Review : Standing::Wrong,
                fmt::format("{}, which the task does not ask for", deed),
                Feedback::inputOf(*result.witness)};
  }

  /// An escape that is invited, or is the task's own, must still leave some run to speak of.
  std::optional<Mark> markIfNoRunEnds(TermId side) {
    if (comparesAllOutcomes() || form() == Form::Deterministic) return {};
    Claim probe = filled_.claim;
    Terms& terms = probe.terms;
    const auto canEscape = [&](TermId term) {
      return contains(terms, term, Kind::Assume) || contains(terms, term, Kind::Throw) ||
             contains(terms, term, Kind::ThrowNamed) || freeJumpIn(terms, term) != noTerm;
    };
    const TermId program = withBlanksFilled(terms, side, filled_.answers);
    const bool asksForNone =
        probe.statement.isTriple() && terms.kind(probe.statement.post) == Kind::False;
    if (!canEscape(program) || asksForNone) return {};
    Verdict verdict = Verdict::Unknown;
    if (form() == Form::Refines || form() == Form::Diverges) {
      if (!contains(terms, program, Kind::Assume)) return {};
      probe.statement = {Form::Equivalent, program, terms.make(Kind::Assume, terms.truth(false))};
      verdict = settle(probe).verdict;
    } else {
      verdict = settleTriple(probe, program, terms.truth(false)).verdict;
    }
    if (verdict == Verdict::Refuted) return {};
    const bool byTheAnswer = std::ranges::any_of(filled_.answers, canEscape);
    if (verdict == Verdict::Proved && (byTheAnswer || form() != Form::PartialTriple))
      return Mark{Standing::Wrong, "no run reaches the end, so the claim says nothing"};
    return Mark{Standing::Review, "no run is known to reach the end, so the claim may say nothing"};
  }

  const FilledClaim& filled_;
  const Claim& task_;
  const AnswerLimits& limits_;
  Examiner& examiner_;
};

}  // namespace

std::optional<Mark> markIfEscapes(const FilledClaim& filled, Examiner& examiner) {
  return EscapeCheck(filled, examiner).run();
}

}  // namespace impcheck
