#include "semantics/runtime/state_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <optional>

#include "language/messages/diagnostic.hpp"
#include "language/messages/limits.hpp"
#include "language/tokens/token_reader.hpp"

namespace impcheck {
namespace {

Integer readSigned(TokenReader& reader) {
  const Token& start = reader.peek();
  const bool negative = reader.accept(Symbol::Minus);
  if (!negative) reader.accept(Symbol::Plus);
  const Token& digits = reader.expect(Symbol::Number, "a whole number");
  if (reader.at(Symbol::Dot))
    reader.fail(start, "values are whole numbers: the language has no fractions");
  if (digits.length > limits::digits) {
    reader.fail(digits,
                fmt::format("this number has more digits than the limit of {}", limits::digits));
  }
  const Integer value = Integer::parse(reader.spelling(digits)).value();
  return negative ? -value : value;
}

Integer readStored(TokenReader& reader, bool naturals) {
  const Token& start = reader.peek();
  Integer value = readSigned(reader);
  if (naturals && value.isNegative())
    reader.fail(start, "under `numbers nat`, no variable is negative");
  return value;
}

class StateReader {
 public:
  StateReader(TokenReader& reader, Terms& terms, bool naturals)
      : reader_(reader), terms_(terms), naturals_(naturals) {}

  GivenValues read() {
    Symbol closer = Symbol::End;
    if (reader_.accept(Symbol::OpenBrace)) {
      closer = Symbol::CloseBrace;
    } else if (reader_.accept(Symbol::OpenSquare)) {
      closer = Symbol::CloseSquare;
    } else {
      reader_.accept(Symbol::Choice);  // `[]`, the empty state
    }
    while (!reader_.at(closer)) {
      entry();
      if (!reader_.accept(Symbol::Comma)) reader_.accept(Symbol::Semicolon);
    }
    reader_.take();
    reader_.expect(Symbol::End, "the end of the state");
    GivenValues values;
    for (const Var variable : order_) {
      const Written& written = written_.at(variable);
      Array array(written.rest.value_or(0));
      for (const auto& [index, value] : written.cells) array.set(index, value);
      if (!terms_.isArray(variable)) {
        values.emplace_back(variable, written.rest.value_or(0));
      } else if (!array.isZero()) {
        values.emplace_back(variable, Value(std::move(array), {}));
      }
    }
    return values;
  }

 private:
  /// A number is all `rest`.
  struct Written {
    std::map<Integer, Integer> cells;
    std::optional<Integer> rest;
    bool isWhole = false;
  };

  void entry() {
    const Token& name = reader_.expect(Symbol::Name, "a variable, as in `x=3,y=4`");
    const Var variable = terms_.intern(reader_.name(name));
    const auto [place, isNew] = written_.try_emplace(variable);
    if (isNew) order_.push_back(variable);
    Written& written = place->second;
    std::optional<Integer> index;
    if (reader_.accept(Symbol::OpenSquare)) {
      index = readSigned(reader_);
      reader_.expect(Symbol::CloseSquare, "`]` after the subscript");
    }
    if (!acceptMapping()) reader_.expect(Symbol::Equal, "`=` after the variable");
    const bool isArray = index || reader_.at(Symbol::OpenSquare) || reader_.at(Symbol::Choice);
    const std::string shown = quoted(reader_.name(name));
    if (!index && std::exchange(written.isWhole, true))
      reader_.fail(name, shown + " is given two values");
    if (isArray != terms_.isArray(variable) && !(isArray && isNew))
      reader_.fail(name, fmt::format("{} is {}", shown,
                                     isArray ? "a number, so it has no cells"
                                             : "an array; give it as [5,0,7], or cell by cell"));
    if (!isArray) {
      written.rest = readStored(reader_, naturals_);
      return;
    }
    terms_.markArray(variable);
    index ? cell(name, *index, written) : wholeArray(name, written);
  }

  bool acceptMapping() {
    return reader_.accept(Symbol::MapsTo) || reader_.accept(Symbol::Arrow) ||
           reader_.accept(Symbol::Becomes) || reader_.accept(Symbol::Colon);
  }

  void cell(const Token& name, const Integer& index, Written& written) {
    if (written.cells.emplace(index, readStored(reader_, naturals_)).second) return;
    reader_.fail(
        name, quoted(reader_.name(name) + "[" + index.toString() + "]") + " is given two values");
  }

