#pragma once

#include <array>
#include <deque>
#include <functional>
#include <string_view>
#include <vector>

#include "semantics/runtime/havoc.hpp"
#include "semantics/runtime/node_table.hpp"
#include "semantics/small_step/reduction.hpp"

namespace impcheck {

/// How much one step does: a whole assignment or test, or one operator or variable.
enum class Grain : std::uint8_t { Statement, Operator };

/// One step from `<term, s>`. Most change at most one number, and so carry no state.
struct Transition {
  /// What is left to run; `noTerm` if the step ends in a bare state.
  TermId next = noTerm;
  /// The part of the term that the step's axiom rewrote.
  TermId redex = noTerm;
  Var written{};
  Integer value = Integer::none();  ///< `none()` if nothing is written
  bool iterates = false;            ///< whether it starts an iteration of a loop
  /// The rules of its derivation, from the axiom down. `Stepper::rulesOf` reads it.
  std::uint32_t trail = 0;
  std::uint64_t calls = 0;
  /// The whole next state, if the step changes more than one number. The `Stepper` owns it.
  State* after = nullptr;
  /// The number that a `havoc` took.
  Integer chosen;

  std::uint64_t fuel() const { return calls + (iterates ? 1 : 0); }
  void applyTo(State& state) const {
    if (after != nullptr) state = *after;
    if (!value.isNone()) state[written] = value;
  }
};

class Redex;

/// One transition rule, for the terms of one kind. It is tried without regard to the others.
struct StepRule {
  std::string_view name;
  Kind kind;
  void (*apply)(Redex& redex);
  /// Further rules that `apply` answers by, which differ from this one in how a premise ends.
  std::array<std::string_view, 2> variants{};
};

/// How a term that takes no step ends the run: `break`, `throw E` or `return n`, say. It is
/// `Normal` for all other terms.
Completion completionOf(const Terms& terms, TermId term);

/// The structural operational semantics of the language. Expressions step alike in both grains.
std::vector<StepRule> stepRules(Grain grain);

/// Small-step semantics as a relation on whole terms: tries every rule, and gives every successor.
/// It makes each term once, so equal configurations have equal ids.
class Stepper {
 public:
  Stepper(Terms& terms, const Settings& settings, const std::vector<StepRule>& rules);

  /// Forgets the terms of the last run, and gives the id under which `term` is to be stepped.
  /// The terms that steps make stay in the arena until the caller releases them.
  /// The `initial` state guides the values that a `havoc` tries.
  TermId start(TermId term, const Budget& budget, const State& initial = {});
  /// Valid until the next call.
  const std::vector<Transition>& successors(TermId term, const State& state);

  /// After `successors`: why some step was impossible or was cut off, if one was.
  Halt obstacle() const { return obstacle_; }
  /// Whether a `havoc` has taken only some of its steps, since `start`.
  bool hasSampled() const { return hasSampled_; }
  Var unsetVariable() const { return unset_; }
  /// After `successors`: the rules behind a transition, from its conclusion up to its axiom.
  std::vector<std::string_view> rulesOf(const Transition& transition) const;

  /// The value of a numeral or truth constant, and `none()` for any other term.
  Integer valueOf(TermId term) const;

 private:
  friend class Redex;
  struct TrailLink {
    std::string_view rule;
    std::uint32_t premise;
  };

  void collect(TermId term, std::size_t level);
  TermId make(const Node& node) { return made_.make(node); }
  TermId makeAll(TermId term, std::size_t madeBefore);
  void note(Halt why, Var unset);
  TermId numeral(const Integer& value) { return made_.number(value); }
  TermId termOf(const Value& value, Sort sort);

