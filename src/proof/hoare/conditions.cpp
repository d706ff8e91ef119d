// Floyd's method: annotations cut the program into paths, and each path gives a condition.

#include "proof/hoare/conditions.hpp"

#include <algorithm>

#include "language/lowering/lowering.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"
#include "proof/hoare/assertion_builder.hpp"
#include "proof/hoare/loop.hpp"
#include "proof/hoare/path.hpp"

namespace impcheck {
namespace {

using Role = Condition::Role;
using Mark = Condition::Mark;

/// Each condition costs a search and a proof. Branches can also double the paths again and again.
constexpr std::size_t mostConditions = 1'000;
constexpr std::size_t mostPathSteps = 100'000;

/// A path that has not reached the next annotation yet.
struct OpenPath {
  Path path;
  Mark from;
  /// Whether it has code that may get stuck, or a loop that no variant is known to end.
  bool mayNotEnd = false;
  /// Whether it has gone back to the head of a loop. Its conditions are then listed later.
  bool wentRound = false;
};

/// All the ways to one point of the program.
struct Arrivals {
  std::vector<OpenPath> open;
  /// The path from the precondition, which ignores all annotations.
  Path real;
};

class ConditionGenerator {
 public:
  ConditionGenerator(Terms& terms, const Settings& settings, VarSet taken)
      : terms_(terms), build_(terms, settings), taken_(std::move(taken)) {}

  std::optional<Conditions> run(const Statement& triple) {
    total_ = triple.form == Statement::Form::TotalTriple;
    Arrivals at{{{Path(triple.pre), {Mark::Form::Precondition, triple.pre}}}, Path(triple.pre)};
    walk(withoutAnnotatedThreads(triple.annotated), at);
    reach({Mark::Form::Postcondition, triple.post}, Role::Step, at);
    if (givesUp()) return {};
    std::stable_partition(found_.begin(), found_.end(),
                          [](const Found& each) { return !each.condition.concernsEnding(); });
    for (const Found& each : found_) result_.list.push_back(each.condition);
    return result_;
  }

 private:
  struct Found {
    Condition condition;
    bool wentRound = false;
  };

  /// Whether no conditions will be given.
  bool givesUp() const {
    return declined_ || found_.size() > mostConditions || pathSteps_ > mostPathSteps;
  }

  TermId withoutAnnotatedThreads(TermId command) {
    return rebuild(terms_, command, [&](TermId id, const Node& node) {
      const TermId part = reuseOrAdd(terms_, id, node);
      if (node.kind() != Kind::Par || !hasAnnotations(terms_, part)) return part;
      result_.ignoresThreads = true;
      return withoutAnnotations(terms_, part);
    });
  }

  TermId auxiliary(const std::string& name, std::vector<Var>& among) {
    const Var variable = freshVariable(
        terms_, among.empty() ? name : name + std::to_string(among.size() + 1), taken_);
    taken_.add(VarSet({variable}));
    among.push_back(variable);
    return terms_.variable(variable);
  }

  bool mayNotEnd(TermId written) {
    std::size_t loops = 0;
    std::size_t variants = 0;
    bool unknown = false;
    forEachNode(terms_, written, [&](TermId id, const Node& node) {
      loops += isLoop(node.kind()) ? 1 : 0;
      variants += node.kind() == Kind::Annotated && isPlainLoop(terms_, id) &&
                          hasUsableVariant(terms_, loopAt(terms_, id))
                      ? 1
                      : 0;
    });
    forEachNode(terms_, lower(terms_, withoutAnnotations(terms_, written), build_.settings()),
                [&](TermId, const Node& node) {
                  unknown = unknown || node.kind() == Kind::Abort || node.kind() == Kind::Meta ||
                            build_.mayGetStuckAt(node);
                });
    return unknown || variants < loops;
  }

  void run(TermId written, Arrivals& at) {
    const TermId command = withoutAnnotations(terms_, written);
    const bool doubtful = mayNotEnd(written);
    pathSteps_ += at.open.size();
    at.real.run(command);
    for (OpenPath& each : at.open) {
      each.path.run(command);
      each.mayNotEnd = each.mayNotEnd || doubtful;
    }
  }

  Arrivals where(TermId guard, bool value, Arrivals at) {
    const TermId taken = value ? guard : build_.negation(guard);
    const bool doubtful = mayNotEnd(guard);
    pathSteps_ += at.open.size();
    at.real.assume(taken);
    for (OpenPath& each : at.open) {
      each.path.assume(taken);
      each.mayNotEnd = each.mayNotEnd || doubtful;
    }
    return at;
  }

  void add(const Condition& condition, const OpenPath& along) {
    if (!dryRun_ && !givesUp()) found_.push_back({condition, along.wentRound});
  }

