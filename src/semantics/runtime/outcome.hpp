#pragma once

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "semantics/runtime/state.hpp"

namespace impcheck {

/// How a command hands control back. All but the first and last are abrupt: they skip the rest of
/// every sequence until a construct takes them, as a loop does `Break`.
enum class Completion : std::uint8_t { Normal, Break, Continue, Return, Throw, Halted };

/// The ways in which a run ends. `OutOfFuel` means "not known", and `Raised` that nothing took an
/// abrupt completion.
enum class Ending : std::uint8_t { Final, Stuck, Diverges, OutOfFuel, Raised };
std::string_view nameOf(Ending ending);

/// Why a run did not reach a final state, grouped by the ending that follows.
enum class Halt : std::uint8_t {
  // clang-format off
  None,
  DivisionByZero, UnsetVariable, Abort, NoRule, FunctionStored, FunctionAsNumber, NumberApplied,
  Cycle, RecurrentSet,
  Fuel, CallFuel, NumberSize, TermSize, SearchSize, Deadline,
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
  /// For `Halt::UnsetVariable`, the variable that was read.
  Var unset{};
  /// The state at the end. It means nothing for a run that halted.
  State state;
  /// The value of an expression, with 1 for true and 0 for false; `none()` for a command, and
  /// for an expression whose value is `function`.
  Integer value = Integer::none();
  /// The fuel that the run used, and how much of that went on calls.
  std::uint64_t iterations = 0;
  std::uint64_t calls = 0;
  std::shared_ptr<const FunctionValue> function;

  Ending ending() const {
    if (halt == Halt::None) return isFinal() ? Ending::Final : Ending::Raised;
    if (halt < Halt::Cycle) return Ending::Stuck;
    return halt < Halt::Fuel ? Ending::Diverges : Ending::OutOfFuel;
  }
  bool isFinal() const { return halt == Halt::None && completion == Completion::Normal; }
  bool isKnown() const { return halt < Halt::Fuel; }
};

/// Why a run that is not final ended, in words.
std::string reasonFor(const Terms& terms, const Outcome& outcome);

/// Whether two outcomes are the same. All stuck runs are, and so are all diverging ones.
/// Final states are compared on `observed`, or on every variable if that is empty. Functions are
/// compared up to renaming, so two that are not the same here may still behave alike.
bool sameOutcome(const Outcome& a, const Outcome& b, std::span<const Var> observed = {});

/// Every outcome of a term from one state. An `out-of-fuel` member means that there may be more.
/// It keeps its memory from one run to the next.
class Outcomes {
 public:
  void clear() { count_ = 0; }
  /// Adds a member and gives it, still holding whatever an earlier run left in it.
  Outcome& append() {
    if (count_ == members_.size()) members_.emplace_back();
    return members_[count_++];
  }
  /// Adds a run that is not final, unless one with the same ending is there.
  void addHalted(Halt halt, Var unset = {});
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
  bool complete() const { return !has(Ending::OutOfFuel); }
  /// Whether some run ended `final` after at least one loop iteration.
  bool looped() const {
    for (const Outcome& outcome : *this) {
      if (outcome.isFinal() && outcome.iterations > outcome.calls) return true;
    }
    return false;
  }

  /// The first final member that `other` does not have, or null.
  const Outcome* finalMissingFrom(const Outcomes& other, std::span<const Var> observed) const;

 private:
  std::vector<Outcome> members_;
  std::size_t count_ = 0;
};

}  // namespace impcheck
