#include "results/outcome_view.hpp"

#include <variant>

#include "language/terms/texts.hpp"
#include "semantics/runtime/streams.hpp"

namespace impcheck {

std::string joined(const NamedValues& values) {
  std::string text;
  for (const auto& [name, value] : values) {
    text.append(text.empty() ? "" : ", ").append(name).append(" = ").append(value);
  }
  return text;
}

std::string listed(const Items& items, std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) text += ", ";
    if (i == most / 2 && items.size() > most) {
      text += "…, ";
      i = items.size() - (most - most / 2);
    }
    const bool isNumber = std::holds_alternative<Integer>(Streams::itemOf(items[i]));
    text += isNumber ? items[i] : literalOf(items[i]);
  }
  return text;
}

std::vector<std::string> streamsInWords(const OutcomeView& outcome, std::size_t most) {
  std::vector<std::string> clauses;
  std::string printed = listed(outcome.output, most);
  if (!outcome.repeats.empty())
    printed +=
        (printed.empty() ? "" : " and then ") + listed(outcome.repeats, most) + " again and again";
  if (!printed.empty())
    clauses.push_back("prints " + printed + (outcome.mayPrintMore ? " so far" : ""));
  if (!outcome.input.empty())
    clauses.push_back("leaves " + listed(outcome.input, most) + " unread");
  return clauses;
}

std::string inWords(const OutcomeView& outcome) {
  std::string text = endingInWords(outcome);
  for (const std::string& clause : streamsInWords(outcome)) text += "; " + clause;
  return text;
}

std::string endingInWords(const OutcomeView& outcome) {
  if (outcome.value) return "has the value  " + *outcome.value;
  if (outcome.state) {
    const std::string verb = outcome.name.empty() ? "ends" : "raises " + outcome.name;
    return outcome.state->empty() ? verb : verb + " with  " + joined(*outcome.state);
  }
  if (outcome.outcome == "none") return "has no outcome: " + outcome.reason;
  if (outcome.outcome == "stuck") return "gets stuck: " + outcome.reason;
  if (outcome.outcome == "diverges") return "diverges: " + outcome.reason;
  if (outcome.outcome == "out-of-fuel") return "runs out of fuel: " + outcome.reason;
  return outcome.reason;  // an outside interpreter's own ways to fail come as whole phrases
}

}  // namespace impcheck
