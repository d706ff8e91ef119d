#include "check/replay/failure_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "base/checksum.hpp"
#include "language/claims/claim_file.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/terms/traversal.hpp"
#include "language/tokens/lexer.hpp"

namespace impcheck {
namespace {

constexpr std::string_view ownerMark = "# witness of ";
constexpr std::string_view bindingMark = "# with ";
constexpr std::string_view argumentMark = "# applied to ";
constexpr std::string_view stateMark = "# from ";
constexpr std::string_view inputMark = "# reading ";
constexpr std::string_view choicesMark = "# choosing among ";

void readComment(std::string_view line, SavedCase& saved) {
  line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t")));
  line = line.substr(0, line.find_last_not_of(" \t\r") + 1);
  const auto marked = [&](std::string_view mark) {
    const bool found = line.starts_with(mark);
    if (found) line.remove_prefix(mark.size());
    return found;
  };
  if (marked(ownerMark)) {
    saved.name = line;
  } else if (marked(stateMark)) {
    saved.state = line;
  } else if (marked(inputMark)) {
    saved.input = line;
  } else if (marked(choicesMark)) {
    saved.choices = line;
  } else if (marked(argumentMark)) {
    saved.arguments.emplace_back(line);
  } else if (marked(bindingMark) && line.find(" = ") != std::string_view::npos) {
    saved.bindings.emplace_back(line.substr(0, line.find(" = ")),
                                line.substr(line.find(" = ") + 3));
  }
}

/// The clause that keeps a claim to the witness's numbers and to the cells that it sets; empty if
/// there are none.
std::string pinnedState(const Witness& witness, const Terms& terms, const VarSet& variables) {
  std::map<std::string, std::string> values;
  for (const auto& [name, value] : textsOf(witness.state)) {
    if (!isArrayText(value)) values.emplace(name, value);
    for (const auto& [index, cell] : isArrayText(value) ? cellsOf(value) : NamedValues()) {
      if (index != "else") values.emplace(fmt::format("{}[{}]", name, index), cell);
    }
  }
  for (const Var variable : variables) {
    if (!witness.partialState && !terms.isArray(variable))
      values.emplace(terms.name(variable), "0");
  }
  std::string text;
  for (const auto& [name, value] : values)
    text += fmt::format("{}{} = {}", text.empty() ? "  assume " : " and ", name, value);
  return text.empty() ? text : text + "\n";
}

FailureEntry entryAround(const std::string& body, const Result& result, const Settings& settings) {
  std::string comments = fmt::format("  {}{}\n", ownerMark, result.name);
  for (const auto& [name, term] : result.witness->bindings) {
    comments += fmt::format("  {}{} = {}\n", bindingMark, name, term.text());
  }
  for (const Phrase& term : result.witness->arguments) {
    comments += fmt::format("  {}{}\n", argumentMark, term.text());
  }
  if (!result.witness->state.empty()) {
    comments += fmt::format("  {}{}\n", stateMark, joined(result.witness->state));
  }
  for (const auto& [mark, numbers] :
       {std::pair(inputMark, result.witness->input), {choicesMark, result.witness->choices}}) {
    if (!numbers.empty())
      comments += fmt::format("  {}{}\n", mark, listed(textsOf(numbers), SIZE_MAX));
  }
  std::string before;
  std::string after;
  for (const auto& [name, value] : changedSettings(settings)) {
    before += fmt::format("set {} {}\n", name, value);
    for (const SettingSpelling& spelling : settingSpellings()) {
      if (spelling.name == name) after += fmt::format("set {} {}\n", name, spelling.values.front());
    }
  }
  const std::string name = result.name + "-" + checksumOf(before + comments + body);
  return {name, fmt::format("{}claim {}\n{}{}{}", before, name, comments, body, after)};
}

/// The statement that a program has this outcome.
std::string statementOf(const Side& side) {
  const Sort sort = side.program.sort();
  const std::string program = side.program.text();
  const OutcomeView& outcome = side.outcome;
  // An `assume` cannot pin an input or all of an array, and assignments cannot say the rest.
  Terms terms;
  const TermId term = side.program.copyInto(terms);
  if (contains(terms, term, Family::Stream | Family::Array) || contains(terms, term, Kind::Havoc) ||
      outcome.outcome == "raised" || outcome.outcome == "none" ||
      std::ranges::any_of(outcome.state.value_or(NamedValues()),
                          [](const auto& entry) { return isArrayText(entry.second); }))
    return print(terms, Statement{.left = term, .right = term});
  std::string same = outcome.value.value_or("");
  for (const auto& [name, value] : outcome.state.value_or(NamedValues())) {
    if (sort == Sort::Com) same += fmt::format("{}{} := {}", same.empty() ? "" : "; ", name, value);
  }
  if (same.empty() && sort == Sort::Com && outcome.outcome != "out-of-fuel") {
    if (outcome.outcome == "diverges") return fmt::format("diverges ({})", program);
    same = outcome.outcome == "stuck" ? "abort" : "skip";
  }
  if (same.empty()) same = program;
  return side.outcomes.empty() ? program + " === " + same : same + " [= " + program;
}

}  // namespace

FailureFile readFailureFile(const Source& source) {
  FailureFile file;
  if (tokenize(source.text()).size() <= 1) return file;
  Diagnostics warnings;
  std::vector<Claim> claims = readClaims(source, {}, warnings);
  std::istringstream lines{std::string(source.text())};
  std::string line;
  std::size_t number = 0;
  for (std::size_t i = 0; i < claims.size(); ++i) {
    const std::size_t next = i + 1 < claims.size() ? claims[i + 1].line : SIZE_MAX;
    SavedCase saved;
    while (number + 1 < next && std::getline(lines, line)) {
      if (++number > claims[i].line) readComment(line, saved);
    }
    file.claimNames.push_back(claims[i].name);
    if (saved.name.empty()) {
      file.others.push_back(std::move(claims[i]));
    } else {
      file.saved.push_back(std::move(saved));
    }
  }
  return file;
}

FailureEntry failureEntry(const Result& result, const Claim& claim) {
  Claim general = claim;
  std::vector<TermId> bindings;
  for (const auto& [name, term] : result.witness->bindings)
    bindings.push_back(term.copyInto(general.terms));
  const Claim instance = general.instance(bindings);
  std::string body = pinnedState(*result.witness, instance.terms, instance.concreteVariables());
  for (std::size_t i = 0; i < instance.observe.size(); ++i) {
    body += (i == 0 ? "  observe " : ", ") + instance.terms.name(instance.observe[i]);
  }
  if (!instance.observe.empty()) body += "\n";
  if (instance.moduloTermination) body += "  modulo termination\n";
  if (instance.contrastCalls) body += "  contrast calls\n";
  if (instance.expect == Expectation::Refuted) body += "  expect refuted\n";
  return entryAround(body + "  " + print(instance.terms, instance.statement) + "\n", result,
                     claim.settings);
}

FailureEntry failureEntry(const Result& result, const Settings& settings) {
  const Witness& witness = *result.witness;
  // A witness without a run still needs a statement, to be a claim.
  const Side side = witness.sides.empty()
                        ? Side{.program = witness.bindings.at(0).second, .outcome = {"out-of-fuel"}}
                        : witness.sides.front();
  Terms terms;
  const TermId program = side.program.copyInto(terms);
  return entryAround(
      pinnedState(witness, terms, freeVariables(terms, program)) + "  " + statementOf(side) + "\n",
      result, settings);
}

}  // namespace impcheck
