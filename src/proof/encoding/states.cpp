#include "proof/encoding/states.hpp"

#include "proof/encoding/commands.hpp"
#include "proof/logic/arrays.hpp"

namespace impcheck::prove {
namespace {

std::string fieldOf(std::span<const Integer> numbers) {
  std::string field;
  for (const Integer& number : numbers) field += number.toString() + " ";
  return field;
}

std::vector<Integer> numbersIn(std::string_view field) {
  std::vector<Integer> numbers;
  for (std::size_t end = 0; (end = field.find(' ')) != std::string_view::npos;
       field.remove_prefix(end + 1))
    numbers.push_back(Integer::parse(field.substr(0, end)).value_or(0));
  return numbers;
}

}  // namespace

Assignment valuesIn(const Encoding& encoding, const State& state) {
  Pool& pool = encoding.pool();
  Assignment values;
  for (const auto& entry : encoding.aliasing().access) {
    const Encoding::Cell& cell = encoding.cellOf(entry.first);
    const Value& value = state.valueOf(entry.first);
    if (isArray(cell.value)) {
      values[cell.value] = exprOf(pool, value.isArray() ? value.array() : Array());
      continue;
    }
    if (value.isArray()) throw Intractable("a number is an array");
    values[cell.value] = pool.number(value.number().isNone() ? 0 : value.number());
    if (cell.set) values[cell.set] = pool.number(value.number().isNone() ? 0 : 1);
  }
  if (encoding.unread()) values[encoding.unread()] = pool.number(std::ssize(state.io().unread()));
  return values;
}

Expr inputOf(Encoding& encoding, const State& state) {
  Pool& pool = encoding.pool();
  Exprs facts;
  std::int64_t left = encoding.unread() ? std::ssize(state.io().unread()) : 0;
  for (auto number = state.io().unread().begin(); left > 0; --left)
    facts.push_back(isZero(encoding.inputAt(pool.number(left)) - *number++));
  return allOf(pool, facts);
}

Valuation valuationOf(Encoding& encoding, const State& state) {
  const Valuation none;
  Valuation valuation = Evaluation(none).after(valuesIn(encoding, state));
  const auto calls = std::make_shared<Valuation::Calls>();
  std::int64_t left = encoding.unread() ? std::ssize(state.io().unread()) : 0;
  for (auto number = state.io().unread().begin(); left > 0; --left)
    (*calls)[{encoding.inputAt(encoding.unread()).index(), {left}}] = *number++;
  if (!calls->empty()) valuation.calls = calls;
  return valuation;
}

State stateOf(Encoding& encoding, const Valuation& valuation) {
  constexpr std::int64_t longestInput = 300;
  constexpr std::int64_t mostChoices = 6;
  Pool& pool = encoding.pool();
  const Claim& claim = encoding.claim();
  State state(claim.terms.nameCount(), claim.settings);
  for (const auto& entry : encoding.aliasing().representative) {
    const Encoding::Cell& cell = encoding.cellOf(entry.first);
    if (isArray(cell.value)) {
      state.valueOf(entry.first) =
          Value(arrayIn(pool, valuation, valuation[cell.value]), State::blank(claim.settings));
    } else if (!cell.set || !valuation[cell.set].isZero()) {
      state[entry.first] = valuation[cell.value];
    }
  }
  for (const auto& [name, symbol] : encoding.numerals()) state[name] = valuation[symbol];

  Evaluation evaluation(valuation);
  std::vector<Integer> input;
  Integer left = encoding.unread() ? valuation[encoding.unread()] : 0;
  for (; left > 0 && std::ssize(input) < longestInput; left = left - 1)
    input.push_back(evaluation.value(encoding.natural(encoding.inputAt(pool.number(left)))));
  std::vector<Integer> choices;
  for (std::int64_t i = 0; encoding.hasHavoc() && i < mostChoices; ++i)
    choices.push_back(evaluation.value(encoding.natural(havocAt(encoding, encoding.stream() + i))));
  if (!input.empty() || !choices.empty())
    state.io() = Streams(std::move(input), std::move(choices));
  return state;
}

Valuation asChoices(Encoding& encoding, Valuation valuation, const Exprs& havocs) {
  if (havocs.empty()) return valuation;
  Valuation::Calls calls = valuation.calls ? *valuation.calls : Valuation::Calls();
  Integer position = valuation[encoding.stream()];
  for (const Expr havoc : havocs) {
    calls[{havocAt(encoding, encoding.stream()).index(), {position}}] = valuation[havoc];
    position = position + 1;
  }
  valuation.calls = std::make_shared<Valuation::Calls>(std::move(calls));
  return valuation;
}

// The input and the choices come first. Then each slot is nothing if it is unset, a number, or the
// numbers of an array: its other cells' value, and each index with its own.
void appendState(smt::Message& message, const State& state) {
  message.insert(message.end(), {fieldOf(state.io().unread()), fieldOf(state.io().choices())});
  for (const Value& value : state.slots()) {
    if (!value.isArray()) {
      message.push_back(value.number().isNone() ? "" : value.number().toString());
      continue;
    }
    std::vector<Integer> numbers{value.array().otherwise()};
    for (const auto& [index, cell] : value.array().cells())
      numbers.insert(numbers.end(), {index, cell});
    message.push_back(fieldOf(numbers));
  }
}

State stateFrom(std::span<const std::string> fields, const Settings& settings) {
  State state(fields.size() - 2, settings);
  if (!fields[0].empty() || !fields[1].empty())
    state.io() = Streams(numbersIn(fields[0]), numbersIn(fields[1]));
  auto field = fields.begin() + 2;
  for (Value& value : state.slots()) {
    if (const std::vector<Integer> numbers = numbersIn(*field); !numbers.empty()) {
      Array array(numbers[0]);
      for (std::size_t i = 1; i + 1 < numbers.size(); i += 2) array.set(numbers[i], numbers[i + 1]);
      value = Value(std::move(array), State::blank(settings));
    } else if (const auto number = Integer::parse(*field)) {
      value = Value(*number);
    }
    ++field;
  }
  return state;
}

}  // namespace impcheck::prove
