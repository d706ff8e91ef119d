#include "check/programs/illustrate.hpp"
#include "check/programs/run_by_rules.hpp"
#include "cli/arguments.hpp"
#include "cli/graphviz.hpp"
#include "cli/output.hpp"
#include "language/commands/reading.hpp"
#include "language/printing/printer.hpp"
#include "report/html/html.hpp"
#include "semantics/rule_files/shipped.hpp"

namespace impcheck {
namespace {

/// Reads the program and its initial state into `request`.
void readProgram(const RunArguments& arguments, bool greedyBodies, RunRequest& request,
                 Diagnostics& warnings) {
  const Source source =
      arguments.text ? Source("<program>", arguments.program) : Source::fromFile(arguments.program);
  std::string state;
  for (const std::string& part : arguments.state) state += (state.empty() ? "" : ",") + part;
  Terms names;
  const auto values = readState(Source("--state", state), names, request.settings.naturals);
  ReadOptions options{.greedyBodies = greedyBodies, .unsetIsStuck = request.settings.unsetIsStuck};
  for (const auto& [variable, value] : values) options.inputs[names.name(variable)] = value;
  request.term = readTerm(source, request.terms, warnings, options);
  for (const auto& [variable, value] : values)
    request.state.emplace_back(request.terms.intern(names.name(variable)), value);
}

}  // namespace

ExitStatus execute(const RunArguments& arguments, const CommonArguments& common) {
  const bool graph = arguments.show == Show::Graph;
  const bool svg = common.format == "svg" ||
                   (graph && common.format == "text" && common.output.ends_with(".svg"));
  if (svg && !graph) throw InputError("--format svg goes with --show graph");
  if (common.format == "latex" && arguments.show != Show::Tree && arguments.show != Show::Steps) {
    throw InputError("--format latex goes with --show tree or --show steps");
  }
  checkWritable(common.output);

  RunRequest request{.settings = common.settings,
                     .style = arguments.style,
                     .show = arguments.show,
                     .fine = arguments.fine,
                     .normalOrder = arguments.normalOrder,
                     .fuel = arguments.fuel,
                     .prove = common.options.prove,
                     .interrupt = common.options.interrupt};
  Diagnostics warnings;
  std::optional<RuleSet> rules;
  if (!arguments.rules.empty()) {
    rules = loadRules(arguments.rules, common.settings, warnings);
    request.settings = rules->settings;
  }
  readProgram(arguments, common.greedyBodies, request, warnings);
  flushDiagnostics(warnings);

  const Runner run = [&](RunRequest asked) {
    return rules ? runByRules(std::move(asked), *rules) : runProgram(std::move(asked));
  };
  const bool page = common.format == "html";
  const RunReport report =
      page && arguments.show == Show::Nothing ? runWithAllViews(request, run) : run(request);
  for (const std::string& note : report.notes)
    writeError(render({Diagnostic::Severity::Warning, note}));
  if (common.format == "json") {
    writeResults(common.output, jsonOf(report));
  } else if (common.format == "latex") {
    writeResults(common.output, latexOf(report));
  } else if (page) {
    NamedValues from;
    for (const auto& [variable, value] : request.state) {
      from.emplace_back(request.terms.name(variable), value.toString());
    }
    writeResults(common.output, htmlOf(report, print(request.terms, request.term), from));
  } else if (report.graph) {
    writeResults(common.output, svg ? svgOf(dotOf(*report.graph)) : dotOf(*report.graph));
  } else {
    writeResults(common.output, textOf(report));
  }
  return report.status();
}

}  // namespace impcheck
