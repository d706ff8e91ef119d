#include "semantics/runtime/outcome.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "language/terms/traversal.hpp"
#include "semantics/runtime/intern_table.hpp"
#include "semantics/runtime/state_table.hpp"

namespace impcheck {

std::string_view nameOf(Ending ending) {
  constexpr std::array<std::string_view, 6> names{"final",       "stuck",  "diverges",
                                                  "out-of-fuel", "raised", "none"};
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
    case Halt::OutOfBounds:
      return "a subscript is outside the length of " + terms.name(outcome.unset);
    case Halt::NoInput: return "there is no input left to read";
    case Halt::NoGuard: return "no guard is true";
    case Halt::NoProcedure: return "no procedure in scope fits the call";
    case Halt::Dropped: return "every run meets an `assume` that is false";
    case Halt::Cycle: return "a configuration repeats";
    case Halt::RecurrentSet: return "a loop's condition stays true";
    case Halt::Fuel: return "the loop iterations are used up";
    case Halt::CallFuel: return "the function calls are used up";
    case Halt::TermSize: return "a term outgrew the limit on size or depth";
    case Halt::NumberSize: return "a number outgrew the size limit";
    case Halt::SearchSize: return "the search outgrew its limit on configurations";
    case Halt::OutputSize: return "the output outgrew its limit";
    case Halt::ArraySize: return "an array outgrew its limit on cells";
    case Halt::CallDepth: return "calls are nested deeper than their limit";
    case Halt::Deadline: break;
  }
  return "the run was cut short";
}

std::string_view nameOfRaised(const Terms& terms, const Outcome& outcome) {
  if (outcome.completion == Completion::Throw) return nameOfException(terms, outcome.exception);
  if (outcome.completion == Completion::Return) return "return";
  return outcome.completion == Completion::Break ? "break" : "continue";
}

const Streams::Item* Outcome::outputAt(std::size_t place) const {
  const std::span<const Streams::Item> output = state.io().output();
  if (place < output.size()) return &output[place];
  if (ending() != Ending::Diverges || repeats == 0 || repeats == unknownRest) return nullptr;
  return &output.last(repeats)[(place - output.size()) % repeats];
}

void Outcome::repeatOutput(std::size_t items) {
  repeats = 0;
  if (items == 0) return;
  const std::span<const Streams::Item> output = state.io().output();
  const std::span<const Streams::Item> round = output.last(items);
  std::size_t period = 1;
  while (items % period != 0 ||
         !std::ranges::equal(round.subspan(period), round.first(items - period)))
    ++period;
  std::size_t end = output.size();
  while (end > period && output[end - 1] == output[end - 1 - period]) --end;
  repeats = static_cast<std::uint32_t>(period);
  state.io().cutOutput(end);
}

std::optional<std::size_t> firstDifferenceInOutput(const Outcome& a, const Outcome& b) {
  // Two periodic outputs that agree for the sum of their periods agree for ever.
  const std::size_t far = 2 * (a.state.io().output().size() + b.state.io().output().size());
  for (std::size_t place = 0; place < far; ++place) {
    const Streams::Item* first = a.outputAt(place);
    const Streams::Item* second = b.outputAt(place);
    if (first == nullptr || second == nullptr) {
      const bool endsEarly = first != second && (first == nullptr ? a : b).hasWholeOutput();
      return endsEarly ? std::optional(place) : std::nullopt;
    }
    if (*first != *second) return place;
  }
  return {};
}

bool sameOutcome(const Outcome& a, const Outcome& b, std::span<const Var> observed) {
  if (a.halt != Halt::None || b.halt != Halt::None) {
    if (a.ending() != b.ending()) return false;
    if (a.ending() == Ending::OutOfFuel || a.ending() == Ending::None) return true;
    return std::ranges::equal(a.state.io().output(), b.state.io().output()) &&
           (a.ending() != Ending::Diverges || a.repeats == b.repeats);
  }
  if (a.completion != b.completion) return false;
  if (a.completion == Completion::Throw && a.exception != b.exception) return false;
  if (!a.value.isNone() || !b.value.isNone()) return a.value == b.value;
  if (a.function || b.function) [[unlikely]] {
    return a.function && b.function &&
           sameUpToRenaming(a.function->terms, a.function->term, b.function->terms,
                            b.function->term);
  }
  if (observed.empty()) return a.state == b.state;
  return a.state.io() == b.state.io() && std::ranges::all_of(observed, [&](Var variable) {
           return a.state.valueOf(variable) == b.state.valueOf(variable);
         });
}

void Outcomes::addHalted(Halt halt, Var unset, const Streams& io) {
  if (halt == Halt::Dropped && count_ > 0) return;
  Outcome halted{.halt = halt, .unset = unset};
  halted.state.io() = io;
  if (std::none_of(begin(), end(),
                   [&](const Outcome& known) { return sameOutcome(known, halted); }))
    append() = std::move(halted);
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

const Outcome* Outcomes::missingFrom(const Outcomes& other, std::span<const Var> observed,
                                     Ending ending) const {
  const auto firstMissing = [&](auto present) -> const Outcome* {
    for (const Outcome& outcome : *this) {
      if (outcome.ending() == ending && !present(outcome)) return &outcome;
    }
    return nullptr;
  };
  const auto same = [&](const Outcome* a, const Outcome* b) {
    if (a->hasWholeOutput() && b->hasWholeOutput()) return sameOutcome(*a, *b, observed);
    return a->ending() == b->ending() && !firstDifferenceInOutput(*a, *b);
  };
  constexpr std::size_t worthHashing = 8;
  if (other.size() < worthHashing || (ending != Ending::Final && ending != Ending::Raised)) {
    return firstMissing([&](const Outcome& mine) {
      return std::any_of(other.begin(), other.end(),
                         [&](const Outcome& theirs) { return same(&mine, &theirs); });
    });
  }
  const auto hash = [&](const Outcome* outcome) {
    if (!outcome->value.isNone()) return outcome->value.hash();
    if (observed.empty()) return hashOf(outcome->state);
    std::uint64_t mixed = 0;
    for (const Var variable : observed)
      mixed = mixHash(mixed, outcome->state.valueOf(variable).hash());
    return mixed;
  };
  std::unordered_set<const Outcome*, decltype(hash), decltype(same)> known(other.size(), hash,
                                                                           same);
  for (const Outcome& outcome : other) {
    if (outcome.ending() == ending) known.insert(&outcome);
  }
  return firstMissing([&](const Outcome& mine) { return known.contains(&mine); });
}

}  // namespace impcheck
