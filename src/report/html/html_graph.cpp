// Draws a configuration graph as SVG, in rows by the distance from the start. It does without
// Graphviz, so that a page can be made wherever the command runs.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/unicode.hpp"
#include "report/html/html_parts.hpp"
#include "report/text/formats.hpp"
#include "report/text/markup.hpp"

namespace impcheck {
namespace {

constexpr std::size_t mostVerticesDrawn = 300;
// In pixels, for the font that page.css gives to a graph.
constexpr double glyphWidth = 7.9;
constexpr double lineHeight = 18;
constexpr double boxPadding = 9;
constexpr double gapInRow = 28;
constexpr double gapBetweenRows = 56;
constexpr double roomForLanes = 115;

/// Breaks text at spaces into a few short lines, and drops what they cannot hold.
std::vector<std::string> boxLines(std::string_view text) {
  constexpr std::size_t width = 40;
  constexpr std::size_t mostLines = 3;
  std::vector<std::string> lines;
  while (!text.empty() && lines.size() < mostLines) {
    const bool last = lines.size() + 1 == mostLines || characterCount(text) <= width;
    const std::size_t space = text.rfind(' ', width);
    const std::size_t end = last ? text.size() : space != text.npos ? space : text.find(' ');
    lines.push_back(shortened(text.substr(0, end), width));
    text.remove_prefix(end >= text.size() ? text.size() : end + 1);
  }
  return lines;
}

DeclarationsApart declarationsOf(const GraphView& graph) {
  return DeclarationsApart(graph.vertices.empty() ? Phrase() : graph.vertices.front().program);
}

class GraphDrawer {
 public:
  explicit GraphDrawer(const GraphView& graph)
      : graph_(graph), boxes_(std::min(graph.vertices.size(), mostVerticesDrawn)) {
    for (const GraphView::Arrow& arrow : graph.arrows) {
      if (std::max(arrow.from, arrow.to) < boxes_.size()) arrows_.push_back(arrow);
    }
    place(rows());
  }

  std::string draw() const {
    std::string svg;
    std::size_t turn = 0;
    for (const GraphView::Arrow& arrow : arrows_) svg += arrowSvg(arrow, turn);
    for (std::size_t i = 0; i < boxes_.size(); ++i) svg += boxSvg(i);
    return fmt::format(
        R"(<svg role="img" aria-label="{} configurations" width="{:.0f}" height="{:.0f}">{}</svg>)",
        boxes_.size(), width_ + 2 * roomForLanes, height_, svg);
  }

 private:
  struct Box {
    std::vector<std::string> program;
    std::vector<std::string> state;
    std::size_t row = 0;
    double centre = 0;
    double top = 0;
    double width = 0;
    double height = 0;
  };

  /// Vertices are numbered breadth first, so the lowest source of each is a row above it.
  std::vector<std::vector<std::size_t>> rows() {
    std::vector<std::size_t> parents(boxes_.size(), SIZE_MAX);
    for (const GraphView::Arrow& arrow : arrows_) {
      parents[arrow.to] = std::min(parents[arrow.to], arrow.from);
    }
    const DeclarationsApart apart = declarationsOf(graph_);
    std::vector<std::vector<std::size_t>> all;
    for (std::size_t i = 0; i < boxes_.size(); ++i) {
      Box& box = boxes_[i];
      box.row = parents[i] < i ? boxes_[parents[i]].row + 1 : 0;
      box.program = boxLines(apart.textOf(graph_.vertices[i].program));
      box.state = boxLines("{" + joined(graph_.vertices[i].state) + "}");
      for (const auto* lines : {&box.program, &box.state}) {
        for (const std::string& line : *lines) {
          box.width = std::max(box.width, glyphWidth * static_cast<double>(displayWidth(line)));
          box.height += lineHeight;
        }
      }
      box.width += 2 * boxPadding;
      box.height += boxPadding;
      all.resize(std::max(all.size(), box.row + 1));
      all[box.row].push_back(i);
    }
    return all;
  }

  void place(const std::vector<std::vector<std::size_t>>& rows) {
    std::vector<double> widths;
    for (const auto& row : rows) {
      widths.push_back(-gapInRow);
      for (const std::size_t vertex : row) widths.back() += boxes_[vertex].width + gapInRow;
      width_ = std::max(width_, widths.back());
    }
    double top = gapBetweenRows / 2;
    for (std::size_t i = 0; i < rows.size(); ++i) {
      double left = roomForLanes + (width_ - widths[i]) / 2;
      for (const std::size_t vertex : rows[i]) {
        Box& box = boxes_[vertex];
        box.centre = left + box.width / 2;
        box.top = top;
        left += box.width + gapInRow;
        height_ = std::max(height_, top + box.height + gapBetweenRows);
      }
      bottoms_.push_back(height_ - gapBetweenRows);
      top = height_;
    }
  }