  /// Adds the condition that `goal` holds here, for each way to get here.
  void demand(Role role, const Mark& to, TermId goal, const Arrivals& at) {
    if (dryRun_ || givesUp()) return;
    const Statement real = at.real.establishes(terms_, goal);
    for (const OpenPath& each : at.open) {
      const bool leavesLoop = role == Role::Step && each.from.form == Mark::Form::Invariant &&
                              std::ranges::count(openLoops_, each.from.term) == 0;
      add({leavesLoop ? Role::Exit : role, each.from, to, each.path.establishes(terms_, goal),
           real},
          each);
    }
  }

  /// Ends every open path at an annotation, and starts one from it.
  void reach(const Mark& mark, Role role, Arrivals& at) {
    demand(role, mark, mark.term, at);
    for (const OpenPath& each : at.open) {
      if (total_ && each.mayNotEnd && !insideUncutLoop_) {
        add({Role::NothingStuck, each.from, {}, each.path.completes(terms_)}, each);
      }
    }
    at.open = {{Path(mark.term), mark}};
  }

  void walk(TermId command, Arrivals& at) {
    std::vector<TermId> plain;
    const auto flush = [&] {
      if (!plain.empty()) run(sequenceOf(terms_, std::exchange(plain, {})), at);
    };
    for (const TermId part : commandsOf(terms_, command)) {
      if (givesUp()) return;
      if (hasAnnotations(terms_, part)) {
        flush();
        walkAnnotated(part, at);
      } else {
        plain.push_back(part);
      }
    }
    flush();
  }

  void walkAnnotated(TermId command, Arrivals& at) {
    const Node node = terms_[command];
    if (node.kind() == Kind::Assert)
      return reach({Mark::Form::Assertion, node.first(), node.line()}, Role::Step, at);
    if (node.kind() == Kind::Seq) return walk(command, at);
    if (isPlainLoop(terms_, command)) {
      at.open = throughLoop(loopAt(terms_, command), at);
    } else if (node.kind() == Kind::If) {
      at.open = through(node.second(), where(node.first(), true, at), node.third(),
                        where(node.first(), false, at));
    } else if (node.kind() == Kind::Choice) {
      at.open = through(node.first(), at, node.second(), at);
    } else if (isDerived(node.kind())) {
      return walk(lowerTop(terms_, command, build_.settings()), at);
    } else {
      declined_ = true;
    }
    at.real.run(withoutAnnotations(terms_, command));
  }

  std::vector<OpenPath> through(TermId first, Arrivals atFirst, TermId second, Arrivals atSecond) {
    walk(first, atFirst);
    walk(second, atSecond);
    atFirst.open.insert(atFirst.open.end(), atSecond.open.begin(), atSecond.open.end());
    pathSteps_ += atFirst.open.size();
    return atFirst.open;
  }

  /// A loop that runs as many iterations of `loop` as a new logical variable says.
  TermId someIterations(const Loop& loop) {
    const TermId count = auxiliary("rounds", result_.counters);
    const TermId more = terms_.make(Kind::Gt, count, terms_.number(0));
    const TermId fewer = terms_.make(Kind::Sub, count, terms_.number(1));
    std::vector<TermId> round = commandsOf(terms_, withoutAnnotations(terms_, loop.body));
    if (!loop.testsFirst) {
      round.push_back(terms_.make(Kind::If, loop.guard, terms_.make(Kind::Abort), terms_.skip()));
    }
    round.push_back(terms_.assign(terms_[count].var(), fewer));
    const TermId guard = loop.testsFirst ? terms_.make(Kind::And, more, loop.guard) : more;
    return terms_.make(Kind::While, guard, sequenceOf(terms_, round));
  }

  Arrivals intoBody(const Loop& loop, const Arrivals& head) {
    return loop.testsFirst ? where(loop.guard, true, head) : head;
  }
  Arrivals backToHead(const Loop& loop, const Arrivals& end) {
    return loop.testsFirst ? end : where(loop.guard, false, end);
  }
  /// Walks the body once, and gives the ways to its end.
  Arrivals throughBody(const Loop& loop, const Arrivals& head) {
    Arrivals at = intoBody(loop, head);
    walk(loop.body, at);
    return at;
  }

