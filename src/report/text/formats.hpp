#pragma once

#include <string>

#include "results/error_report.hpp"
#include "results/result.hpp"
#include "results/run_report.hpp"
#include "semantics/rule_files/rule_view.hpp"

/// The output formats, one file each. They know only the result types.
namespace impcheck {

struct TextStyle {
  bool colour = false;
  /// The columns that lines should stay within, where they can.
  std::size_t width = 100;
  /// The width of the column of names.
  std::size_t nameWidth = 0;
};

/// A text report is its results, one after the other, and then its summary.
std::string textOf(const Result& result, const TextStyle& style);
std::string summaryTextOf(const Report& report, const TextStyle& style);
/// The lines of a witness, without colour or margin, as other formats quote them.
std::string plainTextOf(const Witness& witness);
std::string textOf(const RunReport& report);

std::string jsonOf(const Report& report);
std::string jsonOf(const RunReport& report);
std::string junitOf(const Report& report);
std::string markdownOf(const Report& report);
/// Whole documents for pdflatex: the sequences and trees of a run, and the rules of rule files.
std::string latexOf(const RunReport& report);
std::string latexOf(const std::vector<RuleSetView>& sets);
/// A workflow command for each result that does not pass, and then the summary.
std::string githubOf(const Report& report);
std::string dotOf(const GraphView& graph);

std::string textOf(const ErrorReport& report);
std::string jsonOf(const ErrorReport& report);
std::string junitOf(const ErrorReport& report);
std::string markdownOf(const ErrorReport& report);
std::string latexOf(const ErrorReport& report);
std::string githubOf(const ErrorReport& report);
std::string svgOf(const ErrorReport& report);

/// `⟨program, {x = 1}⟩`, or the state alone if there is no program.
std::string configurationText(const Phrase& program, const NamedValues& state);

}  // namespace impcheck