  std::string boxSvg(std::size_t index) const {
    const Box& box = boxes_[index];
    const GraphView::Vertex& vertex = graph_.vertices[index];
    std::string svg =
        fmt::format(R"(<g class="vertex {}"><title>{}</title>)"
                    R"(<rect x="{:.0f}" y="{:.0f}" width="{:.0f}" height="{:.0f}" rx="7"/>)",
                    escapedForXml(vertex.outcome),
                    escapedForXml(configurationText(vertex.program, vertex.state)),
                    box.centre - box.width / 2, box.top, box.width, box.height);
    double baseline = box.top;
    const auto add = [&](std::string_view kind, const std::string& line) {
      baseline += lineHeight;
      svg += fmt::format(R"(<text class="{}" x="{:.0f}" y="{:.0f}">{}</text>)", kind, box.centre,
                         baseline, escapedForXml(line));
    };
    for (const std::string& line : box.program) add("program", line);
    for (const std::string& line : box.state) add("state", line);
    baseline += boxPadding / 2;
    if (!vertex.outcome.empty()) add("ending", vertex.outcome);
    return svg + "</g>\n";
  }

  /// An arrow to the next row is straight. Any other keeps to the gaps between the rows and to a
  /// lane at the side, so that it never passes behind a box. `turn` counts those.
  std::string arrowSvg(const GraphView::Arrow& arrow, std::size_t& turn) const {
    const Box& from = boxes_[arrow.from];
    const Box& to = boxes_[arrow.to];
    const bool down = to.row == from.row + 1;
    const double side = from.centre + to.centre < 2 * roomForLanes + width_ - 1 ? -1 : 1;
    const double lean = down ? (to.centre - from.centre) / 4 : side * width_;
    const auto edgeOf = [&](const Box& box, double offset) {
      const double reach = box.width / 2 - boxPadding;
      return box.centre + std::clamp(offset, -reach, reach);
    };
    const double x0 = edgeOf(from, lean);
    const double x1 = edgeOf(to, down ? -lean : lean);
    const double y0 = from.top + from.height;
    double labelX = (x0 + x1) / 2;
    double labelY = (y0 + to.top) / 2 + 3;
    double degrees = std::atan2(to.top - y0, x1 - x0) * 180 / std::numbers::pi;
    std::string path = fmt::format("L{:.0f} {:.0f}", x1, to.top);
    if (!down) {
      const auto lane = static_cast<double>(turn++ % 4);
      const double below = bottoms_[from.row] + 6 + 3 * lane;
      const double above = to.top - 13 - 3 * lane;
      labelX = roomForLanes + width_ / 2 + side * (width_ / 2 + 30 + 16 * lane);
      labelY = (below + above) / 2;
      degrees = 90;
      path = fmt::format("V{:.0f}H{:.0f}V{:.0f}H{:.0f}V{:.0f}", below, labelX, above, x1, to.top);
    }
    return fmt::format(
        R"~(<g class="arrow{}"><path d="M{:.0f} {:.0f}{}"/><polygon points="0,0 -9,-4 -9,4" )~"
        R"~(transform="translate({:.0f} {:.0f}) rotate({:.0f})"/>)~"
        R"~(<text x="{:.0f}" y="{:.0f}">{}</text></g>)~"
        "\n",
        down ? "" : " back", x0, y0, path, x1, to.top, degrees, labelX, labelY,
        escapedForXml(arrow.rule));
  }

  const GraphView& graph_;
  std::vector<Box> boxes_;
  std::vector<GraphView::Arrow> arrows_;
  std::vector<double> bottoms_;  ///< of the rows
  double width_ = 0;
  double height_ = 0;
};

}  // namespace

std::string graphHtml(const GraphView& graph) {
  std::string html = declarationsHtml(declarationsOf(graph)) +
                     scrollHtml("configuration graph", "graph", GraphDrawer(graph).draw());
  if (graph.vertices.size() <= mostVerticesDrawn) return html;
  return html + fmt::format("<p class=\"remark\">Only the first {} configurations are drawn.</p>\n",
                            mostVerticesDrawn);
}

}  // namespace impcheck