  /// The ways out of a loop.
  std::vector<OpenPath> throughLoop(const Loop& loop, const Arrivals& before) {
    if (loop.invariant == noTerm && !cutsEveryPath(terms_, loop.body)) {
      return throughUncutLoop(loop, before);
    }
    const Mark invariant{Mark::Form::Invariant, loop.invariant, loop.line};
    Arrivals head = before;
    if (loop.invariant != noTerm) reach(invariant, Role::Entry, head);
    if (total_ && !hasUsableVariant(terms_, loop) && !insideUncutLoop_) demandEnding(loop, head);
    if (!dryRun_) head.real.run(someIterations(loop));
    if (loop.invariant == noTerm) addWaysRound(loop, head);

    const std::size_t first = found_.size();
    openLoops_.push_back(loop.invariant);
    const Arrivals end = throughBody(loop, head);
    openLoops_.pop_back();
    const std::span inBody = std::span(found_).subspan(first);
    std::stable_partition(inBody.begin(), inBody.end(),
                          [](const Found& each) { return !each.wentRound; });
    for (Found& each : inBody) each.wentRound = false;
    for (OpenPath& each : head.open) each.wentRound = false;
    if (loop.invariant != noTerm) {
      Arrivals again = backToHead(loop, end);
      reach(invariant, Role::Preservation, again);
    }
    demandVariant(loop, head);
    return where(loop.guard, !loop.testsFirst, loop.testsFirst ? head : end).open;
  }

  /// For a loop whose assertions replace an invariant: adds to `head` the paths back from the last
  /// of those assertions. The paths do not depend on how the body was entered.
  void addWaysRound(const Loop& loop, Arrivals& head) {
    const bool outer = std::exchange(dryRun_, true);
    for (OpenPath& each : backToHead(loop, throughBody(loop, {{}, head.real})).open) {
      each.wentRound = true;
      head.open.push_back(std::move(each));
    }
    dryRun_ = outer;
  }

  /// A loop with no invariant stays whole in the paths, for the prover to find one. What
  /// annotations it has are checked on the states that its iterations reach.
  std::vector<OpenPath> throughUncutLoop(const Loop& loop, const Arrivals& before) {
    if (!dryRun_) {
      Arrivals head = before;
      run(someIterations(loop), head);
      const bool outer = std::exchange(insideUncutLoop_, true);
      throughBody(loop, head);
      insideUncutLoop_ = outer;
      demandVariant(loop, head);
    }
    Arrivals after = before;
    run(loop.written, after);
    return after.open;
  }

  void demandEnding(const Loop& loop, Arrivals head) {
    run(loop.written, head);
    for (const OpenPath& each : head.open) {
      add({Role::Ends, each.from, {}, each.path.completes(terms_)}, each);
    }
  }

  void demandVariant(const Loop& loop, const Arrivals& head) {
    if (!total_ || !hasUsableVariant(terms_, loop) || dryRun_) return;
    const Mark variant{Mark::Form::Variant, loop.variant, loop.line};
    Arrivals at = intoBody(loop, head);
    demand(Role::Bounded, variant, terms_.make(Kind::Ge, loop.variant, terms_.number(0)), at);

    const TermId old = auxiliary("old", result_.oldValues);
    const TermId saving = terms_.assign(terms_[old].var(), loop.variant);
    for (OpenPath& each : at.open) {
      // Straight after an invariant, this becomes part of the precondition.
      if (loop.invariant != noTerm) each.path.assume(terms_.make(Kind::Eq, loop.variant, old));
      if (loop.invariant == noTerm) each.path.run(saving);
    }
    at.real.run(saving);
    run(loop.body, at);
    const std::size_t first = found_.size();
    demand(Role::Falls, variant, terms_.make(Kind::Lt, loop.variant, old), backToHead(loop, at));
    if (!hasAssertionForms(terms_, loop.variant)) return;
    for (std::size_t i = first; i < found_.size(); ++i) found_[i].condition.inRealRuns.reset();
  }

  Terms& terms_;
  AssertionBuilder build_;
  VarSet taken_;
  bool total_ = false;
  /// Whether there are annotations inside a construct that has no rule here.
  bool declined_ = false;
  Conditions result_;
  std::vector<Found> found_;
  /// The invariants of the loops whose bodies are being walked.
  std::vector<TermId> openLoops_;
  /// Whether the current walk only collects paths, and adds no conditions.
  bool dryRun_ = false;
  /// Whether the conditions of an enclosing loop already show that this code ends.
  bool insideUncutLoop_ = false;
  std::size_t pathSteps_ = 0;
};

}  // namespace

std::string_view nameOf(Condition::Role role) {
  constexpr std::array<std::string_view, 8> names{
      "entry", "preservation", "exit", "step", "bounded", "falls", "nothing stuck", "termination"};
  return names.at(static_cast<std::size_t>(role));
}

std::optional<Conditions> conditionsOf(Terms& terms, const Settings& settings,
                                       const Statement& triple, const VarSet& taken) {
  return ConditionGenerator(terms, settings, taken).run(triple);
}

}  // namespace impcheck
