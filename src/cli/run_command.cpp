#include <set>

#include "check/illustrate.hpp"
#include "check/run_by_rules.hpp"
#include "cli/arguments.hpp"
#include "cli/graphviz.hpp"
#include "cli/output.hpp"
#include "report/html.hpp"
#include "rules/shipped.hpp"
#include "syntax/printer.hpp"
#include "syntax/reading.hpp"
#include "syntax/transcript.hpp"
#include "syntax/traversal.hpp"

namespace impcheck {
namespace {

/// `int n` stands for `n := 0`, which someone who gives `n` a value does not expect.
void warnOfDeclaredInputs(const Source& source, const RunRequest& request, bool greedyBodies,
                          Diagnostics& warnings) {
  if (request.state.empty()) return;
  std::set<std::string> inputs;
  for (const auto& [variable, value] : request.state) {
    if (value != Integer()) inputs.insert(request.terms.name(variable));
  }
  Transcript written;
  Diagnostics repeated;
  const TermId program = readTerm(source, written.terms, repeated,
                                  {.greedyBodies = greedyBodies, .transcript = &written});
  forEachNode(written.terms, program, [&](TermId id, const Node& node) {
    const Place place = written.placeOf(id);
    if (node.kind() != Kind::Assign || !place.declared) return;
    const std::string& name = written.terms.name(node.var());
    if (inputs.erase(name) == 0) return;
    warnings.push_back(source.warning(
        place.begin, "this declaration sets " + quoted(name) + " to 0, whatever --state says"));
  });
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
  const Source source =
      arguments.text ? Source("<program>", arguments.program) : Source::fromFile(arguments.program);
  request.term = readTerm(source, request.terms, warnings, {.greedyBodies = common.greedyBodies});
  flushDiagnostics(warnings);
  std::string state;
  for (const std::string& part : arguments.state) state += (state.empty() ? "" : ",") + part;
  request.state = readState(Source("--state", state), request.terms, request.settings.naturals);
  warnOfDeclaredInputs(source, request, common.greedyBodies, warnings);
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
