#include "proof/strategy/shown_lines.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <regex>
#include <set>

#include "base/unicode.hpp"
#include "language/commands/reading.hpp"
#include "language/lowering/loop_parts.hpp"
#include "language/lowering/lowering.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/lists.hpp"
#include "language/terms/traversal.hpp"
#include "semantics/assertions/assertion_evaluator.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "testing/generate/case_source.hpp"

namespace impcheck {
namespace {

constexpr Budget roomy{.numberBits = 1 << 12};

/// A run at the test of a loop.
struct Visit {
  TermId loop = noTerm;
  State state;
  /// The state at the test before, if the run has not left the loop since.
  std::optional<State> before;
  std::vector<TermId> around;
};

class Tracer {
 public:
  Tracer(Terms& terms, const Settings& settings, Random& random)
      : terms_(terms),
        settings_(settings),
        evaluator_(makeReference(terms, settings, false)),
        conditions_(terms, settings),
        random_(random) {}

  std::vector<Visit> visitsOf(TermId command, State state) {
    visits_.clear();
    if (terms_.sortOf(command) == Sort::Com) run(lower(terms_, command, settings_), state);
    return visits_;
  }

 private:
  /// Nothing if the condition is stuck, or too large to evaluate.
  std::optional<bool> test(TermId condition, const State& state) {
    const Possibilities truth = conditions_.truth(condition, state, roomy);
    return truth.isStuck || truth.isTrue == truth.isFalse ? std::nullopt
                                                          : std::optional(truth.isTrue);
  }

  /// One of the arms whose guard is true: `noTerm` if there is none, and nothing if one is stuck.
  std::optional<TermId> openArm(TermId arms, const State& state) {
    std::vector<TermId> open;
    for (const Node arm : Links(terms_, arms)) {
      const std::optional<bool> holds = test(arm.first(), state);
      if (!holds) return {};
      if (*holds) open.push_back(arm.second());
    }
    return open.empty() ? noTerm : random_.oneOf(open);
  }

  /// The body that a loop runs next, as `openArm` gives it.
  std::optional<TermId> nextRound(const Node& node, const std::optional<LoopParts>& parts,
                                  const State& state) {
    if (node.kind() == Kind::GuardedDo) return openArm(node.first(), state);
    const std::optional<bool> holds = test(parts ? parts->guard : node.first(), state);
    if (!holds) return {};
    return *holds == (!parts || parts->testsFirst) ? node.second() : noTerm;
  }

  Completion loop(TermId command, State& state) {
    constexpr std::size_t mostVisits = 60;
    const Node node = terms_[command];
    const std::optional<LoopParts> parts = loopPartsOf(terms_, command);
    const TermId written = terms_.originOf(command);
    std::optional<State> before;
    for (TermId body = parts && !parts->testsFirst ? parts->body : terms_.skip(); body != noTerm;) {
      around_.push_back(written);
      Completion done = run(body, state);
      if (!parts && node.kind() == Kind::Loop && before && goesOn(done))
        done = run(node.third(), state);
      around_.pop_back();
      if (!goesOn(done)) return done == Completion::Break ? Completion::Normal : done;
      if (visits_.size() == mostVisits) return Completion::Halted;
      visits_.push_back({written, state, std::exchange(before, state), around_});
      const std::optional<TermId> next = nextRound(node, parts, state);
      if (!next) return Completion::Halted;
      body = *next;
    }
    return Completion::Normal;
  }

  Completion run(TermId command, State& state) {
    const Node node = terms_[command];
    const Kind kind = node.kind();
    if (isLoop(kind)) return loop(command, state);
    if (kind == Kind::Choice) return run(node.child(random_.below(2)), state);
    if (kind == Kind::If) {
      const std::optional<bool> holds = test(node.first(), state);
      return holds ? run(*holds ? node.second() : node.third(), state) : Completion::Halted;
    }
    if (kind == Kind::GuardedIf) {
      const TermId body = openArm(node.first(), state).value_or(noTerm);
      return body == noTerm ? Completion::Halted : run(body, state);
    }
    if (kind == Kind::Havoc) {
      state[node.var()] = random_.between(settings_.naturals ? 0 : -4, 9);
      return Completion::Normal;
    }
    if (kind == Kind::Seq || kind == Kind::Catch || kind == Kind::CatchNamed) {
      const Completion first = run(node.first(), state);
      const bool goesToSecond = kind == Kind::Seq
                                    ? first == Completion::Normal
                                    : first == Completion::Throw && catches(terms_, node, thrown_);
      return goesToSecond ? run(node.second(), state) : first;
    }
    // The loops inside any other command are not visited.
    if (isNondeterministic(terms_, command) || contains(terms_, command, Family::Loop) ||
        contains(terms_, command, Kind::Exit))
      return Completion::Halted;
    Outcomes outcomes;
    evaluator_->run(command, state, roomy, outcomes);
    const Outcome& outcome = outcomes.front();
    if (outcome.halt != Halt::None) return Completion::Halted;
    state = outcome.state;
    thrown_ = outcome.exception;
    return outcome.completion;
  }

