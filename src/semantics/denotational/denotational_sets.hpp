#pragma once

#include <functional>
#include <map>

#include "semantics/denotational/denotational.hpp"
#include "semantics/runtime/intern_table.hpp"

namespace impcheck {

/// Denotational semantics with `[]`: a command means a function from a state to a set of
/// outcomes, and `[]` means union.
class DenotationalSets final : public Evaluator {
 public:
  DenotationalSets(const Terms& terms, const Settings& settings)
      : terms_(terms), expressions_(terms, settings) {}

  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) override;

 private:
  /// The fuel used on the way to a state, and how much of it went on calls.
  struct Cost {
    std::uint64_t fuel = 0;
    std::uint64_t calls = 0;
  };
  /// Final states, each with the fuel used on the way to it. Every other outcome ends the whole
  /// program, so it goes straight into the result.
  using States = std::map<StateId, Cost>;
  /// Adds the states that follow from one state to a set.
  using Relation = std::function<void(StateId, Cost used, States&)>;

  Relation command(TermId c);
  Relation composition(TermId c);
  Relation fixedPoint(const Node& loop);
  /// The value of an expression, or `none()` once the halt is recorded. Adds its calls to `used`.
  Integer value(TermId expression, StateId state, Cost& used);

  const Terms& terms_;
  Denotational expressions_;
  StateTable states_;
  State scratch_;
  Outcomes evaluated_;
  const Budget* budget_ = nullptr;
  Outcomes* outcomes_ = nullptr;
  std::size_t visits_ = 0;
};

}  // namespace impcheck
