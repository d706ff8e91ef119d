#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "report/html/html_parts.hpp"
#include "report/text/markup.hpp"

namespace impcheck {
namespace {

bool amongNames(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

std::vector<std::string> differingNames(const OutcomeView& a, const OutcomeView& b,
                                        const std::vector<std::string>& observed) {
  if (!a.state || !b.state) return {};
  std::set<std::pair<std::string, std::string>> unmatched(a.state->begin(), a.state->end());
  for (const auto& entry : *b.state) {
    if (unmatched.erase(entry) == 0) unmatched.insert(entry);
  }
  std::vector<std::string> names;
  for (const auto& entry : unmatched) {
    if (observed.empty() || amongNames(observed, entry.first)) names.push_back(entry.first);
  }
  return names;
}

/// A row for each configuration, and a column for each variable.
std::string traceHtml(const RunPane& pane, const std::vector<std::string>& observed) {
  constexpr std::size_t mostItemsInCell = 6;
  const SequenceView& sequence = *pane.sequence;
  const DeclarationsApart apart(sequence.steps.front().program);
  std::set<std::string> names;
  for (const StepView& step : sequence.steps) {
    for (const auto& entry : step.state) names.insert(entry.first);
  }
  // A column for each stream that the run uses at all. Its head cannot be the name of a variable.
  std::vector<std::pair<std::string_view, Items StreamsView::*>> streams{
      {"(in)", &StreamsView::input}, {"(out)", &StreamsView::output}};
  std::erase_if(streams, [&](const auto& stream) {
    return std::ranges::all_of(sequence.steps, [&](const StepView& step) {
      return (step.streams.*stream.second).empty();
    });
  });
  std::string html = fmt::format(
      R"(<table><thead><tr><th scope="col">step</th><th scope="col">{}still to run</th>)",
      pane.label.empty() ? "" : "<b>" + escapedForXml(pane.label) + "</b>: ");
  for (const std::string& name : names) {
    html += fmt::format(R"(<th scope="col" class="value"{}>{}</th>)",
                        observed.empty() || amongNames(observed, name) ? " data-compared" : "",
                        escapedForXml(name));
  }
  for (const auto& stream : streams)
    html += fmt::format(R"(<th scope="col" class="value" data-compared>{}</th>)", stream.first);
  html += "</tr></thead>\n<tbody>";
  for (std::size_t i = 0; i < sequence.steps.size(); ++i) {
    const StepView& step = sequence.steps[i];
    std::string rules;
    for (const std::string& rule : step.rules) rules += (rules.empty() ? "" : ", ") + rule;
    html += fmt::format(R"(<tr><th scope="row">{}</th><td>{} <small>{}</small></td>)", i,
                        step.program.empty()           ? "<i>done</i>"
                        : apart.declarations().empty() ? codeHtml(step.program)
                                                       : codeHtml(apart.textOf(step.program)),
                        rules.empty() ? "" : "by " + escapedForXml(rules));
    const std::map<std::string, std::string> values(step.state.begin(), step.state.end());
    for (const std::string& name : names) {
      const auto value = values.find(name);
      html += fmt::format(R"(<td class="value">{}</td>)",
                          value == values.end() ? "unset" : escapedForXml(value->second));
    }
    for (const auto& stream : streams) {
      html += fmt::format(R"(<td class="value">{}</td>)",
                          escapedForXml(listed(step.streams.*stream.second, mostItemsInCell)));
    }
    html += "</tr>\n";
  }
  html += "</tbody></table>";
  if (!sequence.ending.empty()) {
    html += fmt::format(R"(<p class="remark">{}</p>)", escapedForXml(sequence.ending));
  }
  html = scrollHtml(pane.label.empty() ? "steps" : "steps of " + pane.label, "trace", html);
  return apart.declarations().empty() ? html : "<div>" + html + declarationsHtml(apart) + "</div>";
}

std::string paneHeadHtml(const RunPane& pane, const std::vector<std::string>& marked) {
  constexpr std::size_t mostOthers = 8;
  std::string html =
      fmt::format(R"(<div class="pane"><p class="label">{}</p>)", escapedForXml(pane.label));
  if (!pane.program.empty()) html += "<p class=\"program\">" + codeHtml(pane.program) + "</p>";
  html += outcomeHtml(pane.outcome, marked);
  std::string others;
  for (std::size_t i = 0; i < std::min(pane.otherOutcomes.size(), mostOthers); ++i) {
    others += outcomeHtml(pane.otherOutcomes[i]);
  }
  if (pane.otherOutcomes.size() > mostOthers) others += "<p>…</p>";
  return html +
         foldHtml(fmt::format("One of {}{} outcomes", pane.isSample ? "a sample of " : "",
                              pane.otherOutcomes.size()),
                  others) +
         "</div>\n";
}

}  // namespace

std::string declarationsHtml(const DeclarationsApart& apart) {
  if (apart.declarations().empty()) return "";
  return "<p class=\"remark\"><code>D</code> is " + codeHtml(apart.declarations()) + "</p>\n";
}

std::string stateHtml(const NamedValues& state, const std::vector<std::string>& marked) {
  std::string html;
  for (const auto& [name, value] : state) {
    html += fmt::format(R"( <{0} class="chip">{1} = {2}</{0}>)",
                        amongNames(marked, name) ? "mark" : "span", escapedForXml(name),
                        escapedForXml(value));
  }
  return html;
}

std::string outcomeHtml(const OutcomeView& outcome, const std::vector<std::string>& marked) {
  constexpr std::size_t mostItemsOnPage = 100;
  std::string html;
  if (outcome.value) {
    html =
        fmt::format(R"(has the value <span class="chip">{}</span>)", escapedForXml(*outcome.value));
  } else if (outcome.state) {
    html = outcome.name.empty() ? "ends" : badgeHtml("bad", "raises " + outcome.name);
    html += (outcome.state->empty() ? "" : " with") + stateHtml(*outcome.state, marked);
  } else {
    const std::string words = endingInWords(outcome);
    const std::size_t colon = std::min(words.find(':'), words.size());
    html = badgeHtml(outcome.outcome == "out-of-fuel" ? "open" : "bad", words.substr(0, colon)) +
           proseHtml(words.substr(std::min(colon + 1, words.size())));
  }
  html = "<p class=\"outcome\">" + html + "</p>";
  for (const std::string& clause : streamsInWords(outcome, mostItemsOnPage))
    html += "<p class=\"outcome\">" + escapedForXml(clause) + "</p>";
  if (outcome.choices.empty()) return html;
  return html + "<p class=\"outcome\">" + proseHtml("`havoc` takes " + listed(outcome.choices)) +
         "</p>";
}

std::string stepperHtml(std::span<const RunPane> panes, const std::vector<std::string>& observed) {
  const std::vector<std::string> marked =
      panes.size() == 2 ? differingNames(panes[0].outcome, panes[1].outcome, observed)
                        : std::vector<std::string>();
  std::string heads;
  std::string traces;
  std::size_t steps = 0;
  for (const RunPane& pane : panes) {
    if (!pane.label.empty()) heads += paneHeadHtml(pane, marked);
    traces += pane.sequence == nullptr ? "<div></div>" : traceHtml(pane, observed);
    if (pane.sequence != nullptr) steps = std::max(steps, pane.sequence->steps.size());
  }
  std::string html = "<div class=\"stepper\">\n";
  if (!heads.empty()) html += "<div class=\"panes\">" + heads + "</div>\n";
  if (steps > 1) {
    html += fmt::format(R"(<div class="controls" hidden>
<button type="button" data-by="-1" aria-label="Previous step">←</button>
<button type="button" data-by="1" aria-label="Next step">→</button>
<input type="range" min="0" max="{}" value="0" aria-label="Step" autocomplete="off">
<output></output>
</div>
)",
                        steps - 1);
  }
  if (steps > 0) html += "<div class=\"panes\">" + traces + "</div>\n";
  return html + "</div>\n";
}

}  // namespace impcheck