  Terms& terms_;
  const Settings& settings_;
  Var thrown_{};
  std::unique_ptr<Evaluator> evaluator_;
  AssertionEvaluator conditions_;
  Random& random_;
  std::vector<Visit> visits_;
  std::vector<TermId> around_;
};

class Auditor {
 public:
  Auditor(const Claim& claim, std::uint64_t seed)
      : claim_(claim), space_(spaceOf(claim, 1)), terms_(space_.terms), seed_(seed) {}

  ShownLinesAudit run(const NamedValues& proof) {
    const std::vector<TermId> sides = claim_.statement.sides();
    const bool threads = std::any_of(
        sides.begin(), sides.end(), [&](TermId side) { return contains(terms_, side, Kind::Par); });
    if (!read(proof) || !claim_.given.empty() || threads) return audit_;
    Terms drawing = space_.terms;
    CaseSource source(space_, drawing, seed_);
    Random random(seed_, 0);
    Tracer tracer(terms_, claim_.settings, random);
    Case drawn;
    for (std::uint64_t i = 0; i < 120 && audit_.fault.empty(); ++i) {
      if (source.draw(i % 2 == 0 ? i : i * 1000, drawn) && isStart(drawn.state))
        follow(tracer, drawn.state);
    }
    return audit_;
  }

 private:
  struct Line {
    std::string label;
    std::string text;
    TermId term = noTerm;
    Integer floor;
  };

  std::vector<TermId> loopsNamed(const std::string& head, const std::string& ranks) const {
    std::vector<TermId> named;
    for (const TermId side : claim_.statement.sides()) {
      std::size_t rank = 0;
      for (const TermId loop : loopsOf(terms_, side)) {
        std::string own = headOf(terms_, loop);
        if (!hasPart(terms_.kind(loop), Sort::Bexp))
          own.resize(std::min({own.size(), own.find(" do "), own.find(" -> ")}));
        if (shortened(own, 50) != head) continue;
        if (ranks.empty() ||
            (", " + ranks + ",").find(fmt::format(" {},", ++rank)) != std::string::npos)
          named.push_back(loop);
      }
    }
    return named;
  }

  bool comparesArrays(TermId term) {
    bool found = false;
    forEachNode(terms_, term, [&](TermId, const Node& node) {
      if (node.kind() != Kind::Var) return;
      const std::string name = terms_.name(node.var());
      found = found || terms_.isArray(terms_.intern(name.substr(0, name.find('\''))));
    });
    return found;
  }

  /// Whether the lines can be checked by running.
  bool read(const NamedValues& proof) {
    const std::regex loopName(R"(`((?:while|until|for|do) [^`]*)`(?: \(([\d, ]+) of \d+\))?)");
    const std::regex descent(R"((.*?)(?:(?:, which is at least| never rises: .* below) (-?\d+))?)");
    const bool alone =
        claim_.statement.right == noTerm && claim_.statement.form != Statement::Form::Deterministic;
    const std::size_t onLeft = loopsOf(terms_, claim_.statement.left).size();
    const std::size_t onRight =
        claim_.statement.right == noTerm ? 0 : loopsOf(terms_, claim_.statement.right).size();
    inStep_ = onLeft == 1 && onRight == 1;
    const std::vector<TermId> sides = claim_.statement.sides();
    const bool chooses = std::any_of(sides.begin(), sides.end(),
                                     [&](TermId side) { return isNondeterministic(terms_, side); });
    bool checkable = alone || (claim_.statement.right != noTerm && !chooses &&
                               (inStep_ || onLeft * onRight == 0));
    std::vector<TermId> here;
    for (const auto& [label, text] : proof) {
      const bool inventsAName = label == "where" && !text.starts_with("primes");
      if (label == "aligned" || inventsAName) checkable = false;
      if (label == "at") {
        here.clear();
        for (std::sregex_iterator name(text.begin(), text.end(), loopName), end; name != end;
             ++name) {
          const std::vector<TermId> named = loopsNamed((*name)[1], (*name)[2]);
          if (named.empty()) audit_.fault = "no loop is called " + name->str();
          if (here.empty()) here = named;
        }
        if (inStep_ &&
            (text.find("(done)") != std::string::npos || text.find("` and `") == std::string::npos))
          here.clear();
      }
      if (label != "invariant" && label != "ranking" && label != "phase") continue;
      std::smatch parts;
      std::regex_match(text, parts, descent);
      Line line{label, text, noTerm, Integer::parse(parts[2].str()).value_or(0)};
      try {
        Diagnostics warnings;
        line.term = readTerm(Source("", parts[1].str()), terms_, warnings,
                             {label == "invariant" ? Sort::Assn : Sort::Aexp});
      } catch (const InputError&) {
        // The manual names the forms that the language lacks.
        if (claim_.given.empty() && space_.arrays.empty() &&
            !std::regex_search(text, std::regex(R"(power of|if |choice|…|(input|output|havoc)\.)")))
          audit_.fault = "cannot be read: " + text;
      }
      if (line.term != noTerm && comparesArrays(line.term)) line.term = noTerm;
      if (label != "invariant" && inStep_)
        continue;  // those are about steps that one side takes alone
      for (const TermId loop : std::set(here.begin(), here.end())) lines_[loop].push_back(line);
    }
    return checkable;
  }