  Terms& terms_;
  Settings settings_;
  ByKind<std::vector<StepRule>> rules_;
  Execution execution_;
  Reduction reduction_;
  Outcomes evaluated_;
  Budget budget_;
  HavocSample havoc_;
  bool hasSampled_ = false;
  bool hasJumps_ = false;
  NodeTable made_{terms_};
  /// The states that the transitions point to.
  std::deque<State> afterStates_;
  /// The procedures around the redex in hand, innermost last.
  std::vector<TermId> declarations_;
  /// Under `errors raise`: whether an operand of the command in hand has divided by zero.
  bool dividedByZero_ = false;
  /// By depth in the term: the transitions found there. They are reused, to spare allocation.
  std::vector<std::vector<Transition>> levels_;
  std::vector<TrailLink> trail_;
  std::size_t startNodes_ = 0;
  Halt obstacle_ = Halt::None;
  Var unset_{};
};

/// What a rule sees of the configuration that it is tried on, and how it answers.
class Redex {
 public:
  TermId term() const { return term_; }
  const Node& node() const { return node_; }
  const Settings& settings() const { return owner_.settings_; }
  const Operators& operators() const { return owner_.execution_.operators(); }
  const Integer& read(Var variable) const { return state()[variable]; }
  const State& state() const { return owner_.execution_.state(); }
  const Terms& terms() const { return owner_.terms_; }
  /// Whether nothing is around the redex.
  bool isWholeTerm() const { return level_ == 0; }
  /// How a child ends, if it is abrupt and so takes no step; `Normal` otherwise.
  Completion completionAt(std::size_t child) const {
    return completionOf(terms(), node_.child(child));
  }
  /// Whether a command has a `break` or `continue` that a loop around it would take.
  bool jumps(TermId command) const {
    return owner_.hasJumps_ && freeJumpIn(terms(), command) != noTerm;
  }
  /// Whether every operand of a command is a numeral or a truth constant.
  bool hasValuesAsOperands() const;
  /// The value of a child that is a numeral or truth constant, and otherwise `none()`.
  Integer valueAt(std::size_t child) const { return owner_.valueOf(node_.child(child)); }
  bool isFunctionAt(std::size_t child) const { return nodeAt(child).kind() == Kind::Fun; }
  Node nodeAt(std::size_t child) const { return owner_.terms_[node_.child(child)]; }
  /// The value of the first child, reduced in one go; `none()` if it has none.
  const Integer& evaluateFirst();
  /// The value of a number or condition, reduced in one go; `none()` if it has none.
  Integer evaluate(TermId expression);
  /// The same for a number or an array, as a term; `noTerm` if it has none.
  TermId evaluateToTerm(TermId expression);
  /// What the innermost procedure of that name is declared as, if it fits; `noTerm` if not.
  TermId declarationOf(const Node& invocation) const {
    return declarationCalledBy(terms(), invocation, owner_.declarations_);
  }
  TermId make(const Node& node) { return owner_.make(node); }
  /// Names the rule by which the next answers are given.
  void by(std::string_view variant) { rule_ = variant; }

  /// Answers with an axiom.
  void stepTo(TermId next, bool iterates = false);
  void stepToValue(const Integer& value);
  void store(Var variable, const Integer& value);
  /// Answers with a call: a step to the scope of `binder`, with `argument` for its variable.
  void call(const Node& binder, TermId argument);
  /// Answers with a step to `next` that costs a call.
  void stepToCall(TermId next);
  /// Answers with a step that ends in a bare state, which `effect(run)` makes of the current one.
  /// If that gives `Halted`, there is no step.
  void perform(const std::function<Completion(Execution& run)>& effect);
  /// Answers with a step for each value that a `havoc` tries.
  void storeAnyNumber(Var variable);
  void halt(Halt why, Var unset = {}) { owner_.note(why, unset); }
  /// Answers with a step for each step of a child that leaves something of it to run.
  void stepInside(std::size_t child);
  /// Answers with a step to `next` for each step of a child that ends in a bare state.
  void finishInside(std::size_t child, TermId next);
  /// The same, but `variable` is also set to 0.
  void finishInsideWithZero(std::size_t child, Var variable);
  /// Answers with a step for each step of the first operand that is not a value yet.
  void stepInsideOperand();
  /// For a `Local` whose value is known: answers with a step for each step of its body, which sees
  /// that value. One that ends the body is by the rule `whenDone`.
  void stepInsideLocal(std::string_view whenDone);

 private:
  friend class Stepper;
  Redex(Stepper& owner, TermId term, std::size_t level)
      : owner_(owner), term_(term), node_(owner.terms_[term]), level_(level) {}
  const std::vector<Transition>& premises(std::size_t child);
  void answer(Transition transition);
  std::optional<Value> valueOf(TermId expression);

  Stepper& owner_;
  TermId term_;
  Node node_;
  std::size_t level_;
  std::string_view rule_;
  // Rules for one kind mostly share their premise, which is then worked out once.
  std::size_t steppedChild_ = SIZE_MAX;
  bool evaluated_ = false;
  Integer value_;
  std::uint64_t calls_ = 0;
};

}  // namespace impcheck
