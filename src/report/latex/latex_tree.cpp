#include "report/latex/latex_tree.hpp"

#include <fmt/core.h>

#include "report/latex/latex_math.hpp"
#include "report/text/tree_layout.hpp"

namespace impcheck {
namespace {

/// A line of the page has about 100 characters, and a piece that is a little wider is scaled.
constexpr TreeNotation latexNotation{
    .formula = [](std::string_view text) { return latexMath(text); },
    .programName = programNameMark,
    .stateName = [](std::size_t number) { return fmt::format("\\sigma_{{{}}}", number); },
    .width = 120,
    .height = 14,
    .space = "\\ "};

class TreeSetter {
 public:
  explicit TreeSetter(const TreeView& tree)
      : tree_(tree), layout_(layOutTree(tree, latexNotation)) {}

  std::string run() {
    std::string latex = fmt::format("\\piece{{{}}}\n", piece(0, 0));
    for (std::size_t i = 0; i < apart_.size(); ++i) {  // which grows
      latex += fmt::format("\\piece{{{} = {}}}\n", nameOfPiece(i), piece(apart_[i], 0));
    }
    if (!layout_.legend.empty()) latex += "\\noindent where\\par\\nobreak\n";
    for (const auto& [name, meaning] : layout_.legend) {
      latex += fmt::format("\\where{{{}}}{{{}}}\n", name, meaning);
    }
    return latex;
  }

 private:
  static std::string nameOfPiece(std::size_t place) {
    return fmt::format("\\mathcal{{D}}_{{{}}}", place + 1);
  }

  std::string piece(std::size_t node, std::size_t depth) {
    const TreeLayout::Inference& own = layout_.inferences[node];
    if (own.apart && depth > 0) {
      apart_.push_back(node);
      return nameOfPiece(apart_.size() - 1);
    }
    const std::string rule = latexText(tree_[node].rule);
    const std::string judgement =
        fmt::format("\\langle {},\\ {}\\rangle \\Downarrow {}", own.program, own.from, own.to);
    if (own.premises.empty()) return fmt::format("\\axiom{{{}}}{{{}}}", rule, judgement);
    const std::string newLine = "\n" + std::string(2 * depth + 2, ' ');
    std::string premises;
    for (const std::size_t premise : own.premises) {
      premises += (premises.empty() ? "" : " \\quad") + newLine + piece(premise, depth + 1);
    }
    return fmt::format("\\infer{{{}}}{{{}}}{}{{{}}}", rule, premises, newLine, judgement);
  }

  const TreeView& tree_;
  TreeLayout layout_;
  std::vector<std::size_t> apart_;
};

}  // namespace

std::string latexTree(const TreeView& tree) { return TreeSetter(tree).run(); }

}  // namespace impcheck
