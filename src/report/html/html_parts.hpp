#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "report/text/declarations_apart.hpp"
#include "results/illustration.hpp"

/// What the pages are made of. Parameters are plain text, unless they are named `html`.
namespace impcheck {

// These are in html_page.cpp.
std::string htmlPage(std::string_view title, const std::string& leadHtml, const std::string& html);
/// The class of the colour for a pass, a failure or something undecided.
std::string_view toneOf(ExitStatus status);
std::string badgeHtml(std::string_view tone, std::string_view text);
/// Program text, with its keywords in bold.
std::string codeHtml(std::string_view text);
std::string codeHtml(const Phrase& phrase);
/// A sentence, with what it has in backquotes as program text.
std::string proseHtml(std::string_view text);
/// Labelled rows. One without a label goes on with the one before it.
std::string rowsHtml(const NamedValues& rows);
/// A part that the reader can open and close; nothing if `html` is empty.
std::string foldHtml(std::string_view title, const std::string& html, bool open = false);
/// A wide part, which scrolls by itself and can be reached by keyboard to do so.
std::string scrollHtml(std::string_view label, std::string_view kind, const std::string& html);

// These are in html_runs.cpp.
/// Each variable with its value, with those among `marked` standing out.
std::string stateHtml(const NamedValues& state, const std::vector<std::string>& marked = {});
std::string outcomeHtml(const OutcomeView& outcome, const std::vector<std::string>& marked = {});
/// Says what `D` stands for; nothing if there is no such thing.
std::string declarationsHtml(const DeclarationsApart& apart);

/// One run as a stepper shows it.
struct RunPane {
  std::string label;
  Phrase program;
  OutcomeView outcome;
  const SequenceView* sequence = nullptr;
  std::vector<OutcomeView> otherOutcomes;
  bool isSample = false;
};
/// Runs side by side, with one control that steps through all of them. Of two, the variables that
/// differ are marked, if they are `observed` or that is empty.
std::string stepperHtml(std::span<const RunPane> panes, const std::vector<std::string>& observed);

// These have a file each.
std::string treeHtml(const TreeView& tree);
std::string graphHtml(const GraphView& graph);
std::string chartsHtml(const std::vector<Chart>& charts);

}  // namespace impcheck
