#pragma once

#include <functional>
#include <map>

#include "semantics/denotational/denotational.hpp"
#include "semantics/runtime/intern_table.hpp"
#include "semantics/runtime/state_table.hpp"

namespace impcheck {

/// Denotational semantics with `[]`: a command means a function from a state to a set of
/// outcomes, and `[]` means union.
class DenotationalSets final : public Evaluator {
 public:
  DenotationalSets(Terms& terms, const Settings& settings)
      : terms_(terms), expressions_(terms, settings) {}

  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) override;

 private:
  /// The fuel used on the way to a state, and how much of it went on calls.
  struct Cost {
    std::uint64_t fuel = 0;
    std::uint64_t calls = 0;
  };
  /// The states in which a command completes, and how, each with the fuel used on the way to it. A
  /// halt ends the whole program, so it goes straight into the result.
  using States = std::map<std::pair<StateId, Completion>, Cost>;
  /// Adds the states that follow from one state to a set.
  using Relation = std::function<void(StateId, Cost used, States&)>;

  Relation command(TermId c);
  static Relation composition(std::vector<Relation> parts);
  Relation fixedPoint(const Node& loop);
  /// The value of an expression, or `none()` once the halt is recorded. Adds its calls to `used`.
  Integer value(TermId expression, StateId state, Cost& used);

  Terms& terms_;
  Denotational expressions_;
  StateTable states_;
  State scratch_;
  Outcomes evaluated_;
  const Budget* budget_ = nullptr;
  Outcomes* outcomes_ = nullptr;
  std::size_t visits_ = 0;
};

}  // namespace impcheck
