#include "courses/protocols/json_protocol.hpp"

#include <nlohmann/json.hpp>

#include "courses/protocols/json_tree.hpp"
#include "language/messages/diagnostic.hpp"
#include "language/printing/printer.hpp"
#include "semantics/runtime/state_text.hpp"

namespace impcheck {
namespace {

using Json = nlohmann::json;

std::string jsonObject(const NamedValues& values) {
  std::string text = "{";
  for (const auto& [name, value] : values) {
    text.append(text.size() == 1 ? "" : ", ").append(jsonString(name)).append(": ");
    text.append(isArrayText(value) ? jsonObject(cellsOf(value)) : jsonString(value));
  }
  return text + "}";
}

/// Reads one reply. Each function that finds a fault notes it, and the first one counts.
class ReplyReader {
 public:
  ReplyReader(const Json& reply, const Settings& settings) : reply_(reply), settings_(settings) {}

  Answer read() {
    Answer answer{.type = outcome()};
    if (answer.type <= Answer::Type::Raised) answer.state = state();
    if (answer.type == Answer::Type::Raised) answer.name = name();
    if (settings_.with.io) {
      answer.printed = items("output");
      answer.unread = items("input");
      if (!answer.printed && answer.type <= Answer::Type::Raised) answer.printed.emplace();
    }
    if (settings_.with.havoc) answer.choices = items("choices");
    if (fault_.empty()) return answer;
    return {.type = Answer::Type::Garbage, .problem = "answers with " + fault_};
  }

 private:
  void note(std::string fault) {
    if (fault_.empty()) fault_ = std::move(fault);
  }

  Answer::Type outcome() {
    const bool mayRaise =
        settings_.with.exceptions || settings_.with.jumps || settings_.errorsRaise;
    const auto outcome = reply_.find("outcome");
    if (outcome == reply_.end() || *outcome == "final") return Answer::Type::Final;
    if (*outcome == "raised" && mayRaise) return Answer::Type::Raised;
    if (*outcome == "none" && settings_.with.havoc) return Answer::Type::None;
    if (*outcome != "stuck") {
      note(std::string("an `outcome` other than `stuck`") + (mayRaise ? " or `raised`" : "") +
           (settings_.with.havoc ? " or `none`" : "") +
           ", though this run does not go on for ever");
    }
    return Answer::Type::Stuck;
  }

  std::string name() {
    const auto name = reply_.find("name");
    if (name != reply_.end() && name->is_string()) return name->get<std::string>();
    if (name != reply_.end()) note("a `name` that is not a string");
    return "exception";
  }

  Integer number(const Json& value, const std::string& owner) {
    if (!value.is_string() && !value.is_number_integer()) {
      note("a value for " + impcheck::quoted(owner) + " that is not a decimal string");
      return {};
    }
    const std::string text = value.is_string() ? value.get<std::string>() : value.dump();
    const std::optional<Integer> whole = Integer::parse(text);
    if (!whole)
      note(impcheck::quoted(text) + " for " + impcheck::quoted(owner) +
           ", which is not a whole number");
    return whole.value_or(0);
  }

  /// An object of cells by their indices, or a list of them from index 0.
  std::string array(const Json& cells, const std::string& owner) {
    Array read(cells.contains("else") ? number(cells["else"], owner) : Integer());
    for (const auto& cell : cells.items()) {
      if (cell.key() != "else") read.set(number(cell.key(), owner), number(cell.value(), owner));
    }
    return read.isZero() ? "[]" : textOf(Value(std::move(read), {}));
  }

  NamedValues state() {
    const auto state = reply_.find("state");
    NamedValues values;
    if (state == reply_.end() || !state->is_object()) {
      note(R"(neither {"state": {...}} nor {"outcome": "stuck"})");
      return values;
    }
    for (const auto& [name, value] : state->get_ref<const Json::object_t&>()) {
      const bool isArray = settings_.with.arrays && value.is_structured();
      values.emplace_back(name, isArray ? array(value, name) : number(value, name).toString());
    }
    return values;
  }

  std::optional<Items> items(const std::string& key) {
    const auto list = reply_.find(key);
    if (list == reply_.end()) return {};
    if (!list->is_array()) note("a value for " + impcheck::quoted(key) + " that is not a list");
    Items read;
    for (const Json& item : *list) read.push_back(number(item, key).toString());
    return read;
  }

  const Json& reply_;
  const Settings& settings_;
  std::string fault_;
};

}  // namespace

std::string jsonRequest(const Terms& terms, TermId command, const NamedValues& state,
                        const std::optional<Items>& input) {
  std::string text = R"({"program": )" + jsonString(print(terms, command)) + R"(, "ast": )";
  writeTree(terms, command, text);
  text += R"(, "state": )" + jsonObject(state);
  if (!input) return text + "}";
  text += R"(, "input": [)";
  for (const std::string& item : *input)
    text += (text.back() == '[' ? "" : ", ") + jsonString(item);
  return text + "]}";
}

Answer readJsonAnswer(std::string_view output, const Settings& settings) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t lineEnd = output.find('\n', output.find_first_not_of(blanks));
  const Json reply = Json::parse(output.substr(0, lineEnd), nullptr, false);
  if (reply.is_object() && output.find_first_not_of(blanks, lineEnd) == std::string_view::npos)
    return ReplyReader(reply, settings).read();
  return {.type = Answer::Type::Garbage,
          .problem = reply.is_object() ? "answers with more than one line"
                                       : "answers with a line that is not a JSON object"};
}

}  // namespace impcheck
