#include "courses/derivations/checkers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace impcheck {
namespace {

// The most configurations visited to check a `→*`, and to explain a wrong step.
constexpr std::size_t mostVisitsForMany = 200'000;
constexpr std::size_t mostVisitsForHint = 2'000;
constexpr std::size_t mostAlternatives = 6;

std::uint64_t keyOf(Configuration configuration) {
  return std::uint64_t{slot(configuration.term)} << 32 |
         static_cast<std::uint64_t>(configuration.state);
}

/// The result of searching for a configuration.
struct Reach {
  std::optional<Configuration> found;
  std::size_t steps = 0;
  /// Whether the search covered every reachable configuration.
  bool exhaustive = false;
  /// Where runs ended, and for an exact number of steps also where they were by then.
  std::vector<std::pair<Configuration, std::size_t>> ends;
};

class SequenceCheck {
 public:
  SequenceCheck(const StepsAttempt& attempt, Transitions& transitions)
      : attempt_(attempt), transitions_(transitions), matcher_(attempt, transitions.table()) {}

  StepsFinding run() {
    const WrittenConfiguration& start = attempt_.written.start;
    asWritten_ = matcher_.place(start, matcher_.blankState());
    here_ = {matcher_.withSignsApart(start.term), asWritten_.state};
    std::set<std::uint64_t> passed;
    for (const WrittenStep& step : attempt_.written.steps) {
      const Configuration before = here_;
      finding_.line = step.line;
      if (!follows(step)) return std::move(finding_);
      if (step.count.least > 0 && !appliesSign(before, here_))
        passed.insert(keyOf(matcher_.withSignsApplied(before)));
      ++finding_.rightSteps;
    }
    const Configuration last = matcher_.withSignsApplied(here_);
    finding_.ends = isFinal(last);
    const bool repeats = passed.contains(keyOf(last));
    const bool blocked =
        !finding_.ends && properMoves(movesFrom(here_, false)).empty() && !transitions_.cut();
    const std::optional<Kind> missing = blocked ? transitions_.missingRule(last) : std::nullopt;
    finding_.complete = finding_.ends || repeats || (blocked && !missing);
    std::string prospect = finding_.ends         ? ", where the run ends"
                           : blocked && !missing ? ", which is stuck"
                           : repeats             ? " again, so the run can go on for ever"
                                                 : ", from where the run goes on";
    if (missing)
      prospect += fmt::format(", though these rules have none for `{}`", spellingOf(*missing));
    finding_.rows = {{"checked", counted(finding_.rightSteps, "step")},
                     {"reaches", matcher_.text(here_) + prospect}};
    return std::move(finding_);
  }

 private:
  using Move = Transitions::Move;

  bool isFinal(Configuration place) { return place.term == noTerm || transitions_.isFinal(place); }
  /// Whether a step only takes `-(3)` to `-3`, which look the same on paper.
  bool appliesSign(Configuration from, Configuration to) {
    return from != to && matcher_.withSignsApplied(from) == matcher_.withSignsApplied(to);
  }

  /// The moves from `place`. A step that only applies a sign may be left out, so the moves after
  /// such a step are included.
  std::vector<Move> movesFrom(Configuration place, bool named) {
    if (place.term == noTerm) return {};
    std::vector<Move> moves = transitions_.from(place, named);
    const Configuration applied = matcher_.withSignsApplied(place);
    if (applied == place) return moves;
    const auto addFrom = [&](Configuration later) {
      for (Move& next : transitions_.from(later, named)) {
        const auto isSame = [&](const Move& move) {
          return appliesSign(place, next.to)
                     ? move.to == next.to
                     : matcher_.fits(move.to, next.to) && move.rules == next.rules;
        };
        if (std::ranges::none_of(moves, isSame)) moves.push_back(std::move(next));
      }
    };
    for (std::size_t i = 0; i < moves.size() && moves.size() < mostVisitsForHint; ++i) {
      if (appliesSign(place, moves[i].to)) addFrom(moves[i].to);
    }
    addFrom(applied);  // some rules know `-3` only as a numeral
    return moves;
  }

  /// The `moves` from the current configuration that do more than apply a sign.
  std::vector<Move> properMoves(std::vector<Move> moves) {
    std::erase_if(moves, [&](const Move& move) { return appliesSign(here_, move.to); });
    return moves;
  }

