#include "courses/derivation_files/written_state.hpp"

#include <fmt/core.h>

#include "language/messages/limits.hpp"
#include "language/terms/texts.hpp"
#include "semantics/runtime/state_text.hpp"

namespace impcheck {
namespace {

class UpdateReader {
 public:
  UpdateReader(const Source& source, TokenReader& reader, const std::set<std::string>& subscripted,
               WrittenState& state)
      : source_(source), reader_(reader), subscripted_(subscripted), state_(state) {}

  void update() {
    std::optional<Integer> value;
    if (reader_.at(Symbol::Number) || reader_.at(Symbol::Minus)) {
      value = wholeNumber();
      reader_.expect(Symbol::Divide, "`/` and a variable, as in `s[3/x]`");
    }
    const Token& token = reader_.expect(Symbol::Name, "a variable, as in `x = 3` or `x |-> 3`");
    const std::string name = reader_.name(token);
    std::optional<Integer> index;
    if (reader_.accept(Symbol::OpenSquare)) {
      index = wholeNumber();
      reader_.expect(Symbol::CloseSquare, "`]` after the subscript");
    }
    if (!value && !reader_.accept(Symbol::MapsTo) && !reader_.accept(Symbol::Arrow) &&
        !reader_.accept(Symbol::Becomes) && !reader_.accept(Symbol::Colon)) {
      reader_.expect(Symbol::Equal, "`=` or `|->` after the variable");
    }
    const std::string target = index ? fmt::format("{}[{}]", name, index->toString()) : name;
    if (!seen_.insert(target).second)
      reader_.fail(token, fmt::format("{} is given two values", quoted(target)));
    if (!value && !index && (reader_.at(Symbol::OpenSquare) || reader_.at(Symbol::Choice)))
      return list(token, name);
    if (state_.arrays.contains(name) != index.has_value() && state_.values.contains(name))
      reader_.fail(token, quoted(name) + " is given both a number and an array");
    if (!value) value = wholeNumber();
    if (index) return cell(name, *index, *value);
    state_.values[name] = Value(*value);
  }

 private:
  Integer wholeNumber() {
    const bool negative = reader_.accept(Symbol::Minus);
    const Token& digits = reader_.expect(Symbol::Number, "a whole number");
    if (digits.length > limits::digits) reader_.fail(digits, "this number has too many digits");
    const Integer value = Integer::parse(reader_.spelling(digits)).value();
    return negative ? -value : value;
  }

  void cell(const std::string& name, const Integer& index, const Integer& value) {
    state_.arrays.insert(name);
    if (state_.arbitrary && !state_.values.contains(name)) {
      state_.cells[name][index] = value;
    } else {
      state_.values[name].setCell(index, value, {});
    }
  }

  /// `run` primes the name of a stream if the program has a variable of that name.
  void list(const Token& token, const std::string& name) {
    const std::string stem = subscripted_.contains(name) ? "" : name.substr(0, name.find('\''));
    if (stem != "input" && stem != "output") return array(token, name);
    const std::vector<Streams::Item> read = items(stem == "output");
    if (stem == "output") {
      state_.output = read;
      return;
    }
    state_.input.clear();
    for (const Streams::Item& item : read) state_.input.push_back(std::get<Integer>(item));
  }

  std::vector<Streams::Item> items(bool ofOutput) {
    std::vector<Streams::Item> read;
    if (reader_.take().symbol == Symbol::Choice || reader_.accept(Symbol::CloseSquare)) return read;
    std::optional<Token> omission;
    do {
      const std::string_view spelling = reader_.spelling(reader_.peek());
      if (ofOutput && spelling == omittedItems && !omission && read.size() == itemsAtEachEnd) {
        omission = reader_.take();
        read.emplace_back(std::string(omittedItems));
      } else if (ofOutput && reader_.at(Symbol::Text)) {
        read.push_back(Streams::itemOf(textOf(reader_.spelling(reader_.take()))));
      } else {
        read.emplace_back(wholeNumber());
      }
    } while (reader_.accept(Symbol::Comma));
    if (omission && read.size() != 2 * itemsAtEachEnd + 1)
      reader_.fail(*omission, fmt::format("this needs {} items on each side", itemsAtEachEnd));
    reader_.expect(Symbol::CloseSquare, "`,` or `]`");
    return read;
  }

  /// It is written as in `--state`, and so is read by the same code.
  void array(const Token& token, const std::string& name) {
    if (!reader_.accept(Symbol::Choice)) {
      while (!reader_.at(Symbol::CloseSquare) && !reader_.at(Symbol::End)) reader_.take();
      reader_.expect(Symbol::CloseSquare, "`]` after the cells");
    }
    const std::size_t length = reader_.previous().end() - token.offset;
    try {
      Terms names;
      const GivenValues read =
          readState(Source("", source_.text().substr(token.offset, length)), names, false);
      state_.values[name] = read.empty() ? Value() : read.front().second;
    } catch (const InputError& error) {
      reader_.fail(token, "in this array: " + error.diagnostics().front().message);
    }
    state_.arrays.insert(name);
    state_.cells.erase(name);
  }

  const Source& source_;
  TokenReader& reader_;
  const std::set<std::string>& subscripted_;
  WrittenState& state_;
  std::set<std::string> seen_;
};

}  // namespace

std::size_t WrittenState::weight() const {
  constexpr std::size_t nodesOfAValue = 4;
  std::size_t nodes = input.size() + nodesOfAValue * output.size();
  for (const auto& entry : values) nodes += nodesOfAValue + entry.second.words() / 2;
  for (const auto& entry : cells) nodes += nodesOfAValue * entry.second.size();
  return nodes;
}

void readUpdates(const Source& source, TokenReader& reader, Symbol closer,
                 const std::set<std::string>& subscripted, WrittenState& state) {
  UpdateReader updates(source, reader, subscripted, state);
  while (!reader.accept(closer)) {
    updates.update();
    if (!reader.accept(Symbol::Comma) && !reader.accept(Symbol::Semicolon) && !reader.at(closer))
      reader.failExpecting("`,` or the end of the state");
  }
}

}  // namespace impcheck
