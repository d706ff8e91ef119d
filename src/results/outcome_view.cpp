#include "results/outcome_view.hpp"

namespace impcheck {

std::string joined(const NamedValues& values) {
  std::string text;
  for (const auto& [name, value] : values) {
    text.append(text.empty() ? "" : ", ").append(name).append(" = ").append(value);
  }
  return text;
}

std::string inWords(const OutcomeView& outcome) {
  if (outcome.value) return "has the value  " + *outcome.value;
  if (outcome.state)
    return outcome.state->empty() ? "ends" : "ends with  " + joined(*outcome.state);
  if (outcome.outcome == "stuck") return "gets stuck: " + outcome.reason;
  if (outcome.outcome == "diverges") return "diverges: " + outcome.reason;
  if (outcome.outcome == "out-of-fuel") return "runs out of fuel: " + outcome.reason;
  return outcome.reason;  // an outside interpreter's own ways to fail come as whole phrases
}

}  // namespace impcheck
