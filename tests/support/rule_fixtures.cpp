#include "support/rule_fixtures.hpp"

#include "check/programs/run_by_rules.hpp"
#include "language/commands/reading.hpp"
#include "loading/load.hpp"
#include "semantics/rule_files/rule_file.hpp"
#include "semantics/runtime/evaluator.hpp"

namespace impcheck {

std::string projectFile(const std::string& path) {
  return std::string(loadSource(systemFiles(), IMPCHECK_SOURCE_DIR "/" + path).text());
}

RuleSet rulesIn(const std::string& text, const Settings& settings) {
  Diagnostics warnings;
  return readRules(Source("test", text), settings, warnings);
}

RuleSet rulesOf(Style style, const std::string& rules) {
  return rulesIn("style " + std::string(nameOf(style)) +
                 "\ngiven x, y: Var, n: Num, t: Bool, a: Aexp, b: Bexp, c: Com, s: State\n" +
                 rules);
}

std::string outcomesBy(const RuleSet& rules, const std::string& program, std::uint64_t fuel) {
  RunRequest request{.settings = rules.settings, .fuel = fuel};
  Diagnostics warnings;
  request.term = readTerm(Source("program", program), request.terms, warnings);
  std::string text;
  for (const OutcomeView& view : runByRules(std::move(request), rules).outcomes) {
    if (!text.empty()) text += " | ";
    text += view.state ? joined(*view.state) : view.value.value_or(view.outcome);
  }
  return text;
}

}  // namespace impcheck
