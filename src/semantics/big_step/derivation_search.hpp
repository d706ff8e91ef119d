#pragma once

#include <boost/container/small_vector.hpp>
#include <functional>
#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "language/lowering/translation.hpp"
#include "semantics/runtime/cycles.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "semantics/runtime/execution.hpp"
#include "semantics/runtime/havoc.hpp"
#include "semantics/runtime/intern_table.hpp"
#include "semantics/runtime/node_table.hpp"
#include "semantics/runtime/operators.hpp"
#include "semantics/runtime/state_table.hpp"

namespace impcheck {

enum class DerivationId : std::uint32_t {};

/// A node of a derivation tree: `<term, from> ⇓ to` for a command, or `⇓ value` for an expression.
struct Derivation {  // NOLINT(bugprone-exception-escape): moving a `small_vector` may allocate
  std::string_view rule;
  TermId term = noTerm;
  StateId from{};
  StateId to{};
  Integer value = Integer::none();
  /// The fuel used from the start of the program to the end of this derivation.
  std::uint64_t iterations = 0;
  boost::container::small_vector<DerivationId, 4> premises;
  /// The value of an expression, if it is a function and not a number.
  TermId function = noTerm;
  /// The calls in this derivation.
  std::uint64_t calls = 0;
  /// How it completes. That of a `return` has its number in `value`.
  Completion completion = Completion::Normal;
  Var exception = unnamedException;
};

class Goal;

/// One inference rule, for the terms of one kind. It is tried without regard to the others.
struct BigStepRule {
  std::string_view name;
  Kind kind;
  void (*apply)(Goal& goal);
  /// Further rules that `apply` concludes by, which differ from this one in how a premise
  /// completes.
  std::array<std::string_view, 3> variants{};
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

  /// What is known of a premise: the end of a `Derivation`, with its state.
  struct Result {
    State state;
    Integer value = Integer::none();
    TermId function = noTerm;
    Completion completion = Completion::Normal;
    Var exception = unnamedException;
  };
  struct OneGoal {
    TermId term = noTerm;
    State state;  ///< with a slot for every local
    /// The lists of procedures in scope, innermost last. Scope is dynamic.
    std::span<const TermId> declarations;
    /// Gives the results of a premise, or nothing to have them derived. It may be empty.
    std::function<std::optional<std::vector<Result>>(TermId term, const State& state)> given;
    /// Further values for `havoc`.
    std::vector<Integer> choices;
  };
  /// What one rule concludes about a goal, for checking a written tree. Only runs that halt are put
  /// in `outcomes`. A premise that was given has no rule.
  std::vector<DerivationId> applyRule(const BigStepRule& rule, const OneGoal& goal,
                                      const Budget& budget, Outcomes& outcomes);

  /// After `run`: a derivation for each final or raised outcome, in the same order.
  const std::vector<DerivationId>& roots() const { return roots_; }
  const Derivation& operator[](DerivationId id) const {
    return derivations_[static_cast<std::size_t>(id)];
  }
  State state(StateId id) const;
  /// What a derivation concludes. Its state has the slots of locals too.
  Outcome resultOf(DerivationId id) const;

 private:
  friend class Goal;
  static constexpr std::uint32_t noParent = UINT32_MAX;

  /// A goal whose result is the result of its parent: the last premise of the parent's rule.
  struct Pending {  // NOLINT(bugprone-exception-escape): as for `Derivation`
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

  void reset(const Budget& budget, Outcomes& outcomes);
  bool takeGiven(Goal& goal);
  std::vector<DerivationId> solve(TermId term, StateId state, std::uint64_t iterations);
  void tryRules(Search& search, std::uint32_t place);
  DerivationId add(const Derivation& derivation);
  TermId make(const Node& node) { return made_.make(node); }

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
  std::size_t initialWidth_ = 0;
  HavocSample havoc_;
  bool dropped_ = false;
  NodeTable made_{terms_};
  /// During `applyRule`.
  const OneGoal* oneGoal_ = nullptr;
  const BigStepRule* oneRule_ = nullptr;
  /// The procedures in scope of the goal in hand, innermost last.
  std::vector<TermId> declarations_;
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

  using Locals = std::vector<std::pair<Var, Value>>;

  const Terms& terms() const { return owner_.terms_; }
  const Settings& settings() const { return owner_.settings_; }
  const Operators& operators() const { return owner_.operators_; }
  TermId term() const { return term_; }
  const Node& node() const { return node_; }
  const Integer& read(Var variable) const { return owner_.states_.read(state_, variable); }

  /// A part of a template, with the parts of the goal's term in its holes.
  TermId instanceOf(const Template& pattern, TermId part);

  /// A term of the arena that is the same whenever it is made again.
  TermId make(const Node& node) { return owner_.make(node); }
  TermId numeral(const Integer& value);
  const Value& valueOf(Var variable) const { return owner_.states_.valueOf(state_, variable); }
  /// Names the rule by which the next conclusions are drawn.
  void by(std::string_view variant) { rule_ = variant; }

  /// The derivations of `<term, s>`, where `s` is the goal's own state. If `term` is an expression
  /// that throws, so does the goal, and that derivation is left out.
  const std::vector<DerivationId>& derive(TermId term);
  /// The same for `<term, s'>`, where `s'` is the state after the `earlier` premises.
  std::vector<DerivationId> deriveAfter(Premises earlier, TermId term);
  /// A premise for each of these expressions in turn; nothing if one has no number or truth value.
  std::optional<std::vector<DerivationId>> deriveAll(const std::vector<TermId>& expressions);
  /// The derivations of `<command, s[x ↦ v]>`, for each x and v of `locals`.
  std::vector<DerivationId> deriveWithLocals(Premises earlier, const Locals& locals,
                                             TermId command);
  /// The derivations of `<command, s>`, with these procedures in scope.
  std::vector<DerivationId> deriveWithProcedures(TermId declarations, TermId command);
  /// What the innermost procedure of that name is declared as, if it fits; `noTerm` if not.
  TermId declarationOf(const Node& invocation) const {
    return declarationCalledBy(terms(), invocation, owner_.declarations_);
  }
  const Derivation& operator[](DerivationId premise) const { return owner_[premise]; }
  Completion completion(DerivationId premise) const { return owner_[premise].completion; }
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
  /// Concludes with the state after the last premise, and the completion of the premise `like`.
  void completeLike(DerivationId like, Premises premises);
  /// Concludes `⇓ completion, s'`. `value` is that of a `return`.
  void complete(Completion completion, Premises premises = {}, Var exception = unnamedException,
                const Integer& value = Integer::none());
  /// Concludes as the last premise does, but with the goal's own values for `locals` back.
  void leaveLocals(const Locals& locals, Premises premises);
  /// The same for the body of a procedure. If that ends the call, the goal is normal, and its
  /// variable, if it has one, is set to the result.
  void leaveCall(const Locals& parameters, Premises premises);
  /// Concludes with the state that `effect(run)` makes of the goal's, unless that gives `Halted`.
  void perform(Premises premises, const std::function<Completion(Execution& run)>& effect);
  /// Concludes once for each value that a `havoc` tries.
  void storeAnyNumber(Var variable);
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
  std::vector<DerivationId> withoutThrows(std::vector<DerivationId> results, TermId term,
                                          Premises earlier);
  Derivation withoutLocals(const Locals& locals, Premises premises);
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