  void add(std::string label, std::string text) {
    if (!text.empty()) finding_.rows.emplace_back(std::move(label), std::move(text));
  }

  /// Starts the report on a step that is wrong or undecided.
  void reportStep(Verdict verdict, std::string_view why, Configuration written) {
    finding_.verdict = verdict;
    add(verdict == Verdict::Refuted ? "wrong" : "open",
        fmt::format("step {} (line {}): {}", finding_.rightSteps + 1, finding_.line, why));
    add("from", matcher_.text(here_));
    add("written", matcher_.text(written));
  }

  bool follows(const WrittenStep& step) {
    if (step.from) {
      const Configuration restated = matcher_.place(*step.from, here_.state);
      if (!matcher_.fits(here_, restated)) {
        reportStep(Verdict::Refuted, "it does not start where the step before it ends", restated);
        add("so", matcher_.difference(restated, here_));
        return false;
      }
    }
    const Configuration written = matcher_.place(step.to, here_.state);
    if (attempt_.budget.overdue()) {
      reportStep(Verdict::Unknown, "time ran out", written);
      return false;
    }
    transitions_.aimAt(written);
    const auto reached =
        step.count.isOne() ? followOne(step, written) : followMany(step.count, written);
    if (!reached) return false;
    here_ = *reached;
    asWritten_ = written;
    return true;
  }

  std::optional<Configuration> followOne(const WrittenStep& step, Configuration written) {
    const std::vector<Move> all = movesFrom(here_, true);
    std::vector<Move> fitting;
    std::ranges::copy_if(all, std::back_inserter(fitting),
                         [&](const Move& move) { return matcher_.fits(move.to, written); });
    if (fitting.empty()) {
      explainMissingStep(properMoves(all), written);
      return {};
    }
    std::vector<Move> labelled = fitting;
    std::ranges::copy_if(all, std::back_inserter(labelled),
                         [&](const Move& move) { return appliesSign(here_, move.to); });
    if (!isRightlyLabelled(step, labelled, written)) return {};
    const auto exact = [&](const Move& move) { return move.to == written; };
    return std::ranges::any_of(fitting, exact) ? written : fitting[0].to;
  }

  bool isRightlyLabelled(const WrittenStep& step, std::vector<Move> fitting,
                         Configuration written) {
    if (!step.rules.empty() && asWritten_ != here_) {  // another grouping of `;` takes other rules
      for (const Move& move : movesFrom(asWritten_, true)) {
        if (matcher_.fits(move.to, written)) fitting.push_back(move);
      }
    }
    for (const std::string& name : step.rules) {
      const auto uses = [&](const Move& move) {
        return std::ranges::find(move.rules, name) != move.rules.end();
      };
      const bool known = transitions_.hasRule(name);
      if (std::ranges::any_of(fitting, uses)) continue;
      if (!known && !attempt_.labels.isForAnotherConstruct(name, attempt_.terms, here_.term)) {
        finding_.unknownRules.push_back(name);
      } else if (!known || (!transitions_.hidesDerivations() && !transitions_.cut())) {
        reportStep(Verdict::Refuted, fmt::format("it is right, but not by the rule `{}`", name),
                   written);
        finding_.miss = StepsFinding::Miss::OnlyTheLabel;
        add("rules", fmt::format("{}", fmt::join(fitting[0].rules, ", ")));
        return false;
      }
    }
    return true;
  }

