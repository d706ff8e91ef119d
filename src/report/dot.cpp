#include <fmt/core.h>

#include "report/formats.hpp"
#include "text/unicode.hpp"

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

std::string_view lookOf(const std::string& outcome) {
  if (outcome == "final") return ", peripheries=2";
  if (outcome == "stuck") return ", color=red, xlabel=\"stuck\"";
  return outcome.empty() ? "" : ", style=\"rounded,dashed\"";
}

}  // namespace

std::string dotOf(const GraphView& graph) {
  std::string dot =
      "digraph configurations {\n"
      "  node [shape=box, style=rounded, fontname=monospace];\n"
      "  edge [fontname=monospace, fontsize=10];\n";
  for (std::size_t i = 0; i < graph.vertices.size(); ++i) {
    const GraphView::Vertex& vertex = graph.vertices[i];
    dot += fmt::format("  {} [label=\"{}{}{{{}}}\"{}];\n", i, escapedForDot(vertex.program),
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
