// The page of `run`.

#include <fmt/core.h>

#include <algorithm>

#include "report/html/html.hpp"
#include "report/html/html_parts.hpp"
#include "report/text/markup.hpp"

namespace impcheck {
namespace {

std::string approximantsHtml(const ApproximantsView& view) {
  const std::string loop = "<p class=\"statement\">" + codeHtml(view.loop) + "</p>\n";
  if (!view.result) {
    return loop + fmt::format("<p>from{}: {}</p>\n", stateHtml(view.heads.front().wholeState()),
                              proseHtml(view.remark));
  }
  const Phrase& abruptly = view.result->program;
  const std::string result =
      (abruptly.empty() ? "" : " " + codeHtml(abruptly)) + stateHtml(view.result->wholeState());
  std::string html =
      loop + "<p class=\"given\"><span>Γ<sup>0</sup>(⊥)</span> is defined nowhere</p>\n";
  for (std::size_t n = 1; n <= view.heads.size(); ++n) {
    html += fmt::format("<p class=\"given\"><span>Γ<sup>{}</sup>(⊥)</span> adds{} ↦{}</p>\n", n,
                        stateHtml(view.heads[view.heads.size() - n].wholeState()), result);
  }
  return html;
}

std::vector<Chart> chartsOfRun(const RunReport& report) {
  Tally inSteps;
  Tally inTrees;
  for (const SequenceView& sequence : report.sequences) {
    for (const StepView& step : sequence.steps) {
      for (const std::string& rule : step.rules) ++inSteps[rule];
    }
  }
  for (const TreeView& tree : report.trees) {
    for (const JudgementView& node : tree) ++inTrees[node.rule];
  }
  return {chartOf("In the steps shown", inSteps), chartOf("In the trees shown", inTrees)};
}

std::string numberedTitle(std::string_view title, std::size_t place, std::size_t count) {
  return count == 1 ? std::string(title) : fmt::format("{}, {} of {}", title, place + 1, count);
}

}  // namespace

std::string htmlOf(const RunReport& report, const std::string& program, const NamedValues& state) {
  constexpr std::size_t mostOutcomes = 100;
  std::string head = "<p class=\"statement\">" + codeHtml(program) + "</p>\n";
  if (!state.empty()) head += "<p class=\"given\"><span>from</span>" + stateHtml(state) + "</p>\n";
  for (std::size_t i = 0; i < std::min(report.outcomes.size(), mostOutcomes); ++i) {
    head += outcomeHtml(report.outcomes[i]);
  }
  if (report.outcomes.size() > mostOutcomes) head += "<p>…</p>";
  if (report.isSample) {
    head += "<p class=\"remark\">" +
            proseHtml("This is a sample: `havoc` may take any number, and only some were tried.") +
            "</p>\n";
  }
  for (const std::string& note : report.notes) {
    head += "<p class=\"remark\">" + proseHtml(note) + "</p>\n";
  }
  std::string html =
      fmt::format("<section class=\"card {}\">{}</section>\n", toneOf(report.status()), head);
  const auto add = [&](const std::string& title, const std::string& body, bool open) {
    if (body.empty()) return;
    html += fmt::format("<details class=\"card\"{}><summary><h2>{}</h2></summary>\n{}</details>\n",
                        open ? " open" : "", title, body);
  };
  for (std::size_t i = 0; i < report.sequences.size(); ++i) {
    const RunPane pane{.sequence = &report.sequences[i]};
    add(numberedTitle("Small steps", i, report.sequences.size()), stepperHtml({&pane, 1}, {}),
        i == 0);
  }
  for (std::size_t i = 0; i < report.trees.size(); ++i) {
    add(numberedTitle("Derivation tree", i, report.trees.size()), treeHtml(report.trees[i]),
        i == 0);
  }
  if (report.graph) add("Configuration graph", graphHtml(*report.graph), true);
  std::string loops;
  for (const ApproximantsView& view : report.approximants) loops += approximantsHtml(view);
  add("Approximants", loops, true);
  add("Rules fired", chartsHtml(chartsOfRun(report)), true);
  const std::size_t count = report.outcomes.size();
  return htmlPage("A run",
                  fmt::format("<strong class=\"{}\">{}</strong>", toneOf(report.status()),
                              report.isSample ? "a sample of its outcomes"
                              : count == 1    ? escapedForXml(report.outcomes.front().outcome)
                                              : withCommas(count) + " outcomes"),
                  html);
}

}  // namespace impcheck