  void wholeArray(const Token& name, Written& written) {
    if (reader_.take().symbol == Symbol::Choice || reader_.accept(Symbol::CloseSquare)) return;
    Integer index;
    do {
      if (!written.rest && reader_.accept(Symbol::Else)) {
        if (!acceptMapping()) reader_.failExpecting("`:` after `else`");
        written.rest = readStored(reader_, naturals_);
        continue;
      }
      const Symbol after = reader_.peek(reader_.at(Symbol::Number) ? 1 : 2).symbol;
      if (isAmong(after, {Symbol::Colon, Symbol::MapsTo, Symbol::Arrow})) {
        index = readSigned(reader_);
        reader_.take();
      }
      cell(name, index, written);
      index = index + 1;
    } while (reader_.accept(Symbol::Comma));
    reader_.expect(Symbol::CloseSquare, "`,` or `]`");
  }

  TokenReader& reader_;
  Terms& terms_;
  bool naturals_;
  std::map<Var, Written> written_;
  std::vector<Var> order_;
};

}  // namespace

GivenValues readState(const Source& source, Terms& terms, bool naturals) {
  const std::vector<Token> tokens = tokenize(source.text());
  Diagnostics warnings;
  TokenReader reader(source, tokens, warnings);
  return StateReader(reader, terms, naturals).read();
}

std::vector<Integer> readNumbers(const Source& source, bool naturals) {
  const std::vector<Token> tokens = tokenize(source.text());
  Diagnostics warnings;
  TokenReader reader(source, tokens, warnings);
  const bool bracketed = reader.accept(Symbol::OpenSquare);
  if (!bracketed) reader.accept(Symbol::Choice);
  std::vector<Integer> numbers;
  while (!(bracketed ? reader.accept(Symbol::CloseSquare) : reader.at(Symbol::End))) {
    numbers.push_back(readStored(reader, naturals));
    reader.accept(Symbol::Comma);
  }
  reader.expect(Symbol::End, "the end of the numbers");
  return numbers;
}

std::string textOf(const Value& value) {
  if (!value.isArray()) return value.number().isNone() ? "" : value.number().toString();
  constexpr std::int64_t gapsAllowed = 8;
  const Array& array = value.array();
  const std::map<Integer, Integer>& cells = array.cells();
  const bool isDense =
      !cells.empty() && !cells.begin()->first.isNegative() &&
      cells.rbegin()->first < 2 * static_cast<std::int64_t>(cells.size()) + gapsAllowed;
  std::vector<std::string> parts;
  for (const auto& [index, cell] : cells) {
    if (isDense)
      parts.resize(static_cast<std::size_t>(index.smallValue()), array.otherwise().toString());
    parts.push_back(isDense ? cell.toString() : index.toString() + ": " + cell.toString());
  }
  if (!array.otherwise().isZero()) parts.push_back("else: " + array.otherwise().toString());
  return fmt::format("[{}]", fmt::join(parts, ", "));
}

std::optional<Value> valueOfText(std::string_view text) {
  if (!isArrayText(text)) {
    const std::optional<Integer> number = Integer::parse(text);
    return number ? std::optional(Value(*number)) : std::nullopt;
  }
  const auto cells = cellsOf(text);
  Array array;
  for (auto cell = cells.rbegin(); cell != cells.rend(); ++cell) {
    const std::optional<Integer> index = Integer::parse(cell->first);
    const std::optional<Integer> number = Integer::parse(cell->second);
    if (!number || (!index && cell->first != "else")) return {};
    if (index) {
      array.set(*index, *number);
    } else {
      array = Array(*number);
    }
  }
  return Value(std::move(array), {});
}

std::vector<std::pair<std::string, std::string>> cellsOf(std::string_view arrayText) {
  std::vector<std::pair<std::string, std::string>> cells;
  for (std::size_t start = 1; start + 1 < arrayText.size();) {
    const std::size_t end = std::min(arrayText.find(", ", start), arrayText.size() - 1);
    const std::string_view part = arrayText.substr(start, end - start);
    if (const std::size_t colon = part.find(": "); colon != std::string_view::npos) {
      cells.emplace_back(part.substr(0, colon), part.substr(colon + 2));
    } else {
      cells.emplace_back(std::to_string(cells.size()), part);
    }
    start = end + 2;
  }
  const std::string rest =
      !cells.empty() && cells.back().first == "else" ? cells.back().second : "0";
  std::erase_if(cells,
                [&](const auto& cell) { return cell.first != "else" && cell.second == rest; });
  return cells;
}

}  // namespace impcheck
