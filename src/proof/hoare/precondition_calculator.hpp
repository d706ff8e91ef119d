#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <tuple>
#include <utility>

#include "proof/hoare/flow.hpp"
#include "proof/hoare/weakest_precondition.hpp"

namespace impcheck {

/// What has to hold for each way in which a command may end.
struct Postconditions {
  TermId normal = noTerm;
  /// A way that is missing ends the run as `raised`.
  std::map<Way, TermId> abrupt;
  /// The variable to which `return` assigns.
  Var result{};

  Postconditions withNormal(TermId other) const { return {other, abrupt, result}; }
  friend bool operator<(const Postconditions& a, const Postconditions& b) {
    return std::tie(a.normal, a.abrupt, a.result) < std::tie(b.normal, b.abrupt, b.result);
  }
};

/// Works backwards through the parts of one command. Every function that gives an assertion gives
/// `noTerm` if there is none, or once a limit is passed.
class PreconditionCalculator {
 public:
  using AtLoop = std::function<TermId(TermId loop, const Postconditions& posts)>;

  /// `outside` has the variables of the assertions around `written`.
  PreconditionCalculator(Terms& terms, const Settings& settings, Correctness correctness,
                         TermId written, const VarSet& outside, AtLoop atLoop = {});

  /// The written command with its names apart.
  TermId command() const { return command_; }
  Flow& flow() { return flow_; }
  /// The postconditions of the whole command.
  Postconditions atEnd(TermId post);
  /// A variable that occurs nowhere yet. The same `owner` gets the same one.
  Var variableFor(TermId owner, const std::string& name);

  /// The weakest precondition. An assertion in `part` stands for that of all that follows it.
  TermId before(TermId part, Postconditions posts);
  /// What has to hold if evaluating `operands` may throw.
  TermId forErrors(std::span<const TermId> operands, const Postconditions& posts);
  /// The postconditions of the first part of a `try`, with `catch` or with `finally`.
  Postconditions insideTry(TermId command, const Postconditions& posts);
  /// What the last part of a `try … finally` has to establish once the first has ended abruptly.
  TermId afterFinally(TermId command, Way way, const Postconditions& posts);
  /// The body of what `call` calls, in blocks for its parameters, and the postconditions of that.
  std::pair<TermId, Postconditions> inlined(TermId call, const Postconditions& posts);

 private:
  TermId beforeOne(TermId part, const Postconditions& posts);
  TermId beforeSimple(const Node& node, const Postconditions& posts);
  TermId beforeBranches(std::span<const std::pair<TermId, TermId>> branches,
                        const Postconditions& posts);
  TermId beforeGuarded(const Node& node, const Postconditions& posts);
  TermId evaluating(const Node& node, TermId admitted, TermId then, const Postconditions& posts);
  TermId withErrors(const Node& node, TermId otherwise, const Postconditions& posts);
  TermId after(Way way, const Postconditions& posts);
  TermId assigning(Var variable, TermId value, TermId post);
  TermId withinLimits(TermId assertion);

  Terms& terms_;
  AssertionBuilder build_;
  bool total_;
  TermId command_;
  Flow flow_;
  VarSet taken_;
  AtLoop atLoop_;
  std::map<TermId, Var> madeUp_;
  std::map<std::pair<TermId, Postconditions>, TermId> known_;
  std::size_t work_ = 0;
};

}  // namespace impcheck