  bool isStart(const State& state) {
    AssertionEvaluator evaluator(terms_, claim_.settings);
    const auto holds = [&](TermId condition) {
      return condition == noTerm || evaluator.satisfied(condition, state, roomy) == true;
    };
    return holds(claim_.assume) && holds(claim_.statement.pre);
  }

  /// The state in which a line is read: primes mark the right side.
  State joint(const State& left, const State& right) {
    State state(terms_.nameCount(), claim_.settings);
    const bool paired = claim_.statement.right != noTerm;
    for (std::uint32_t i = 0; i < terms_.nameCount(); ++i) {
      std::string name = terms_.name(Var{i});
      const bool invented = !claim_.terms.knows(name);
      const bool primed = invented && paired && name.ends_with('\'');
      if (primed) name.pop_back();
      if (!claim_.terms.knows(name)) continue;
      const State& side = primed ? right : left;
      const Var variable = terms_.intern(name);
      if (slot(variable) >= side.width()) continue;  // a bound variable
      state.valueOf(Var{i}) = side.valueOf(variable);
    }
    return state;
  }

  void follow(Tracer& tracer, const State& initial) {
    const std::vector<Visit> left = tracer.visitsOf(claim_.statement.left, initial);
    const std::vector<Visit> right = claim_.statement.right == noTerm
                                         ? std::vector<Visit>()
                                         : tracer.visitsOf(claim_.statement.right, initial);
    if (inStep_) {
      for (std::size_t i = 0; i < std::min(left.size(), right.size()); ++i)
        check(left[i], [&](const State& own) { return joint(own, right[i].state); });
      return;
    }
    // A side without loops has not started while the other is in one.
    for (const Visit& visit : left)
      check(visit, [&](const State& own) { return joint(own, initial); });
    for (const Visit& visit : right)
      check(visit, [&](const State& own) { return joint(initial, own); });
  }

  void blame(const Line& line, const std::string& why, const State& state) {
    if (!audit_.fault.empty()) return;
    audit_.fault = fmt::format("{} {} {} in", line.label, line.text, why);
    for (std::uint32_t i = 0; i < state.width(); ++i) {
      if (!state.valueOf(Var{i}).isArray() && !state[Var{i}].isNone())
        audit_.fault += fmt::format(" {}={}", terms_.name(Var{i}), state[Var{i}].toString());
    }
  }

  void check(const Visit& visit, const std::function<State(const State&)>& whole) {
    AssertionEvaluator evaluator(terms_, claim_.settings);
    const State now = whole(visit.state);
    for (const Line& line : lines_[visit.loop]) {
      if (line.label != "invariant" || line.term == noTerm) continue;
      ++audit_.evaluations;
      if (evaluator.satisfied(line.term, now, roomy) == false) blame(line, "is not satisfied", now);
    }
    if (!visit.before) return;
    const State before = whole(*visit.before);
    std::vector<TermId> loops = visit.around;
    loops.push_back(visit.loop);
    for (const TermId loop : loops) {
      for (const Line& line : lines_[loop]) {
        if (line.label == "invariant") continue;
        if (line.term == noTerm) return;
        const Quantity from = evaluator.number(line.term, before, roomy);
        const Quantity to = evaluator.number(line.term, now, roomy);
        const bool own = loop == visit.loop;
        if (own && (from.status == Quantity::Status::Stuck || to.status == Quantity::Status::Stuck))
          blame(line, "is stuck", before);
        if (!from.isKnown() || !to.isKnown()) return;
        ++audit_.evaluations;
        if (own && to.value > from.value) blame(line, "rises", before);
        if (to.value < from.value && from.value >= line.floor) return;  // this line serves the step
        if (own && to.value < from.value && line.label == "ranking")
          blame(line, "falls below its floor", before);
      }
    }
  }

  const Claim& claim_;
  CaseSpace space_;
  Terms terms_;
  std::uint64_t seed_;
  bool inStep_ = false;
  std::map<TermId, std::vector<Line>> lines_;
  ShownLinesAudit audit_;
};

}  // namespace

ShownLinesAudit auditShownLines(const Claim& claim, const NamedValues& proof, std::uint64_t seed) {
  return Auditor(claim, seed).run(proof);
}

}  // namespace impcheck
