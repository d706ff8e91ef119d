#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "language/terms/jumps.hpp"
#include "semantics/runtime/state.hpp"

namespace impcheck {

/// How a command hands control back. All but the first and last are abrupt: they skip the rest of
/// every sequence until a construct takes them, as a loop does `Break`. Nothing takes `Exit`,
/// which is that of the command `halt`. `Halted` means that the run has no next configuration.
enum class Completion : std::uint8_t { Normal, Break, Continue, Return, Throw, Exit, Halted };
/// Whether a loop goes on after its body has completed in this way.
constexpr bool goesOn(Completion completion) {
  return completion == Completion::Normal || completion == Completion::Continue;
}

/// The ways in which a run ends. `OutOfFuel` means "not known", and `Raised` that nothing took an
/// abrupt completion. `None` is no outcome: it stands alone in a set whose runs were all dropped.
enum class Ending : std::uint8_t { Final, Stuck, Diverges, OutOfFuel, Raised, None };
std::string_view nameOf(Ending ending);

/// Why a run did not reach a final state, grouped by the ending that follows.
enum class Halt : std::uint8_t {
  // clang-format off
  None,
  DivisionByZero, UnsetVariable, Abort, NoRule, FunctionStored, FunctionAsNumber, NumberApplied,
  OutOfBounds, NoInput, NoGuard, NoProcedure,
  Dropped,
  Cycle, RecurrentSet,
  Fuel, CallFuel, NumberSize, TermSize, SearchSize, OutputSize, ArraySize, CallDepth, Deadline,
  // clang-format on
};

/// A function as the value of an expression: a `fun` term in an arena of its own. Its free
/// variables are those of the state.
struct FunctionValue {
  Terms terms;
  TermId term = noTerm;
};

struct Outcome {
  Halt halt = Halt::None;
  /// For a run that did not halt.
  Completion completion = Completion::Normal;
  /// For `Halt::UnsetVariable`, the variable that was read; for `OutOfBounds`, the array.
  Var unset{};
  /// The state at the end. Of a run that halted, only its output means anything.
  State state;
  /// The value of an expression, with 1 for true and 0 for false; `none()` for a command, and
  /// for an expression whose value is `function`.
  Integer value = Integer::none();
  /// The fuel that the run used, and how much of that went on calls.
  std::uint64_t iterations = 0;
  std::uint64_t calls = 0;
  std::shared_ptr<const FunctionValue> function;
  /// For `Completion::Throw`.
  Var exception = unnamedException;
  /// For a run that diverges: how many of the last items of its output it prints again and again,
  /// or `unknownRest` if it may go on to print anything.
  std::uint32_t repeats = 0;
  static constexpr std::uint32_t unknownRest = UINT32_MAX;

  Ending ending() const {
    if (halt == Halt::None) return isFinal() ? Ending::Final : Ending::Raised;
    if (halt <= Halt::Dropped) return halt == Halt::Dropped ? Ending::None : Ending::Stuck;
    return halt < Halt::Fuel ? Ending::Diverges : Ending::OutOfFuel;
  }
  bool isFinal() const { return halt == Halt::None && completion == Completion::Normal; }
  bool isKnown() const { return halt < Halt::Fuel; }
  /// Whether all of its output is known, and not just the start.
  bool hasWholeOutput() const {
    return isKnown() && (halt < Halt::Cycle || repeats != unknownRest);
  }
  /// The item of the output at this place, counting the repeats; null if none is known.
  const Streams::Item* outputAt(std::size_t place) const;
  /// Says that the last `items` of the output repeat for ever. Equal outputs get equal forms.
  void repeatOutput(std::size_t items);
};

/// Why a run that is not final ended, in words.
std::string reasonFor(const Terms& terms, const Outcome& outcome);
/// The name under which a run is `raised`: that of its exception, or of its jump.
std::string_view nameOfRaised(const Terms& terms, const Outcome& outcome);
/// The first place at which two outputs are known to differ, if there is one. One output may end
/// there.
std::optional<std::size_t> firstDifferenceInOutput(const Outcome& a, const Outcome& b);

/// Whether two outcomes are the same. All stuck runs with the same output are, and so are all such
/// diverging ones. The output is taken to be whole. Final and raised states are compared on
/// `observed`, or on every variable if that is empty. Functions are compared up to renaming, so two
/// that are not the same here may still behave alike.
bool sameOutcome(const Outcome& a, const Outcome& b, std::span<const Var> observed = {});

/// Every outcome of a term from one state. An `out-of-fuel` member means that there may be more.
/// It keeps its memory from one run to the next.
class Outcomes {
 public:
  void clear() {
    count_ = 0;
    isSample_ = false;
  }
  /// Adds a member and gives it, still holding whatever an earlier run left in it.
  Outcome& append() {
    if (count_ == members_.size()) members_.emplace_back();
    return members_[count_++];
  }
  /// Adds a run that halted after the output of `io`, unless the same outcome is there. All runs
  /// that are out of fuel count as one. `Dropped` is added only to an empty set, and so comes last.
  void addHalted(Halt halt, Var unset = {}, const Streams& io = {});
  /// Says that a `havoc` has tried only some of its values, so that there may be more outcomes.
  void markAsSample() { isSample_ = true; }
  bool isSample() const { return isSample_; }
  /// Adds a final outcome, which the caller knows to be new.
  void addFinal(const State& state, const Integer& value, std::uint64_t iterations,
                std::uint64_t calls = 0, std::shared_ptr<const FunctionValue> function = {});

  std::size_t size() const { return count_; }
  const Outcome& front() const { return members_.front(); }
  const Outcome* begin() const { return members_.data(); }
  const Outcome* end() const { return members_.data() + count_; }

  /// The first member with this ending, or null.
  const Outcome* find(Ending ending) const {
    for (const Outcome& outcome : *this) {
      if (outcome.ending() == ending) return &outcome;
    }
    return nullptr;
  }
  bool has(Ending ending) const { return find(ending) != nullptr; }
  /// Whether there is no outcome but these.
  bool complete() const { return !isSample_ && !has(Ending::OutOfFuel); }
  /// Whether some run ended `final` after at least one loop iteration.
  bool looped() const {
    for (const Outcome& outcome : *this) {
      if (outcome.isFinal() && outcome.iterations > outcome.calls) return true;
    }
    return false;
  }

  /// The first member with this ending that `other` is known not to list, or null.
  const Outcome* missingFrom(const Outcomes& other, std::span<const Var> observed,
                             Ending ending = Ending::Final) const;

 private:
  std::vector<Outcome> members_;
  std::size_t count_ = 0;
  bool isSample_ = false;
};

}  // namespace impcheck
