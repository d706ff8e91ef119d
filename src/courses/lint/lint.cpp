#include "courses/lint/lint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "courses/lint/checks.hpp"
#include "language/claims/claim_file.hpp"
#include "language/commands/reading.hpp"

namespace impcheck {
namespace {

std::vector<TermId> programsOf(const Passage& passage) {
  if (!passage.statement) return {passage.term};
  const Statement& statement = *passage.statement;
  return statement.annotated != noTerm ? std::vector{statement.annotated} : statement.sides();
}

/// A claim is about every initial state, so all of its variables are inputs.
VarSet inputsOf(Transcript& item, bool inClaimFile, const Inputs& given) {
  std::vector<Var> inputs;
  for (std::uint32_t i = 0; inClaimFile && i < item.terms.nameCount(); ++i)
    inputs.push_back(Var{i});
  for (const auto& input : given) inputs.push_back(item.terms.intern(input.first));
  return VarSet(std::move(inputs));
}

LintWarnings warningsIn(const Source& source, FileTranscript& file, const Settings& settings,
                        const Inputs& given) {
  const std::vector<Token> tokens = tokenize(source.text());
  LintWarnings warnings;
  for (Transcript& item : file.items) {
    const VarSet inputs = inputsOf(item, file.hasClaims, given);
    for (const Passage& passage : item.passages) {
      for (const TermId term : programsOf(passage)) {
        const bool command = item.terms.sortOf(term) == Sort::Com;
        if (command) findMisleadingIndentation(tokens, item, term, warnings);
        if (item.hasMetavariables) continue;  // laws have odd programs on purpose
        const LintedTerm linted{item, term, file.hasClaims ? item.settings : settings};
        findConstantConditions(linted, warnings);
        if (!command) continue;
        findDataFlowMistakes(source, linted, inputs, warnings);
        findIdleCode(linted, warnings);
        if (!file.hasClaims) findStrayJump(linted, warnings);  // a named program may be a body
      }
    }
  }
  return warnings;
}

}  // namespace

Diagnostics lint(const Source& source, const LintOptions& options) {
  Diagnostics found;
  ReadOptions reading{.greedyBodies = options.greedyBodies, .settings = options.settings};
  for (const std::string& list : options.inputs) {
    Terms names;
    for (const Var input : readVariables(Source("--inputs", list), names))
      reading.inputs[names.name(input)] = 0;
  }
  FileTranscript file = transcribe(source, found, reading);
  for (Diagnostic& warning : found) {
    const bool aboutLayout = warning.message.find("indent") != std::string::npos;
    warning.message += aboutLayout ? " [misleading-indentation]" : " [two-readings]";
  }
  LintWarnings warnings = warningsIn(source, file, options.settings, reading.inputs);
  std::stable_sort(warnings.begin(), warnings.end(),
                   [](const LintWarning& a, const LintWarning& b) { return a.offset < b.offset; });

  constexpr std::size_t mostShown = 200;  // more would not be read, and cost time to place
  const auto ofReading = static_cast<std::ptrdiff_t>(found.size());
  for (const LintWarning& each : std::span(warnings).first(std::min(warnings.size(), mostShown))) {
    Diagnostic warning =
        source.warning(each.offset, fmt::format("{} [{}]", each.message, each.kind));
    const bool said =
        each.kind == "misleading-indentation" &&
        std::any_of(found.begin(), found.begin() + ofReading,
                    [&](const Diagnostic& other) { return other.line == warning.line; });
    if (each.kind == "read-before-write")
      warning.notes = {"if it is an input, name it in --inputs"};
    if (!said) found.push_back(std::move(warning));
  }
  std::stable_sort(found.begin(), found.end(), [](const Diagnostic& a, const Diagnostic& b) {
    return std::tie(a.line, a.column) < std::tie(b.line, b.column);
  });
  if (warnings.size() > mostShown) {
    found.push_back({Diagnostic::Severity::Warning,
                     fmt::format("{} more are not shown", warnings.size() - mostShown),
                     source.name()});
  }
  return found;
}

}  // namespace impcheck
