#include "semantics/relations/proof_search.hpp"

#include <algorithm>
#include <unordered_map>

namespace impcheck {
namespace {

constexpr std::uint64_t clockInterval = 1 << 14;

std::uint32_t saturated(std::uint64_t count) {
  return static_cast<std::uint32_t>(std::min<std::uint64_t>(count, UINT32_MAX));
}

template <class Item>
ProofSearch::Id nextId(const std::vector<Item>& items) {
  return static_cast<ProofSearch::Id>(items.size());
}

}  // namespace

ProofSearch::ProofSearch(Terms& terms, const RuleSet& rules)
    : rules_(rules),
      table_(terms, rules.settings),
      instance_(table_, rules),
      fired_(rules.headings.size()) {}

Configuration ProofSearch::start(TermId term, const State& state, const Budget& budget) {
  budget_ = budget;
  instance_.limit(budget);
  goalTable_.clear();
  goals_.clear();
  answers_.clear();
  waiters_.clear();
  savedLetters_.clear();
  agenda_.clear();
  forks_.clear();
  applications_ = comparisons_ = 0;
  nextLookAtClock_ = clockInterval;
  cut_ = Halt::None;
  exhausted_ = derivedTwice_ = false;
  return table_.start(term, state);
}

std::uint64_t ProofSearch::applications() const {
  // Large terms, wide numbers and long lists of answers count for the time that they take.
  constexpr std::uint64_t perApplication = 32;
  return applications_ +
         (comparisons_ + instance_.nodesVisited() + table_.wordsHandled()) / perApplication;
}

ProofSearch::Id ProofSearch::goalOf(Configuration from) {
  const std::uint64_t hash =
      mixHash(0, std::uint64_t{slot(from.term)} << 32 | static_cast<std::size_t>(from.state));
  const Id id =
      goalTable_.intern(hash, nextId(goals_), [&](Id known) { return goals_[known].from == from; });
  if (id == goals_.size()) goals_.push_back({from});
  return id;
}

void ProofSearch::solve(Id goal, std::uint64_t spent) {
  schedule(goal, spent);
  while (!agenda_.empty() && !exhausted_) {
    const Task task = agenda_.back();
    agenda_.pop_back();
    if (task.answer == none) {
      open(task.subject);
    } else {
      resume(task.subject, task.answer);
    }
    checkLimits();
  }
}

void ProofSearch::checkLimits() {
  if (instance_.hitLimit()) [[unlikely]]
    cut_ = instance_.takeObstacle().halt;
  if (applications() > mostApplications_ || table_.overflows(mostApplications_)) [[unlikely]] {
    cut_ = Halt::SearchSize;
    exhausted_ = true;
  } else if (applications() >= nextLookAtClock_) [[unlikely]] {
    nextLookAtClock_ = applications() + clockInterval;
    exhausted_ = budget_.overdue();
    if (exhausted_) cut_ = Halt::Deadline;
  }
}

void ProofSearch::schedule(Id goal, std::uint64_t spent) {
  if (std::exchange(goals_[goal].opened, true)) return;
  goals_[goal].spent = saturated(spent);
  agenda_.push_back({goal, none});
}

void ProofSearch::open(Id goal) {
  const Configuration from = goals_[goal].from;
  const Kind kind = table_.terms().kind(from.term);
  const bool iterates = isLoop(kind) && instance_.iterates(from);
  if (iterates && goals_[goal].spent >= budget_.fuel) {
    cut_ = Halt::Fuel;
    return;
  }
  for (const Id plan : rules_.plansFor[kind]) {
    if (!instance_.begin(rules_.plans[plan], from)) continue;
    const std::uint32_t calls = rules_.plans[plan].calls ? 1 : 0;
    if (calls > 0 && goals_[goal].spent >= budget_.fuel) {
      cut_ = Halt::CallFuel;
      continue;
    }
    advance({.goal = goal, .plan = plan, .iterations = iterates ? 1U : calls, .calls = calls}, 0);
  }
}

void ProofSearch::resume(Id waiter, Id answer) {
  const Waiter& waiting = waiters_[waiter];
  const Plan& plan = rules_.plans[waiting.progress.plan];
  std::copy_n(&savedLetters_[waiting.letters], plan.letters, instance_.letters());
  ++comparisons_;
  if (!instance_.match(plan.steps[waiting.step].premise.to, answers_[answer].to)) return;
  Progress progress = waiting.progress;
  progress.waiter = waiter;
  progress.answer = answer;
  progress.iterations =
      saturated(std::uint64_t{progress.iterations} + answers_[answer].by.iterations);
  progress.calls = saturated(std::uint64_t{progress.calls} + answers_[answer].by.calls);
  advance(progress, waiting.step + 1);
}

void ProofSearch::advance(const Progress& progress, std::size_t step) {
  const Plan& plan = rules_.plans[progress.plan];
  ++applications_;
  for (; step < plan.steps.size(); ++step) {
    const Plan::Step& next = plan.steps[step];
    if (next.action == Plan::Step::Action::Derive) {
      if (const auto premise = instance_.build(next.premise.from)) await(progress, step, *premise);
      return;
    }
    if (!instance_.passes(next)) return;
  }
  if (const auto to = instance_.build(plan.conclusion.to)) conclude(progress, *to);
}

void ProofSearch::await(const Progress& progress, std::size_t step, Configuration premise) {
  const Id goal = goalOf(premise);
  const Id waiter = nextId(waiters_);
  waiters_.push_back({progress, static_cast<std::uint32_t>(step), goal, nextId(savedLetters_),
                      std::exchange(goals_[goal].firstWaiter, waiter),
                      std::exchange(goals_[progress.goal].firstNeed, waiter)});
  savedLetters_.insert(savedLetters_.end(), instance_.letters(),
                       instance_.letters() + rules_.plans[progress.plan].letters);
  for (Id known = goals_[goal].firstAnswer; known != none; known = answers_[known].next) {
    agenda_.push_back({waiter, known});
  }
  schedule(goal, std::uint64_t{goals_[progress.goal].spent} + progress.iterations);
}

void ProofSearch::conclude(const Progress& progress, Configuration to) {
  if (counting_) ++fired_[rules_.plans[progress.plan].heading];
  Goal& goal = goals_[progress.goal];
  Id* end = &goal.firstAnswer;
  std::size_t earlier = 0;
  for (; *end != none; end = &answers_[*end].next, ++earlier, ++comparisons_) {
    if (answers_[*end].to != to) continue;
    derivedTwice_ = true;  // a second derivation of one result changes nothing else
    return;
  }
  if (earlier == 1) forks_.push_back(progress.goal);
  const Id answer = nextId(answers_);
  *end = answer;
  answers_.push_back({to, progress});
  for (Id waiter = goal.firstWaiter; waiter != none; waiter = waiters_[waiter].nextWaiter) {
    agenda_.push_back({waiter, answer});
  }
}

bool ProofSearch::isDeclaredFinal(Configuration configuration) {
  const Kind kind = table_.terms().kind(configuration.term);
  for (const Plan& plan : rules_.finalPlans) {
    if (!admits(familyOf(plan.conclusion.from.term->sort), kind)) continue;
    if (instance_.begin(plan, configuration) &&
        std::ranges::all_of(plan.steps,
                            [&](const Plan::Step& step) { return instance_.passes(step); })) {
      return true;
    }
  }
  return false;
}

bool ProofSearch::isCircular(Id goal) const {
  std::unordered_map<Id, bool> onPath{{goal, true}};
  std::vector<std::pair<Id, Id>> path{{goal, goals_[goal].firstNeed}};
  while (!path.empty()) {
    const Id need = path.back().second;
    if (need == none) {
      onPath[path.back().first] = false;
      path.pop_back();
      continue;
    }
    path.back().second = waiters_[need].nextNeed;
    const Id premise = waiters_[need].premise;
    if (goals_[premise].firstAnswer != none) continue;
    const auto [seen, isNew] = onPath.emplace(premise, true);
    if (isNew) path.emplace_back(premise, goals_[premise].firstNeed);
    if (!isNew && seen->second) return true;
  }
  return false;
}

std::vector<ProofSearch::Id> ProofSearch::premisesOf(Id answer) const {
  const Plan& plan = rules_.plans[answers_[answer].by.plan];
  std::vector<std::pair<std::uint32_t, Id>> placed;
  for (Progress at = answers_[answer].by; at.waiter != none; at = waiters_[at.waiter].progress) {
    placed.emplace_back(plan.steps[waiters_[at.waiter].step].premise.from.term->offset, at.answer);
  }
  std::sort(placed.begin(), placed.end());
  std::vector<Id> premises;
  premises.reserve(placed.size());
  for (const auto& entry : placed) premises.push_back(entry.second);
  return premises;
}

std::vector<std::pair<ProofSearch::Id, std::size_t>> ProofSearch::flatten(Id answer,
                                                                          std::size_t most) const {
  std::vector<std::pair<Id, std::size_t>> listed;
  std::vector<std::pair<Id, std::size_t>> pending{{answer, 0}};
  while (!pending.empty() && listed.size() < most) {
    listed.push_back(pending.back());
    pending.pop_back();
    const std::vector<Id> premises = premisesOf(listed.back().first);
    for (auto premise = premises.rbegin(); premise != premises.rend(); ++premise) {
      pending.emplace_back(*premise, listed.back().second + 1);
    }
  }
  return listed;
}

const RuleSet::Heading& ProofSearch::headingOf(Id answer) const {
  return rules_.headings[rules_.plans[answers_[answer].by.plan].heading];
}

}  // namespace impcheck
