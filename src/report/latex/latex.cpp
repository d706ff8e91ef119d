#include <fmt/core.h>

#include "report/latex/latex_math.hpp"
#include "report/latex/latex_tree.hpp"
#include "report/text/declarations_apart.hpp"
#include "report/text/formats.hpp"

namespace impcheck {
namespace {

// Only packages that every LaTeX has, so that the body can be pasted under these few macros.
constexpr std::string_view latexPreamble = R"(\documentclass{article}
\usepackage[a4paper,margin=2cm]{geometry}
\usepackage{amsmath,graphicx}
\pagestyle{empty}
\raggedright
\setlength{\parskip}{2pt}
% A space in a program, at which a line may break.
\newcommand{\gap}{\allowbreak\mskip5mu}
% \infer{rule}{premises}{conclusion} and \axiom{rule}{conclusion}
\newcommand{\overbar}[3]{{\renewcommand{\arraystretch}{1.25}%
  \begin{array}[b]{@{}c@{}}#2\hline #3\end{array}\,\raisebox{2.1ex}{\scriptsize #1}}}
\newcommand{\infer}[3]{\overbar{#1}{#2\\}{#3}}
\newcommand{\axiom}[2]{\overbar{#1}{}{#2}}
% A formula on a line of its own, scaled down if it is too wide.
\newsavebox{\piecebox}
\newcommand{\piece}[1]{\par\medskip\sbox{\piecebox}{$#1$}\centerline{\ifdim\wd\piecebox>\linewidth
  \resizebox{\linewidth}{!}{\usebox{\piecebox}}\else\usebox{\piecebox}\fi}\medskip}
% \where{name}{what it stands for} and \step{arrow}{configuration}{rules}
\newcommand{\where}[2]{\par\hangindent4em\noindent\makebox[3em][r]{$#1$}${}=#2$\par}
\newcommand{\step}[3]{\par\hangindent3em\noindent\makebox[1.5em][l]{$#1$}$#2$%
  \hskip1em\mbox{}\nobreak\hfill{\scriptsize #3}\par}
\begin{document}
)";

std::string latexDocument(const std::string& body) {
  return std::string(latexPreamble) + body + "\\end{document}\n";
}

std::string latexSequence(const SequenceView& sequence) {
  const DeclarationsApart apart(sequence.steps.front().program);
  std::string latex;
  for (const StepView& step : sequence.steps) {
    std::string text = "{" + joined(step.wholeState()) + "}";
    if (!step.program.empty()) text = fmt::format("⟨{}, {}⟩", apart.textOf(step.program), text);
    std::string rules;
    for (const std::string& rule : step.rules) rules += (rules.empty() ? "" : ", ") + rule;
    latex += fmt::format("\\step{{{}}}{{{}}}{{{}}}\n", latex.empty() ? "" : "\\to", latexMath(text),
                         rules.empty() ? "" : "[" + latexText(rules) + "]");
  }
  if (!apart.declarations().empty())
    latex.insert(0, fmt::format("\\where{{D}}{{{}}}\\medskip\n", latexMath(apart.declarations())));
  return sequence.ending.empty() ? latex : latex + "\\textit{" + latexText(sequence.ending) + "}\n";
}

std::string latexList(const std::vector<std::string>& formulas, std::string_view separator) {
  std::string latex;
  for (const std::string& formula : formulas) {
    latex.append(latex.empty() ? "" : separator).append(latexMath(formula, LatexNames::Letters));
  }
  return latex;
}

std::string latexRule(const RuleView& rule) {
  const std::string name = latexText(rule.name);
  const std::string conclusion = latexMath(rule.conclusion, LatexNames::Letters);
  std::string latex = rule.premises.empty()
                          ? fmt::format("\\axiom{{{}}}{{{}}}", name, conclusion)
                          : fmt::format("\\infer{{{}}}{{{}}}\n  {{{}}}", name,
                                        latexList(rule.premises, " \\qquad "), conclusion);
  if (!rule.conditions.empty())
    latex += "\n  \\quad\\mbox{if }" + latexList(rule.conditions, ",\\ ");
  return fmt::format("\\piece{{{}}}\n", latex);
}

}  // namespace

std::string latexOf(const ErrorReport& report) {
  std::string latex = fmt::format("\\textbf{{Error: {}.}}\n", ErrorReport::headline);
  for (const ErrorReport::Error& error : report.errors) {
    latex += "\\par " + latexText(error.text.substr(0, error.text.find('\n'))) + "\n";
  }
  return latexDocument(latex);
}

std::string latexOf(const RunReport& report) {
  std::string body;
  for (const SequenceView& sequence : report.sequences)
    body += latexSequence(sequence) + "\\par\\bigskip\n";
  for (const TreeView& tree : report.trees) body += latexTree(tree) + "\\par\\bigskip\n";
  for (const OutcomeView& outcome : report.outcomes) {
    const bool shown =
        !report.sequences.empty() || (!report.trees.empty() && (outcome.state || outcome.value));
    if (!shown) body += "The run " + latexText(inWords(outcome)) + ".\\par\n";
  }
  if (report.isSample)
    body += "These runs are a sample: \\textbf{havoc} may take any number.\\par\n";
  return latexDocument(body);
}

std::string latexOf(const std::vector<RuleSetView>& sets) {
  std::string body;
  for (const RuleSetView& set : sets) {
    body += fmt::format("\\section*{{{}}}\n", latexText(set.name));
    if (!set.letters.empty())
      body += "Letters: $" + latexList(set.letters, ",\\gap ") + "$.\\par\n";
    if (!set.finals.empty()) body += "Final: $" + latexList(set.finals, ",\\gap ") + "$.\\par\n";
    for (const RuleView& rule : set.rules) body += latexRule(rule);
  }
  return latexDocument(body);
}

}  // namespace impcheck
