#include "courses/protocols/json_protocol.hpp"

#include <nlohmann/json.hpp>

#include "language/messages/diagnostic.hpp"
#include "language/printing/printer.hpp"

namespace impcheck {
namespace {

using Json = nlohmann::json;

std::string stringOf(std::string_view text) { return Json(text).dump(); }

void writeTree(const Terms& terms, TermId term, std::string& text) {
  std::size_t open = 0;
  // The last child is a turn of this loop, so that a long sequence takes no call stack.
  for (bool more = true; more; ++open) {
    const Node& node = terms[term];
    text += '[' + stringOf(tagOf(node.kind()));
    if (node.kind() == Kind::Num) text += ", " + stringOf(terms.valueOf(node).toString());
    if (hasVariable(node.kind())) text += ", " + stringOf(terms.name(node.var()));
    const std::size_t children = arity(node.kind());
    for (std::size_t i = 0; i < children; ++i) {
      text += ", ";
      if (i + 1 < children) writeTree(terms, node.child(i), text);
    }
    more = children > 0;
    if (more) term = node.child(children - 1);
  }
  text.append(open, ']');
}

Answer garbage(const std::string& what) {
  return {.type = Answer::Type::Garbage, .problem = "answers with " + what};
}

Answer readState(const Json& state) {
  Answer answer;
  for (const auto& [name, value] : state.get_ref<const Json::object_t&>()) {
    if (!value.is_string() && !value.is_number_integer()) {
      return garbage("a value for " + impcheck::quoted(name) + " that is not a decimal string");
    }
    const std::string text = value.is_string() ? value.get<std::string>() : value.dump();
    const std::optional<Integer> number = Integer::parse(text);
    if (!number) {
      return garbage(impcheck::quoted(text) + " for " + impcheck::quoted(name) +
                     ", which is not a whole number");
    }
    answer.state.emplace_back(name, number->toString());
  }
  return answer;
}

}  // namespace

std::string jsonRequest(const Terms& terms, TermId command, const NamedValues& state) {
  std::string text = R"({"program": )" + stringOf(print(terms, command)) + R"(, "ast": )";
  writeTree(terms, command, text);
  text += R"(, "state": {)";
  for (const auto& [name, value] : state) {
    text.append(text.back() == '{' ? "" : ", ").append(stringOf(name));
    text.append(": ").append(stringOf(value));
  }
  return text + "}}";
}

Answer readJsonAnswer(std::string_view output) {
  constexpr std::string_view blanks = " \t\r\n";
  const std::size_t lineEnd = output.find('\n', output.find_first_not_of(blanks));
  const Json reply = Json::parse(output.substr(0, lineEnd), nullptr, false);
  if (!reply.is_object()) return garbage("a line that is not a JSON object");
  if (output.find_first_not_of(blanks, lineEnd) != std::string_view::npos) {
    return garbage("more than one line");
  }
  const auto outcome = reply.find("outcome");
  if (outcome != reply.end() && *outcome == "stuck") return {.type = Answer::Type::Stuck};
  if (outcome != reply.end() && *outcome != "final") {
    return garbage("an `outcome` other than `stuck`, though this run does not go on for ever");
  }
  const auto state = reply.find("state");
  if (state == reply.end() || !state->is_object()) {
    return garbage(R"(neither {"state": {...}} nor {"outcome": "stuck"})");
  }
  return readState(*state);
}

}  // namespace impcheck
