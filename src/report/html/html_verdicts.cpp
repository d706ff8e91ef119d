// The page of `check`, `equiv` and `props`.

#include <fmt/core.h>

#include <algorithm>

#include "report/html/html.hpp"
#include "report/html/html_parts.hpp"
#include "report/text/formats.hpp"
#include "report/text/markup.hpp"
#include "results/witness_words.hpp"

namespace impcheck {
namespace {

std::string verdictBadge(const Result& result) {
  const ExitStatus status = result.status();
  const std::string_view sign = status == ExitStatus::Success   ? "✓"
                                : status == ExitStatus::Unknown ? "?"
                                                                : "✗";
  return badgeHtml(toneOf(status), fmt::format("{} {}", sign, nameOf(result.verdict)));
}

/// The headline, which starts with the verdict, without that.
std::string groundsHtml(const Result& result) {
  return proseHtml(result.headline().substr(nameOf(result.verdict).size() + 1));
}

/// Without this, a refutation in green or a pass in red would puzzle.
std::string expectationHtml(const Result& result) {
  const bool failed = result.status() == ExitStatus::Failure;
  if (result.verdict == Verdict::Unknown || failed == (result.verdict == Verdict::Refuted))
    return "";
  return failed ? " <small>expected " + escapedForXml(result.expect) + "</small>"
                : " <small>as expected</small>";
}

std::string witnessHtml(const Witness& witness, const Illustration& illustration) {
  std::string html;
  if (!witness.bindings.empty()) {
    html += "<p class=\"given\"><span>with</span>";
    for (const auto& [name, term] : witness.bindings) {
      html += " <span class=\"chip\">" + codeHtml(bindingText(name, term)) + "</span>";
    }
    html += "</p>\n";
  }
  html += fmt::format(
      "<p class=\"given\"><span>from</span> {}</p>\n",
      witness.state.empty() ? initialStateText(witness) : stateHtml(textsOf(witness.state)));

  if (!witness.input.empty()) {
    html += fmt::format("<p class=\"given\"><span>input</span> {}</p>\n",
                        listed(textsOf(witness.input), SIZE_MAX));
  }
  std::vector<RunPane> panes;
  for (const Side& side : witness.sides) {
    panes.push_back(
        {side.label, side.program, side.outcome, nullptr, side.outcomes, side.isSample});
  }
  if (witness.otherRun) panes.push_back({"another", panes.at(0).program, *witness.otherRun});
  std::string figures;
  for (std::size_t i = 0; i < std::min(panes.size(), illustration.runs.size()); ++i) {
    const RunReport& run = illustration.runs[i];
    if (!run.sequences.empty()) panes[i].sequence = &run.sequences.front();
    const std::string whose = panes.size() == 1 ? "" : ": " + panes[i].label;
    if (!run.trees.empty()) figures += foldHtml("Derivation tree" + whose, treeHtml(run.trees[0]));
    if (run.graph && i < witness.sides.size()) {
      figures +=
          foldHtml("Configuration graph" + (witness.otherRun ? "" : whose), graphHtml(*run.graph));
    }
  }
  if (panes.empty() && !illustration.runs.empty() && illustration.runs.front().graph) {
    figures = foldHtml("Configuration graph", graphHtml(*illustration.runs.front().graph), true);
  }
  if (!witness.difference.empty()) {
    html += fmt::format("<p class=\"given\"><span>so</span> <strong>{}</strong></p>\n",
                        proseHtml(witness.difference));
  }
  NamedValues replay;
  for (const std::string& command : witness.replay) replay.emplace_back("$", command);
  return html + stepperHtml(panes, illustration.observed) + rowsHtml(witness.details) + figures +
         foldHtml("Replay in a terminal", rowsHtml(replay));
}

std::vector<Chart> chartsOfResult(const Result& result, const Illustration& illustration) {
  const CaseCounts& cases = result.cases;
  std::vector<Chart> charts{
      {"Cases",
       {{"ended after a loop", cases.looping},
        {"otherwise decided", cases.decided - std::min(cases.decided, cases.looping)},
        {"undecided", cases.run - cases.decided}}}};
  charts.insert(charts.end(), illustration.charts.begin(), illustration.charts.end());
  charts.push_back({"Rules fired", result.rulesFired});
  return charts;
}

std::string resultCard(const Result& result, const Illustration& illustration, std::size_t place,
                       bool alone) {
  const auto& shown = result.witness ? result.witness : result.suspect;
  // A claim's statement is a formula, and a property's a sentence.
  const bool formula = !result.file.empty() || result.name == "equiv" || result.name == "claim";
  std::string html =
      fmt::format("<p class=\"statement\">{}</p>\n",
                  formula ? codeHtml(result.statement) : proseHtml(result.statement));
  if (!result.given.empty()) html += "<p>" + codeHtml("given " + result.given) + "</p>\n";
  if (!result.reason.empty()) html += "<p>" + proseHtml(result.reason) + "</p>\n";
  if (shown) html += witnessHtml(*shown, illustration);
  NamedValues rows = result.proof;
  rows.insert(rows.end(), result.notes.begin(), result.notes.end());
  for (const std::string& warning : result.warnings) rows.emplace_back("warning", warning);
  html += rowsHtml(rows);
  html += foldHtml("What was tested", chartsHtml(chartsOfResult(result, illustration)),
                   result.verdict == Verdict::Tested);
  const bool open = alone || shown || result.status() != ExitStatus::Success;
  return fmt::format(
      "<details class=\"card {}\" id=\"result-{}\"{}><summary><h2>{}</h2> {} <span>{}</span> "
      "<small>{}</small></summary>\n{}</details>\n",
      toneOf(result.status()), place + 1, open ? " open" : "", escapedForXml(result.name),
      verdictBadge(result), groundsHtml(result),
      result.file.empty() ? "" : escapedForXml(fmt::format("{}:{}", result.file, result.line)),
      html);
}

std::string titleOfReport(const Report& report) {
  std::vector<std::string> files;
  for (const Result& result : report.results) {
    const std::string name = result.file.substr(result.file.rfind('/') + 1);
    if (files.empty() || files.back() != name) files.push_back(name);
  }
  if (files.size() != 1) return "Claims";
  if (!files.front().empty()) return files.front();
  if (report.results.front().name == "claim") return "Does it hold?";
  return report.results.front().name == "equiv" ? "Are they equivalent?"
                                                : "Properties of the semantics";
}

}  // namespace

std::string htmlOf(const ErrorReport& report) {
  NamedValues rows;
  for (const ErrorReport::Error& error : report.errors) {
    // The message may wrap, but the excerpt and its caret may not.
    const std::size_t end = std::min(error.text.find('\n'), error.text.size());
    rows.emplace_back("error", error.text.substr(0, end));
    rows.emplace_back("", error.text.substr(std::min(end + 1, error.text.size())));
  }
  return htmlPage("Input error",
                  fmt::format("<strong class=\"bad\">{}</strong>", ErrorReport::headline),
                  "<section class=\"card bad\">" + rowsHtml(rows) + "</section>\n");
}

std::string htmlOf(const Report& report, const Illustrator& illustrate) {
  // What needs attention comes first.
  std::vector<std::size_t> order;
  for (const ExitStatus status : {ExitStatus::Failure, ExitStatus::Unknown, ExitStatus::Success}) {
    for (std::size_t i = 0; i < report.results.size(); ++i) {
      if (report.results[i].status() == status) order.push_back(i);
    }
  }
  std::string list;
  std::string cards;
  for (const std::size_t i : order) {
    const Result& result = report.results[i];
    list += fmt::format("<li><a href=\"#result-{}\">{} <span>{}{}</span></a></li>\n", i + 1,
                        verdictBadge(result), escapedForXml(result.name), expectationHtml(result));
    cards +=
        resultCard(result, illustrate ? illustrate(result) : Illustration(), i, order.size() == 1);
  }
  if (order.size() > 1) {
    cards.insert(0,
                 "<nav aria-label=\"Verdicts\"><ul class=\"verdicts\">\n" + list + "</ul></nav>\n");
  }
  const bool alone = order.size() == 1 && !report.interrupted;
  return htmlPage(
      titleOfReport(report),
      fmt::format("<strong class=\"{}\">{}</strong> <small>seed {}</small>",
                  toneOf(report.status()),
                  proseHtml(alone ? report.results[0].headline() : report.summary()), report.seed),
      cards);
}

}  // namespace impcheck
