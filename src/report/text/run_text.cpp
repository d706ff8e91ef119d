#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/unicode.hpp"
#include "report/text/formats.hpp"
#include "results/output_layout.hpp"

namespace impcheck {
namespace {

std::string stateText(const NamedValues& state) { return "{" + joined(state) + "}"; }

std::string sequenceText(const SequenceView& sequence) {
  constexpr std::size_t widestAligned = 72;
  std::vector<std::string> lines;
  std::size_t width = 0;
  for (const StepView& step : sequence.steps) {
    lines.push_back(configurationText(step.program, step.wholeState()));
    width = std::max(width, std::min(displayWidth(lines.back()), widestAligned));
  }
  const std::size_t digits = std::to_string(lines.size() - 1).size();
  std::string text;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    text += fmt::format("{:>{}} {} {}", i, digits, i == 0 ? " " : "→", lines[i]);
    const std::vector<std::string>& rules = sequence.steps[i].rules;
    for (std::size_t k = 0; k < rules.size(); ++k) {
      text += k > 0 ? ", "
                    : std::string(width + 2 - std::min(width, displayWidth(lines[i])), ' ') + "[";
      text += rules[k];
    }
    text += rules.empty() ? "\n" : "]\n";
  }
  if (!sequence.ending.empty()) text += fmt::format("{:{}}   {}\n", "", digits, sequence.ending);
  return text;
}

std::string treeText(const TreeView& tree) {
  // Read backwards, a judgement has a later sibling if one was seen since the last shallower line.
  std::vector<bool> hasLaterSibling(tree.size());
  std::vector<bool> seen;
  for (std::size_t i = tree.size(); i-- > 0;) {
    seen.resize(tree[i].depth + 1);
    hasLaterSibling[i] = seen.back();
    seen.back() = true;
  }
  std::string text;
  std::vector<bool> open;
  for (std::size_t i = 0; i < tree.size(); ++i) {
    const JudgementView& node = tree[i];
    open.resize(node.depth);
    for (std::size_t level = 1; level < node.depth; ++level) text += open[level] ? "│ " : "  ";
    if (node.depth > 0) text += hasLaterSibling[i] ? "├ " : "└ ";
    open.push_back(hasLaterSibling[i]);
    text += fmt::format("[{}] {} ⇓ {}\n", node.rule,
                        configurationText(node.program, node.stateBefore()),
                        node.result.value ? *node.result.value
                                          : configurationText(node.abruptly, node.stateAfter()));
  }
  return text;
}

std::string approximantsText(const ApproximantsView& view) {
  std::string text = fmt::format("{}\n", view.loop.text());
  if (!view.result)
    return text +
           fmt::format("  from {}: {}\n", stateText(view.heads.front().wholeState()), view.remark);
  text += "  Γ^0(⊥) is defined nowhere\n";
  for (std::size_t n = 1; n <= view.heads.size(); ++n) {
    text += fmt::format("  Γ^{}(⊥) {} {} ↦ {}\n", n, n == 1 ? "has " : "adds",
                        stateText(view.heads[view.heads.size() - n].wholeState()),
                        configurationText(view.result->program, view.result->wholeState()));
  }
  return text + fmt::format("  so the fixed point is reached on this run's state at n = {}\n",
                            view.heads.size());
}

std::string outcomeText(const OutcomeView& outcome) {
  constexpr std::size_t mostItems = 1000;
  std::string text = outcome.outcome + (outcome.name.empty() ? "" : " " + outcome.name);
  const std::string rest = outcome.value   ? *outcome.value
                           : outcome.state ? joined(*outcome.state)
                                           : outcome.reason;
  if (!rest.empty()) text += ": " + rest;
  for (const std::string& clause : streamsInWords(outcome, mostItems)) text += "; " + clause;
  return text;
}

}  // namespace

std::string configurationText(const Phrase& program, const NamedValues& state) {
  return program.empty() ? stateText(state)
                         : fmt::format("⟨{}, {}⟩", program.text(), stateText(state));
}

std::string textOf(const RunReport& report) {
  std::string text;
  for (const SequenceView& sequence : report.sequences) text += sequenceText(sequence) + "\n";
  for (const TreeView& tree : report.trees) text += treeText(tree) + "\n";
  for (const ApproximantsView& view : report.approximants) text += approximantsText(view) + "\n";
  text = printableLines(text);
  // The output of a single run stands on its own, as it does when it is shown as it comes.
  const bool isAlone = report.outcomes.size() == 1 && !report.isSample;
  for (OutcomeView outcome : report.outcomes) {
    if (isAlone) {
      OutputLayout layout(report.breaksItsLines);
      for (const std::string& item : std::exchange(outcome.output, {}))
        text += report.wasWatched ? "" : layout.add(item);
      text += layout.finish();
    }
    text += printable(outcomeText(outcome)) + "\n";
  }
  return report.isSample
             ? text + "… a sample: `havoc` may take any number, and only some were tried\n"
             : text;
}

}  // namespace impcheck
