#include "semantics/relations/rule_run.hpp"

#include <unordered_set>

#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

// A search keeps about 60 bytes for each application, so this bounds its memory.
constexpr std::uint64_t mostApplicationsKept = 8'000'000;
// A run that forgets keeps this many applications, which fit the processor's cache. The number
// grows each time, so that long cycles are found too in the end.
constexpr std::uint64_t firstMemory = 20'000;
constexpr std::uint64_t memoryGrowthDivisor = 64;

/// Wrong rules may run on without a loop, so their applications are bounded as well as fuel.
std::uint64_t applicationsFor(const Budget& budget, std::size_t nodes) {
  constexpr std::uint64_t perConfiguration = 30;
  constexpr std::uint64_t perUnitOfFuel = 4;
  constexpr std::uint64_t mostFuel = std::uint64_t{1} << 40;
  return budget.configurations * std::max<std::uint64_t>(perConfiguration, nodes) +
         perUnitOfFuel * std::min(budget.fuel, mostFuel);
}

}  // namespace

RuleRun::Id RuleRun::start(TermId term, const State& initial) {
  visits_.clear();
  visitOfGoal_.clear();
  path_.clear();
  const Configuration root = search_.start(term, initial, budget_);
  search_.limitApplications(std::min(applicationsLeft_, mostApplicationsKept));
  return search_.goalOf(root);
}

RuleRun::Id RuleRun::solve(TermId term, const State& initial, const Budget& budget) {
  budget_ = budget;
  applicationsLeft_ = applicationsFor(budget, sizeOf(terms_, term));
  const Id root = start(term, initial);
  search_.solve(root, 0);
  return root;
}

void RuleRun::run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes,
                  Aim aim) {
  outcomes.clear();
  outcomes_ = &outcomes;
  ends_.clear();
  results_.clear();
  resultIds_.clear();
  mark_ = terms_.mark();
  const Id root = solve(term, initial, budget);
  if (rules().style == Style::BigStep) {
    deriveResults(root);
  } else {
    walk(root, aim);
  }
  if (search_.cut() != Halt::None) addHalted(search_.cut(), {static_cast<Id>(visits_.size() - 1)});
}

void RuleRun::deriveResults(Id root) {
  visits_.push_back({root});
  Id result = search_.goal(root).firstAnswer;
  if (result == ProofSearch::none && search_.cut() == Halt::None) {
    addHalted(search_.isCircular(root) ? Halt::Cycle : Halt::NoRule, {});
  }
  for (; result != ProofSearch::none; result = search_.answer(result).next) {
    const Configuration to = targetOf(result);
    if (isTerminal(to) || isValue(to.term) || terms_.kind(to.term) == Kind::Skip) {
      addFinal(to, search_.answer(result).by.iterations, {0, result});
    } else {
      addHalted(Halt::NoRule, {0, result});
    }
  }
}

/// Depth first, so that a step back to a configuration on the path certifies an endless run.
void RuleRun::walk(Id root, Aim aim) {
  // Forgetting copies the term, which must not be most of the work.
  const Configuration first = search_.goal(root).from;
  std::uint64_t memory = firstMemory + search_.table().sizeOf(first.term);
  enter(root, ProofSearch::none, ProofSearch::none, 0);
  while (!path_.empty() && !search_.exhausted()) {
    const auto [from, step] = path_.back();
    if ((aim.onlyFork && !search_.forks().empty()) || visits_.size() == aim.listed) {
      return addHalted(Halt::SearchSize, {from});
    }
    if (step == ProofSearch::none) {
      visits_[from].onPath = false;
      path_.pop_back();
      continue;
    }
    path_.back().second = search_.answer(step).next;
    const std::uint64_t iterations = visits_[from].iterations + search_.answer(step).by.iterations;
    const Id goal = search_.goalOf(targetOf(step));
    if (goal < visitOfGoal_.size() && visitOfGoal_[goal] != ProofSearch::none) {
      if (visits_[visitOfGoal_[goal]].onPath) addHalted(Halt::Cycle, {from, step});
    } else if (iterations > budget_.fuel) {
      addHalted(search_.answer(step).by.calls > 0 ? Halt::CallFuel : Halt::Fuel, {from});
    } else if (aim.forgets && search_.applications() > memory && search_.forks().empty() &&
               search_.cut() == Halt::None) {
      memory += memory / memoryGrowthDivisor;
      enter(forgetAllBut(goal), ProofSearch::none, ProofSearch::none, iterations);
    } else {
      enter(goal, from, step, iterations);
    }
  }
}

