#include <fmt/core.h>

#include <sstream>

#include "base/unicode.hpp"
#include "report/text/formats.hpp"
#include "report/text/markup.hpp"

namespace impcheck {
namespace {

std::string escapedForDot(std::string_view text) {
  constexpr std::size_t longest = 2000;  // Graphviz refuses strings of 16 KiB
  std::string safe;
  for (const char c : shortened(printable(text), longest)) {
    if (c == '"' || c == '\\') safe += '\\';
    safe += c == '&' ? std::string("&amp;") : std::string(1, c);
  }
  return safe;
}

std::string lookOf(const std::string& outcome) {
  if (outcome == "final") return ", peripheries=2";
  if (outcome == "stuck" || outcome == "raised") return ", color=red, xlabel=\"" + outcome + "\"";
  if (outcome == "dropped") return ", color=gray, xlabel=\"dropped\"";
  return outcome.empty() ? "" : ", style=\"rounded,dashed\"";
}

}  // namespace

std::string svgOf(const ErrorReport& report) {
  constexpr std::size_t lineHeight = 18;
  constexpr std::size_t letterWidth = 9;
  std::istringstream lines(textOf(report));
  std::string texts;
  std::size_t height = lineHeight;
  std::size_t widest = 0;
  for (std::string line; std::getline(lines, line); height += lineHeight) {
    texts += fmt::format("<text x=\"0\" y=\"{}\">{}</text>\n", height, escapedForXml(line));
    widest = std::max(widest, displayWidth(line));
  }
  return fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" "
      "font-family=\"monospace\" "
      "font-size=\"14\" xml:space=\"preserve\">\n{}</svg>\n",
      widest * letterWidth, height, texts);
}

std::string dotOf(const GraphView& graph) {
  std::string dot =
      "digraph configurations {\n"
      "  node [shape=box, style=rounded, fontname=monospace];\n"
      "  edge [fontname=monospace, fontsize=10];\n";
  for (std::size_t i = 0; i < graph.vertices.size(); ++i) {
    const GraphView::Vertex& vertex = graph.vertices[i];
    dot += fmt::format("  {} [label=\"{}{}{{{}}}\"{}];\n", i, escapedForDot(vertex.program.text()),
                       vertex.program.empty() ? "" : "\\n", escapedForDot(joined(vertex.state)),
                       lookOf(vertex.outcome));
  }
  for (const GraphView::Arrow& arrow : graph.arrows) {
    dot += fmt::format("  {} -> {} [label=\" {}\"];\n", arrow.from, arrow.to,
                       escapedForDot(arrow.rule));
  }
  return dot + "}\n";
}

}  // namespace impcheck