  void explainMissingStep(const std::vector<Move>& moves, Configuration written) {
    if (transitions_.cut())
      return reportStep(Verdict::Unknown, "the search for it met a limit", written);
    const Configuration place = matcher_.withSignsApplied(here_);
    if (moves.empty() && isFinal(place)) {
      return reportStep(Verdict::Refuted, "the run has ended, so no step follows", written);
    }
    if (moves.empty()) {
      if (const std::optional<Kind> missing = transitions_.missingRule(place)) {
        return reportStep(Verdict::Refuted,
                          fmt::format("these rules have none for `{}`", spellingOf(*missing)),
                          written);
      }
      reportStep(Verdict::Refuted, "the run is stuck, so no step follows", written);
      return add(
          "because",
          fmt::format("{}", fmt::join(transitions_.obstacles(place, matcher_.formatter()), "\n")));
    }
    const Reach later = reach(written, {.least = 1, .orMore = true}, mostVisitsForHint);
    const bool near = later.found || std::ranges::any_of(moves, [&](const Move& move) {
                        return (move.to.term == noTerm) == (written.term == noTerm);
                      });
    if (near) finding_.miss = StepsFinding::Miss::Near;
    reportStep(Verdict::Refuted,
               later.found ? fmt::format("that is {} steps, not one; write them out{}", later.steps,
                                         attempt_.written.maySkipSteps ? ", or use `→*`" : "")
                           : "no rule takes this step",
               written);
    for (std::size_t i = 0; i < std::min(moves.size(), mostAlternatives); ++i) {
      add(i > 0         ? "or"
          : later.found ? "next is"
                        : "should be",
          fmt::format("{}   [{}]", matcher_.text(moves[i].to), fmt::join(moves[i].rules, ", ")));
    }
    if (moves.size() > mostAlternatives) add("or", "…");
    if (moves.size() == 1 && !later.found) add("so", matcher_.difference(written, moves[0].to));
  }

  std::optional<Configuration> followMany(StepCount count, Configuration written) {
    const Reach reached = reach(written, count, mostVisitsForMany);
    if (reached.found) return reached.found;
    if (!reached.exhaustive) {
      reportStep(Verdict::Unknown,
                 fmt::format("the run does not get there in its first {}, and may go on for ever",
                             counted(reached.steps, "step")),
                 written);
      return {};
    }
    if (transitions_.hasSampled()) {
      reportStep(
          Verdict::Unknown,
          "no run gets there with the values that were tried for `havoc`; write out its step",
          written);
      return {};
    }
    const Reach other = count.orMore ? Reach() : reach(written, {0, true}, mostVisitsForHint);
    reportStep(Verdict::Refuted,
               other.found
                   ? fmt::format("that is {}, not {}", counted(other.steps, "step"), count.least)
               : count.orMore ? "no run gets there"
                              : "no run gets there in " + counted(count.least, "step"),
               written);
    for (std::size_t i = 0; i < std::min(reached.ends.size(), mostAlternatives); ++i) {
      const auto [end, steps] = reached.ends[i];
      add(i > 0 ? "or" : "reaches",
          fmt::format("{} after {}", matcher_.text(end), counted(steps, "step")));
    }
    if (reached.ends.empty()) add("because", "it goes round a cycle that does not pass there");
    if (reached.ends.size() == 1 && !other.found) {
      add("so", matcher_.difference(written, reached.ends[0].first));
    }
    return {};
  }

  /// Searches breadth first. Until `count.least` steps are taken, configurations may be revisited.
  Reach reach(Configuration target, StepCount count, std::size_t mostVisits) {
    Reach result;
    std::set<std::uint64_t> seen;
    for (std::vector<Configuration> level{here_}; !level.empty(); ++result.steps) {
      const bool farEnough = result.steps >= count.least;
      if (!farEnough) seen.clear();
      std::vector<Configuration> next;
      for (const Configuration place : level) {
        if (farEnough && matcher_.fits(place, target)) return {place, result.steps};
        if (mostVisits-- == 0 || attempt_.budget.overdue()) return result;
        const auto moves =
            farEnough && !count.orMore ? std::vector<Move>() : movesFrom(place, false);
        if (moves.empty() && transitions_.cut()) return result;
        if (moves.empty()) result.ends.emplace_back(place, result.steps);
        for (const Move& move : moves) {
          if (seen.insert(keyOf(move.to)).second) next.push_back(move.to);
        }
      }
      level = std::move(next);
    }
    result.exhaustive = !transitions_.cut();
    return result;
  }

  const StepsAttempt& attempt_;
  Transitions& transitions_;
  ConfigurationMatcher matcher_;
  StepsFinding finding_;
  /// The current configuration, with `;` grouped as the rules derive it and as it was written.
  Configuration here_;
  Configuration asWritten_;
};

}  // namespace

StepsFinding checkSequence(const StepsAttempt& attempt, Transitions& transitions) {
  return SequenceCheck(attempt, transitions).run();
}

}  // namespace impcheck