void RuleRun::enter(Id goal, Id parent, Id step, std::uint64_t iterations) {
  const auto visit = static_cast<Id>(visits_.size());
  const std::uint64_t calls =
      step == ProofSearch::none ? 0 : visits_[parent].calls + search_.answer(step).by.calls;
  visits_.push_back({goal, parent, step, iterations, calls});
  if (goal >= visitOfGoal_.size())
    visitOfGoal_.resize(2 * std::size_t{goal} + 1, ProofSearch::none);
  visitOfGoal_[goal] = visit;
  const Configuration here = search_.goal(goal).from;
  if (isTerminal(here)) return addFinal(here, iterations, {visit});
  search_.solve(goal, iterations);
  if (const Id first = search_.goal(goal).firstAnswer; first != ProofSearch::none) {
    visits_[visit].onPath = true;
    path_.emplace_back(visit, first);
  } else if (search_.cut() != Halt::None) {
    addHalted(search_.cut(), {visit});
  } else if (isValue(here.term)) {
    addFinal(here, iterations, {visit});
  } else {
    addHalted(search_.isCircular(goal) ? Halt::Cycle : Halt::NoRule, {visit});
  }
}

RuleRun::Id RuleRun::forgetAllBut(Id goal) {
  const Configuration here = search_.goal(goal).from;
  if (here.term == noTerm || here.state == noState) return goal;
  const State state = search_.table().stateOf(here.state);
  Terms kept;
  const TermId term = copyTerm(terms_, here.term, kept);
  terms_.release(mark_);
  applicationsLeft_ -= search_.applications();
  return start(copyTerm(kept, term, terms_), state);
}

/// A step to a bare term other than a constant leaves the state as it is.
Configuration RuleRun::targetOf(Id step) const {
  const ProofSearch::Answer& answer = search_.answer(step);
  if (answer.to.state != noState) return answer.to;
  if (isValue(answer.to.term) && terms_.kind(answer.to.term) != Kind::Fun) return answer.to;
  return {answer.to.term, search_.goal(answer.by.goal).from.state};
}

RuleRun::Id RuleRun::visitAfter(Id step) {
  const Id goal = search_.goalOf(targetOf(step));
  return goal < visitOfGoal_.size() ? visitOfGoal_[goal] : ProofSearch::none;
}

bool RuleRun::isValue(TermId term) const { return isValueKind(terms_.kind(term)); }

bool RuleRun::isTerminal(Configuration configuration) {
  return configuration.term == noTerm || configuration.state == noState ||
         search_.isDeclaredFinal(configuration);
}

void RuleRun::addFinal(Configuration configuration, std::uint64_t iterations, End end) {
  const bool ofCommand =
      configuration.term == noTerm || terms_.sortOf(configuration.term) == Sort::Com;
  if (!ofCommand && !isValue(configuration.term)) return addHalted(Halt::NoRule, end);
  const std::uint32_t id = ofCommand ? static_cast<std::uint32_t>(configuration.state)
                                     : static_cast<std::uint32_t>(configuration.term);
  const auto fresh = static_cast<std::uint32_t>(resultIds_.size());
  const auto same = [&](std::uint32_t known) { return resultIds_[known] == id; };
  if (results_.intern(mixHash(0, id), fresh, same) != fresh) return;
  resultIds_.push_back(id);
  ends_.push_back(end);
  const std::uint64_t calls =
      end.step == ProofSearch::none ? visits_[end.visit].calls : search_.answer(end.step).by.calls;
  if (ofCommand) {
    return outcomes_->addFinal(search_.table().stateOf(configuration.state), Integer::none(),
                               iterations, calls);
  }
  const Node& node = terms_[configuration.term];
  if (node.kind() == Kind::Fun) {
    auto function = std::make_shared<FunctionValue>();
    function->term = copyTerm(terms_, configuration.term, function->terms);
    return outcomes_->addFinal({}, Integer::none(), iterations, calls, std::move(function));
  }
  const Integer truth = node.kind() == Kind::True ? 1 : 0;
  outcomes_->addFinal({}, node.kind() == Kind::Num ? terms_.valueOf(node) : truth, iterations,
                      calls);
}

void RuleRun::addHalted(Halt halt, End end) {
  outcomes_->addHalted(halt);
  if (outcomes_->size() > ends_.size()) ends_.push_back(end);
}

RuleRun::Id RuleRun::blockedGoal(Id stuck) {
  const auto isToBlame = [&](Id premise) {
    if (search_.goal(premise).firstAnswer != ProofSearch::none) return false;
    // A value or a final configuration is not expected to take a step.
    const Configuration from = search_.goal(premise).from;
    return rules().style == Style::BigStep || !(isValue(from.term) || isTerminal(from));
  };
  std::unordered_set<Id> seen{stuck};
  for (Id need = search_.goal(stuck).firstNeed; need != ProofSearch::none;) {
    const Id premise = search_.waiter(need).premise;
    if (isToBlame(premise) && seen.insert(premise).second) {
      stuck = premise;
      need = search_.goal(stuck).firstNeed;
    } else {
      need = search_.waiter(need).nextNeed;
    }
  }
  return stuck;
}

std::optional<Kind> RuleRun::missingRule(Id stuck) {
  const Kind kind = terms_.kind(search_.goal(blockedGoal(stuck)).from.term);
  return rules().lacksRuleFor(kind) ? std::optional(kind) : std::nullopt;
}

}  // namespace impcheck
