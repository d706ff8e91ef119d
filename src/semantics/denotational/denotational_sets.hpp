#pragma once

#include <functional>
#include <map>

#include "semantics/denotational/denotational.hpp"
#include "semantics/runtime/havoc.hpp"
#include "semantics/runtime/intern_table.hpp"
#include "semantics/runtime/state_table.hpp"

namespace impcheck {

/// Denotational semantics with several outcomes: a command means a function from a state to a set
/// of outcomes, and `[]` means union.
class DenotationalSets final : public Evaluator {
 public:
  DenotationalSets(Terms& terms, const Settings& settings)
      : terms_(terms), settings_(settings), expressions_(terms, settings) {}

  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) override;

 private:
  /// The fuel used on the way to a state, and how much of it went on calls.
  struct Cost {
    std::uint64_t fuel = 0;
    std::uint64_t calls = 0;
  };
  /// A way in which a command completes.
  struct End {
    StateId state{};
    Completion completion = Completion::Normal;
    Var exception = unnamedException;
    Integer returned;

    // NOLINTNEXTLINE(modernize-use-nullptr): it sees the 0 that the compiler compares with
    friend auto operator<=>(const End&, const End&) = default;
  };
  /// Those of one command, each with the fuel used on the way to it. A halt ends the whole program,
  /// so it goes straight into the result.
  using States = std::map<End, Cost>;
  /// Adds the states that follow from one state to a set.
  using Relation = std::function<void(StateId, Cost used, States&)>;

  Relation command(TermId c);
  static Relation composition(std::vector<Relation> parts);
  /// Gives the meanings of the bodies that a loop may run from a state, and adds its exits to the
  /// set.
  using Test = std::function<std::vector<const Relation*>(StateId, Cost& used, States&)>;
  Relation fixedPoint(const Node& loop);
  Relation leastFixedPoint(Test test);
  /// If no guard is true, that is an exit of a loop, and otherwise stuck.
  Test guards(TermId arms, bool ofLoop);
  /// Runs an expression or a simple command, and adds its calls to `used`. Gives null once a halt
  /// is recorded, or an exception is added to `to`.
  const Outcome* evaluate(TermId term, StateId state, Cost& used, States& to);
  /// The value of an expression, or `none()` where `evaluate` gives null.
  Integer value(TermId expression, StateId state, Cost& used, States& to);
  void halt(Halt why, StateId state);

  // These are in denotational_set_blocks.cpp.
  std::optional<Value> datum(TermId a, StateId state, Cost& used, States& to);
  void runWithLocals(std::vector<std::pair<Var, Value>> locals, const Relation& body, StateId s,
                     Cost used, States& to);
  Relation local(const Node& c);
  Relation handler(const Node& c);
  Relation procedures(const Node& c);
  Relation call(const Node& c);

  Terms& terms_;
  Settings settings_;
  Denotational expressions_;
  StateTable states_;
  State scratch_;
  Outcomes evaluated_;
  const Budget* budget_ = nullptr;
  Outcomes* outcomes_ = nullptr;
  std::size_t visits_ = 0;
  HavocSample havoc_;
  /// The procedures in scope, innermost last, and the meaning of each one's body.
  std::vector<TermId> declarations_;
  std::map<TermId, Relation> bodies_;
  std::size_t pendingCalls_ = 0;
  bool dropped_ = false;
};

}  // namespace impcheck
