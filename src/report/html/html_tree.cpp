#include <fmt/core.h>

#include <array>

#include "report/html/html_parts.hpp"
#include "report/text/markup.hpp"
#include "report/text/tree_layout.hpp"

namespace impcheck {
namespace {

std::string subscripted(std::string letter, std::size_t number) {
  constexpr std::array digits{"₀", "₁", "₂", "₃", "₄", "₅", "₆", "₇", "₈", "₉"};
  for (const char digit : std::to_string(number)) {
    letter += digits.at(static_cast<std::size_t>(digit - '0'));
  }
  return letter;
}

/// The height also keeps the markup within the depth that browsers parse.
constexpr TreeNotation pageNotation{
    .formula = [](std::string_view text) { return codeHtml(text); },
    .programName = [](std::size_t number) { return subscripted("c", number); },
    .stateName = [](std::size_t number) { return codeHtml(subscripted("σ", number)); },
    .width = 130,
    .height = 12};

class TreeDrawer {
 public:
  explicit TreeDrawer(const TreeView& tree)
      : tree_(tree), layout_(layOutTree(tree, pageNotation)) {}

  std::string draw() {
    std::string html = "<div class=\"piece\">" + inference(0) + "</div>\n";
    for (std::size_t i = 0; i < apart_.size(); ++i) {  // which grows
      html += fmt::format("<div class=\"piece\"><i>{} =</i>{}</div>\n", subscripted("D", i + 1),
                          inference(apart_[i]));
    }
    std::string legend;
    for (const auto& [name, meaning] : layout_.legend) {
      legend += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>\n", name, meaning);
    }
    return (legend.empty() ? "" : "<dl class=\"legend\">" + legend + "</dl>\n") +
           scrollHtml("derivation tree", "tree", html);
  }

 private:
  std::string inference(std::size_t node) {
    const TreeLayout::Inference& own = layout_.inferences[node];
    std::string premises;
    for (const std::size_t premise : own.premises) {
      if (layout_.inferences[premise].apart) {
        apart_.push_back(premise);
        premises += "<i>" + subscripted("D", apart_.size()) + "</i>";
      } else {
        premises += inference(premise);
      }
    }
    const std::string rule = escapedForXml(tree_[node].rule);
    return fmt::format(
        R"(<div class="inference"><div class="premises">{}</div>{}<p>⟨{}, {}⟩ ⇓ {}</p></div>)",
        premises,
        premises.empty() ? "<small>" + rule + "</small>"
                         : R"(<button type="button" aria-expanded="true">)" + rule + "</button>",
        own.program, own.from, own.to);
  }

  const TreeView& tree_;
  TreeLayout layout_;
  std::vector<std::size_t> apart_;
};

}  // namespace

std::string treeHtml(const TreeView& tree) { return TreeDrawer(tree).draw(); }

}  // namespace impcheck
