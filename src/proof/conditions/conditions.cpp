// Paths, and the conditions that they give.

#include "proof/conditions/conditions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "language/lowering/lowering.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"
#include "proof/conditions/condition_generator.hpp"

namespace impcheck {
namespace {

/// Each condition costs a search and a proof. Branches can also double the paths again and again.
constexpr std::size_t mostConditions = 1'000;
constexpr std::size_t mostPathSteps = 100'000;

/// The assertions, invariants and variants of `command`, in order.
std::vector<TermId> annotationsOf(const Terms& terms, TermId command) {
  std::vector<TermId> found;
  forEachNode(terms, command, [&](TermId, const Node& node) {
    if (node.kind() == Kind::Assert) found.push_back(node.first());
    if (node.kind() == Kind::Annotated) found.insert(found.end(), {node.second(), node.third()});
  });
  return found;
}

}  // namespace

ConditionGenerator::ConditionGenerator(Terms& terms, const Settings& settings,
                                       const Statement& triple, VarSet taken, bool isSchematic)
    : terms_(terms),
      build_(terms, settings),
      triple_(triple),
      taken_(std::move(taken)),
      isSchematic_(isSchematic),
      total_(triple.form == Statement::Form::TotalTriple),
      entersBlocks_(!isSchematic && (settings.scope == Scoping::Static ||
                                     !contains(terms, triple.annotated, Kind::Procedures))),
      program_(prepared(triple.annotated)),
      flow_(terms, settings, program_.command) {}

NamesApart ConditionGenerator::prepared(TermId annotated) {
  const TermId command = rebuild(terms_, annotated, [&](TermId id, const Node& node) {
    const TermId part = reuseOrAdd(terms_, id, node);
    if (node.kind() != Kind::Par || !hasAnnotations(terms_, part)) return part;
    result_.ignoresThreads = true;
    return withoutAnnotations(terms_, part);
  });
  if (!entersBlocks_) return {command, {}};
  VarSet outside = freeVariables(terms_, triple_.pre);
  outside.add(freeVariables(terms_, triple_.post));
  NamesApart apart = withNamesApart(terms_, command, outside);
  noteWritten(command, apart.command);
  taken_.add(allVariables(terms_, apart.command));
  for (const auto& [renamed, written] : apart.writtenNames)
    result_.glossary[renamed] = fmt::format("the local {}", terms_.name(written));
  return apart;
}

/// `after` is `before` with some variables renamed.
void ConditionGenerator::noteWritten(TermId before, TermId after) {
  const std::vector<TermId> old = annotationsOf(terms_, before);
  const std::vector<TermId> renamed = annotationsOf(terms_, after);
  for (std::size_t i = 0; i < old.size(); ++i)
    written_[renamed.at(i)] = markOf({}, old[i], 0).written;
}

Condition::Mark ConditionGenerator::markOf(Mark::Form form, TermId term, std::size_t line) const {
  const auto found = written_.find(term);
  return {form, term, line, found == written_.end() ? term : found->second};
}

std::variant<Conditions, NoConditions> ConditionGenerator::run() {
  if (contains(terms_, program_.command, Kind::Return))
    context_.around.result = explained("result", "a value that is returned and not used");
  Arrivals at{{{Path(triple_.pre), {Mark::Form::Precondition, triple_.pre}}}, Path(triple_.pre)};
  walk(program_.command, at);
  for (auto& [way, leaving] : departures_) {
    if (way.completion == Completion::Exit) {
      join(at, leaving);
      continue;
    }
    // The run is `raised`, which only a total triple minds.
    const TermId again = commandOf(terms_, way);
    take({again, again}, true, leaving);
    demandCompletion(leaving);
  }
  reach({Mark::Form::Postcondition, triple_.post}, Role::Step, at);
  if (givesUp())
    return NoConditions{declined_.empty() ? "they give too many conditions" : declined_};
  std::stable_partition(found_.begin(), found_.end(),
                        [](const Found& each) { return !each.condition.concernsEnding(); });
  for (const Found& each : found_) result_.list.push_back(each.condition);
  return result_;
}

/// Whether no conditions will be given.
bool ConditionGenerator::givesUp() const {
  return !declined_.empty() || found_.size() > mostConditions || pathSteps_ > mostPathSteps;
}

void ConditionGenerator::decline(std::string_view reason) {
  if (declined_.empty()) declined_ = reason;
}

void ConditionGenerator::declineJumps() {
  decline(!entersBlocks_ ? "a metavariable, or a block that has no rule, may jump or throw"
                         : "a thread jumps, or a `finally` may override a jump");
}

Var ConditionGenerator::madeUp(const std::string& name, bool isArray) {
  const Var variable = freshName(terms_, name, taken_, isArray);
  taken_.add(VarSet({variable}));
  return variable;
}

Var ConditionGenerator::explained(const std::string& name, std::string meaning, bool isArray) {
  const Var variable = madeUp(name, isArray);
  result_.glossary[variable] = std::move(meaning);
  return variable;
}

TermId ConditionGenerator::auxiliary(const std::string& name, std::vector<Var>& among) {
  among.push_back(madeUp(among.empty() ? name : name + std::to_string(among.size() + 1)));
  return terms_.variable(among.back());
}

bool ConditionGenerator::mayNotEnd(TermId written) {
  std::size_t loops = 0;
  std::size_t variants = 0;
  bool unknown = !flow_.abruptWays(written).empty();
  forEachNode(terms_, written, [&](TermId id, const Node& node) {
    loops += isLoop(node.kind()) ? 1 : 0;
    variants +=
        node.kind() == Kind::Annotated && hasUsableVariant(terms_, loopAt(terms_, id)) ? 1 : 0;
  });
  constexpr std::array<Kind, 5> doubtful{Kind::Abort, Kind::Meta, Kind::Read, Kind::GuardedIf,
                                         Kind::Invocation};
  forEachNode(terms_, lower(terms_, withoutAnnotations(terms_, written), build_.settings()),
              [&](TermId, const Node& node) {
                unknown = unknown || std::ranges::count(doubtful, node.kind()) > 0 ||
                          build_.mayGetStuckAt(node);
              });
  return unknown || variants < loops;
}

/// Whether a run that ends in this way here has a path of its own. If not, it is `raised`.
bool ConditionGenerator::isFollowed(Way way) const {
  if (way.isThrow()) return context_.around.followsThrows;
  return context_.followsJumps || way.completion == Completion::Return ||
         way.completion == Completion::Exit;
}

void ConditionGenerator::take(Path::Step step, bool doubtful, Arrivals& at) {
  pathSteps_ += at.open.size() + 1;
  at.real.take(step);
  for (OpenPath& each : at.open) {
    each.path.take(step);
    each.mayNotEnd = each.mayNotEnd || doubtful;
  }
}

Path::Step ConditionGenerator::stepOf(TermId written, Way way) {
  if (const auto step = stepThrough(terms_, flow_, written, way, context_.around)) return *step;
  declineJumps();
  return {terms_.skip(), terms_.skip()};
}

void ConditionGenerator::runWhole(TermId written, Arrivals& at) {
  const bool doubtful = mayNotEnd(written);
  for (const Way way : flow_.abruptWays(written)) {
    if (!isFollowed(way)) continue;
    Arrivals leaving = at;
    take(stepOf(written, way), doubtful, leaving);
    turnOff(way, std::move(leaving), "");
  }
  take(stepOf(written), doubtful, at);
}

ConditionGenerator::Arrivals ConditionGenerator::where(TermId guard, bool value, Arrivals at) {
  take({value ? guard : build_.negation(guard)}, mayNotEnd(guard), at);
  return at;
}

ConditionGenerator::Arrivals ConditionGenerator::whereNone(std::span<const TermId> guards,
                                                           Arrivals at) {
  for (const TermId guard : guards) at = where(guard, false, std::move(at));
  return at;
}

namespace {

/// A command that only evaluates an expression.
TermId evaluationOf(Terms& terms, TermId operand) {
  const TermId test = terms.sortOf(operand) == Sort::Bexp
                          ? operand
                          : terms.make(Kind::Eq, operand, terms.number(0));
  return terms.make(Kind::If, test, terms.skip(), terms.skip());
}

}  // namespace

/// Under `errors raise`, sends the runs in which `operands` divide by zero on their own way.
void ConditionGenerator::evaluate(std::span<const TermId> operands, Arrivals& at) {
  const Settings& settings = build_.settings();
  if (!settings.errorsRaise || !context_.around.followsThrows) return;
  const TermId error = build_.dividesByZero(operands);
  if (error == noTerm || settings.strictLogic || hasAssertionForms(terms_, error)) {
    for (const TermId operand : operands) {
      if (build_.mayGetStuck(operand) || build_.mayDivideByZero(operand))
        runWhole(evaluationOf(terms_, operand), at);
    }
  } else if (terms_.kind(error) != Kind::False) {
    turnOff({Completion::Throw}, where(error, true, at), "after a division by zero");
    at = where(error, false, std::move(at));
  }
}

/// All the guards of a guarded command are evaluated, whichever is taken.
void ConditionGenerator::evaluateGuards(std::span<const TermId> guards, Arrivals& at) {
  evaluate(guards, at);
  for (const TermId guard : guards) {
    if (guards.size() == 1 || (!isSchematic_ && !build_.mayGetStuck(guard))) continue;
    const TermId evaluation = evaluationOf(terms_, guard);
    take({evaluation, evaluation}, true, at);
  }
}

ConditionGenerator::Arrivals ConditionGenerator::nowhere(Arrivals at) {
  at.open.clear();
  at.real.run(terms_.make(Kind::Abort));
  return at;
}

void ConditionGenerator::join(Arrivals& at, const Arrivals& other) {
  at.open.insert(at.open.end(), other.open.begin(), other.open.end());
  pathSteps_ += at.open.size();
  if (!givesUp()) at.real.join(terms_, other.real);
}

void ConditionGenerator::depart(Way way, const Arrivals& at) {
  const auto [entry, isNew] = departures_.try_emplace(way, at);
  if (!isNew) join(entry->second, at);
}

void ConditionGenerator::departAll(const Departures& departures) {
  for (const auto& [way, leaving] : departures) depart(way, leaving);
}

/// As `depart`, for paths that begin to end abruptly here. An empty `turn` names the way.
void ConditionGenerator::turnOff(Way way, Arrivals at, const std::string& turn) {
  std::string command(spellingOf(terms_.kind(commandOf(terms_, way))));
  if (way.exception < unknownException) command += " " + terms_.name(way.exception);
  for (OpenPath& each : at.open)
    each.turn = turn.empty() ? fmt::format("after `{}`", command) : turn;
  depart(way, at);
}

ConditionGenerator::Departures ConditionGenerator::within(Context context,
                                                          const std::function<void()>& work) {
  std::swap(context_, context);
  Departures outer = std::exchange(departures_, {});
  work();
  context_ = std::move(context);
  return std::exchange(departures_, std::move(outer));
}

void ConditionGenerator::add(const Condition& condition, const OpenPath& along) {
  if (context_.isDryRun || givesUp()) return;
  found_.push_back({condition, along.wentRound});
  found_.back().condition.turn = along.turn;
  found_.back().condition.isStricter = along.isStricter;
}

/// Adds the condition that `goal` holds here, for each way to get here.
void ConditionGenerator::demand(Role role, const Mark& to, TermId goal, const Arrivals& at) {
  if (context_.isDryRun || givesUp()) return;
  const Statement real = at.real.establishes(terms_, goal);
  for (const OpenPath& each : at.open) {
    const bool leavesLoop = role == Role::Step && each.from.form == Mark::Form::Invariant &&
                            std::ranges::count(openLoops_, each.from.term) == 0;
    add({leavesLoop ? Role::Exit : role, each.from, to, each.path.establishes(terms_, goal), real},
        each);
  }
}

void ConditionGenerator::demandCompletion(const Arrivals& at) {
  for (const OpenPath& each : at.open) {
    if (total_ && each.mayNotEnd && !context_.insideUncutLoop && !givesUp())
      add({Role::NothingStuck, each.from, {}, each.path.completes(terms_)}, each);
  }
}

/// Ends every open path at an annotation, and starts afresh from it and from what is `given`.
void ConditionGenerator::reach(const Mark& mark, Role role, Arrivals& at,
                               std::span<const TermId> given) {
  demand(role, mark, mark.term, at);
  demandCompletion(at);
  at.open.clear();
  for (const Frame& frame : context_.frames) {
    TermId start = mark.term;
    for (const std::span<const TermId> facts : {given, std::span(frame.facts)}) {
      for (const TermId fact : facts) {
        const auto isSame = [&](TermId known) { return sameTerm(terms_, known, fact); };
        if (std::ranges::none_of(conjunctsOf(terms_, start), isSame))
          start = build_.both(start, fact);
      }
    }
    at.open.push_back({Path(start), mark, frame.isLossy});
  }
  pathSteps_ += at.open.size();
}

std::string_view nameOf(Condition::Role role) {
  constexpr std::array<std::string_view, 8> names{
      "entry", "preservation", "exit", "step", "bounded", "falls", "nothing stuck", "termination"};
  return names.at(static_cast<std::size_t>(role));
}

std::variant<Conditions, NoConditions> conditionsOf(Terms& terms, const Settings& settings,
                                                    const Statement& triple, const VarSet& taken,
                                                    bool isSchematic) {
  return ConditionGenerator(terms, settings, triple, taken, isSchematic).run();
}

}  // namespace impcheck
