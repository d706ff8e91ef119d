#include "semantics/runtime/outcome.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "language/terms/traversal.hpp"
#include "semantics/runtime/intern_table.hpp"
#include "semantics/runtime/state_table.hpp"

namespace impcheck {

std::string_view nameOf(Ending ending) {
  constexpr std::array<std::string_view, 5> names{"final", "stuck", "diverges", "out-of-fuel",
                                                  "raised"};
  return names.at(static_cast<std::size_t>(ending));
}

std::string reasonFor(const Terms& terms, const Outcome& outcome) {
  switch (outcome.halt) {
    case Halt::None: return "";
    case Halt::DivisionByZero: return "division by zero";
    case Halt::UnsetVariable: return terms.name(outcome.unset) + " is read but not set";
    case Halt::Abort: return "abort";
    case Halt::NoRule: return "no rule applies";
    case Halt::FunctionStored: return "a function is stored, but a variable holds only a number";
    case Halt::FunctionAsNumber: return "a function is used as a number";
    case Halt::NumberApplied: return "a number is applied to an argument, as if it were a function";
    case Halt::Cycle: return "a configuration repeats";
    case Halt::RecurrentSet: return "a loop's condition stays true";
    case Halt::Fuel: return "the loop iterations are used up";
    case Halt::CallFuel: return "the function calls are used up";
    case Halt::TermSize: return "a term outgrew the limit on size or depth";
    case Halt::NumberSize: return "a number outgrew the size limit";
    case Halt::SearchSize: return "the search outgrew its limit on configurations";
    case Halt::Deadline: break;
  }
  return "the run was cut short";
}

bool sameOutcome(const Outcome& a, const Outcome& b, std::span<const Var> observed) {
  if (a.halt != Halt::None || b.halt != Halt::None) return a.ending() == b.ending();
  if (a.completion != b.completion) return false;
  if (!a.value.isNone() || !b.value.isNone()) return a.value == b.value;
  if (a.function || b.function) [[unlikely]] {
    return a.function && b.function &&
           sameUpToRenaming(a.function->terms, a.function->term, b.function->terms,
                            b.function->term);
  }
  if (observed.empty()) return a.state == b.state;
  return std::all_of(observed.begin(), observed.end(),
                     [&](Var variable) { return a.state[variable] == b.state[variable]; });
}

void Outcomes::addHalted(Halt halt, Var unset) {
  const Outcome halted{.halt = halt, .unset = unset};
  if (!has(halted.ending())) append() = halted;
}

void Outcomes::addFinal(const State& state, const Integer& value, std::uint64_t iterations,
                        std::uint64_t calls, std::shared_ptr<const FunctionValue> function) {
  Outcome& outcome = append();
  outcome.halt = Halt::None;
  outcome.completion = Completion::Normal;
  outcome.state = state;
  outcome.value = value;
  outcome.iterations = iterations;
  outcome.calls = calls;
  outcome.function = std::move(function);
}

const Outcome* Outcomes::finalMissingFrom(const Outcomes& other,
                                          std::span<const Var> observed) const {
  const auto firstMissing = [&](auto present) -> const Outcome* {
    for (const Outcome& outcome : *this) {
      if (outcome.isFinal() && !present(outcome)) return &outcome;
    }
    return nullptr;
  };
  const auto same = [&](const Outcome* a, const Outcome* b) {
    return sameOutcome(*a, *b, observed);
  };
  constexpr std::size_t worthHashing = 8;
  if (other.size() < worthHashing) {
    return firstMissing([&](const Outcome& mine) {
      return std::any_of(other.begin(), other.end(),
                         [&](const Outcome& theirs) { return same(&mine, &theirs); });
    });
  }
  const auto hash = [&](const Outcome* outcome) {
    if (!outcome->value.isNone()) return outcome->value.hash();
    if (observed.empty()) return hashOf(outcome->state);
    std::uint64_t mixed = 0;
    for (const Var variable : observed) mixed = mixHash(mixed, outcome->state[variable].hash());
    return mixed;
  };
  std::unordered_set<const Outcome*, decltype(hash), decltype(same)> known(other.size(), hash,
                                                                           same);
  for (const Outcome& outcome : other) {
    if (outcome.isFinal()) known.insert(&outcome);
  }
  return firstMissing([&](const Outcome& mine) { return known.contains(&mine); });
}

}  // namespace impcheck
