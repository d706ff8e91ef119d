#pragma once

#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

#include "language/lowering/translation.hpp"
#include "semantics/runtime/cycles.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "semantics/runtime/intern_table.hpp"
#include "semantics/runtime/operators.hpp"
#include "semantics/runtime/state_table.hpp"

namespace impcheck {

enum class DerivationId : std::uint32_t {};

/// A node of a derivation tree: `<term, from> ⇓ to` for a command, or `⇓ value` for an expression.
struct Derivation {
  std::string_view rule;
  TermId term = noTerm;
  StateId from{};
  StateId to{};
  Integer value = Integer::none();
  /// The fuel used from the start of the program to the end of this derivation.
  std::uint64_t iterations = 0;
  std::array<DerivationId, 3> premises{};
  std::size_t premiseCount = 0;
  /// The value of an expression, if it is a function and not a number.
  TermId function = noTerm;
  /// The calls in this derivation.
  std::uint64_t calls = 0;
};

class Goal;

/// One inference rule, for the terms of one kind. It is tried without regard to the others.
struct BigStepRule {
  std::string_view name;
  Kind kind;
  void (*apply)(Goal& goal);
};

/// The natural semantics of the language.
std::vector<BigStepRule> bigStepRules();

/// Natural semantics as a relation: tries every rule, and finds a derivation of each result.
/// The terms that calls make stay in the arena, for the derivations that name them.
class DerivationSearch final : public Evaluator {
 public:
  DerivationSearch(Terms& terms, const Settings& settings,
                   const std::vector<BigStepRule>& rules = bigStepRules());

  void run(TermId term, const State& initial, const Budget& budget, Outcomes& outcomes) override;

  /// After `run`: a derivation for each final outcome, in the same order.
  const std::vector<DerivationId>& roots() const { return roots_; }
  const Derivation& operator[](DerivationId id) const {
    return derivations_[static_cast<std::size_t>(id)];
  }
  State state(StateId id) const;
  /// What a derivation concludes.
  Outcome resultOf(DerivationId id) const;

 private:
  friend class Goal;
  static constexpr std::uint32_t noParent = UINT32_MAX;

  /// A goal whose result is the result of its parent: the last premise of the parent's rule.
  struct Pending {
    TermId term;
    StateId state;
    std::uint64_t iterations;
    std::uint32_t parent;
    Derivation step;  ///< the parent's derivation, but for that premise
  };
  /// The search for one goal. Last premises join `chain` rather than the call stack, so loops
  /// need no stack, and a goal that is its own premise shows as a cycle of `edges`.
  struct Search {
    std::vector<Pending> chain;
    std::vector<Edge> edges;
    InternTable met;
    InternTable concluded;
    std::vector<DerivationId> results;
  };

  std::vector<DerivationId> solve(TermId term, StateId state, std::uint64_t iterations);
  void tryRules(Search& search, std::uint32_t place);
  DerivationId add(const Derivation& derivation);

  Terms& terms_;
  Settings settings_;
  Operators operators_;
  ByKind<std::vector<BigStepRule>> rules_;
  const Budget* budget_ = nullptr;
  Outcomes* outcomes_ = nullptr;
  StateTable states_;
  State scratch_;
  std::vector<Derivation> derivations_;
  std::vector<DerivationId> roots_;
  std::vector<Search> spareSearches_;
  std::size_t commandGoals_ = 0;
  std::size_t halts_ = 0;
  std::size_t depth_ = 0;
  TermId root_ = noTerm;
  std::size_t mostNodes_ = 0;  ///< 0 until a call needs it
  std::size_t calledNodes_ = 0;
};

/// What a rule sees of the configuration that it is tried on, and how it answers.
class Goal {
 public:
  /// A list that lives as long as the call to which it is passed.
  struct Premises : std::span<const DerivationId> {
    Premises(std::initializer_list<DerivationId> list) : span(list.begin(), list.size()) {}
    // NOLINTNEXTLINE(google-explicit-constructor): it is a view
    Premises(const std::vector<DerivationId>& list) : span(list) {}
  };

  const Terms& terms() const { return owner_.terms_; }
  const Settings& settings() const { return owner_.settings_; }
  const Operators& operators() const { return owner_.operators_; }
  TermId term() const { return term_; }
  const Node& node() const { return node_; }
  const Integer& read(Var variable) const { return owner_.states_.read(state_, variable); }

  /// A part of a template, with the parts of the goal's term in its holes.
  TermId instanceOf(const Template& pattern, TermId part);

  /// The derivations of `<term, s>`, where `s` is the goal's own state.
  const std::vector<DerivationId>& derive(TermId term);
  /// The derivations of `<term, s'>`, where `s'` is the state after an earlier premise.
  std::vector<DerivationId> deriveAfter(DerivationId earlier, TermId term);
  Integer value(DerivationId premise) const { return owner_[premise].value; }
  bool holds(DerivationId premise) const { return !value(premise).isZero(); }
  /// Whether a premise gives a number. If not, the run halts for this reason.
  bool givesNumber(DerivationId premise, Halt otherwise = Halt::FunctionAsNumber);
  /// The `fun` that a premise gives, or a numeral for its number.
  TermId valueTerm(DerivationId premise);
  /// Spends a unit of fuel for the rule being tried, after these premises, or halts if there is
  /// none.
  bool iterate(Premises premises = {}, Halt otherwise = Halt::Fuel);

  /// Concludes `⇓ value`.
  void yield(const Integer& value, Premises premises = {});
  /// Concludes that the goal's term, a `fun`, is its own value.
  void yieldItself();
  /// Concludes whatever the scope of `binder` does, with `argument` in the place of its variable.
  void call(const Node& binder, TermId argument, Premises premises = {});
  /// Concludes `⇓ s'`, the state after the last premise.
  void finish(Premises premises = {});
  /// Concludes `⇓ s[variable ↦ value]`.
  void store(Var variable, const Integer& value, Premises premises = {});
  /// Concludes whatever `<term, s'>` does, where `s'` is the state after the last premise.
  void continueWith(TermId term, Premises premises = {});
  /// Records that a run gets no further.
  void halt(Halt why, Var unset = {});

 private:
  friend class DerivationSearch;
  Goal(DerivationSearch& owner, DerivationSearch::Search& search, std::uint32_t place);
  Derivation step(Premises premises);
  void conclude(const Derivation& derivation);
  template <class IsSame>
  void link(TermId term, std::size_t termHash, const Derivation& derivation, IsSame isSame);

  DerivationSearch& owner_;
  DerivationSearch::Search& search_;
  std::uint32_t place_;
  TermId term_;
  Node node_;
  StateId state_;
  std::uint64_t iterations_;
  std::string_view rule_;
  bool answered_ = false;
  // Rules for one kind mostly share their first premise, which is then derived once.
  TermId derivedTerm_ = noTerm;
  std::vector<DerivationId> derived_;
};

}  // namespace impcheck
