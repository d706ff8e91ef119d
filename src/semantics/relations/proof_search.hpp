#pragma once

#include "semantics/relations/instance.hpp"

namespace impcheck {

/// Finds every result that the rules derive for a configuration, with one derivation of each.
///
/// This is tabled resolution. Each goal is opened once. A rule that needs a premise waits on the
/// premise's goal, and is resumed for each answer of that goal. So the order of rules does not
/// matter, circular rules terminate, and a derivation of any height takes no call stack.
class ProofSearch {
 public:
  using Id = std::uint32_t;
  static constexpr Id none = UINT32_MAX;

  struct Goal {
    Configuration from;
    Id firstAnswer = none;
    Id firstWaiter = none;    ///< the list of rules that wait on this goal
    Id firstNeed = none;      ///< the list of this goal's rules that wait on others
    std::uint32_t spent = 0;  ///< loop iterations before it was first reached
    bool opened = false;
  };
  /// How far a rule has been applied. Following `waiter` back gives its premises, last first.
  struct Progress {
    Id goal = none;
    Id plan = none;
    Id waiter = none;  ///< for the last premise that was derived
    Id answer = none;  ///< what that waiter got
    /// The fuel that it has used, and how much of that went on calls.
    std::uint32_t iterations = 0;
    std::uint32_t calls = 0;
  };
  struct Answer {
    Configuration to;
    Progress by;
    Id next = none;
  };
  struct Waiter {
    Progress progress;
    std::uint32_t step = 0;
    Id premise = none;  ///< the goal that it waits on
    std::uint32_t letters = 0;
    Id nextWaiter = none;
    Id nextNeed = none;
  };

  ProofSearch(Terms& terms, const RuleSet& rules);

  /// Forgets all goals, and gives `<term, state>` in the ids of the new search.
  Configuration start(TermId term, const State& state, const Budget& budget);
  /// Stops the search for good once it has applied rules so many times.
  void limitApplications(std::uint64_t most) { mostApplications_ = most; }

  void countFirings(bool counts) { counting_ = counts; }

  Id goalOf(Configuration from);
  /// Finds the answers of a goal that is reached after `spent` loop iterations.
  void solve(Id goal, std::uint64_t spent);
  /// Whether a `final` line names this configuration.
  bool isDeclaredFinal(Configuration configuration);

  /// Brings `cut` and `exhausted` up to date, after a use of `instance` from outside.
  void checkLimits();
  /// `Halt::None` if every solved goal has all its answers, and else the limit that was met.
  Halt cut() const { return cut_; }
  bool exhausted() const { return exhausted_; }
  std::uint64_t applications() const;
  /// Whether the search for a goal without answers came back to a goal that it was working on.
  bool isCircular(Id goal) const;
  /// The goals with more than one answer.
  const std::vector<Id>& forks() const { return forks_; }
  /// Whether some answer has a derivation besides the one that was kept.
  bool derivedTwice() const { return derivedTwice_; }
  /// By heading, how often a rule has reached its conclusion, in all searches that counted.
  const std::vector<std::uint64_t>& fired() const { return fired_; }

  const RuleSet& rules() const { return rules_; }
  const ConfigurationTable& table() const { return table_; }
  ConfigurationTable& table() { return table_; }
  Instance& instance() { return instance_; }
  const Goal& goal(Id id) const { return goals_[id]; }
  const Answer& answer(Id id) const { return answers_[id]; }
  const Waiter& waiter(Id id) const { return waiters_[id]; }
  /// The answers that an answer's rule took as premises, in the order in which they are written.
  std::vector<Id> premisesOf(Id answer) const;
  /// The answers in a derivation with their depths, conclusion first; at most `most` of them.
  std::vector<std::pair<Id, std::size_t>> flatten(Id answer, std::size_t most) const;
  const RuleSet::Heading& headingOf(Id answer) const;

 private:
  /// If `answer` is `none`, a goal to open. Otherwise a waiter to resume with that answer.
  struct Task {
    Id subject;
    Id answer;
  };

  void schedule(Id goal, std::uint64_t spent);
  void open(Id goal);
  void resume(Id waiter, Id answer);
  void advance(const Progress& progress, std::size_t step);
  void await(const Progress& progress, std::size_t step, Configuration premise);
  void conclude(const Progress& progress, Configuration to);

  const RuleSet& rules_;
  ConfigurationTable table_;
  Instance instance_;
  Budget budget_;

  InternTable goalTable_;
  std::vector<Goal> goals_;
  std::vector<Answer> answers_;
  std::vector<Waiter> waiters_;
  std::vector<Instance::Id> savedLetters_;
  std::vector<Task> agenda_;
  std::vector<Id> forks_;
  std::vector<std::uint64_t> fired_;

  std::uint64_t applications_ = 0;
  std::uint64_t comparisons_ = 0;
  std::uint64_t mostApplications_ = 0;
  std::uint64_t nextLookAtClock_ = 0;
  Halt cut_ = Halt::None;
  bool exhausted_ = false;
  bool derivedTwice_ = false;
  bool counting_ = true;
};

}  // namespace impcheck
