#include "report/latex_tree.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "report/latex_math.hpp"
#include "text/unicode.hpp"

namespace impcheck {
namespace {

// In characters. A line of the page has about 100, and a piece that is a little wider is scaled.
constexpr std::size_t widestProgramInTree = 30;
constexpr std::size_t widestStateInTree = 12;
constexpr std::size_t widestPiece = 120;
constexpr std::size_t tallestPiece = 14;
constexpr std::size_t widthOfAName = 3;

/// A formula, with a guess at its width.
struct Typeset {
  std::string latex;
  std::size_t width = 0;
};

/// Gives names to the programs and states that are too long to repeat.
class TreeLegend {
 public:
  explicit TreeLegend(const TreeView& tree) {
    std::set<std::pair<std::size_t, std::string>> shortestFirst;
    for (const JudgementView& node : tree) {
      shortestFirst.emplace(node.program.size(), node.program);
      for (const NamedValues& values : {node.from, node.result.state.value_or(NamedValues())}) {
        namesStates_ = namesStates_ || characterCount(joined(values)) > widestStateInTree;
      }
      if (node.result.value) shortestFirst.emplace(node.result.value->size(), *node.result.value);
    }
    for (const auto& entry : shortestFirst) addProgram(entry.second);
  }

  const Typeset& program(const std::string& text) const { return programs_.at(text); }

  Typeset state(const NamedValues& values) {
    const std::string text = "{" + joined(values) + "}";
    if (!namesStates_) return {latexMath(text), characterCount(text)};
    const auto [entry, added] =
        states_.emplace(text, fmt::format("\\sigma_{{{}}}", states_.size()));
    if (added) definitions_ += fmt::format("\\where{{{}}}{{{}}}\n", entry->second, latexMath(text));
    return {entry->second, widthOfAName};
  }

  const std::string& definitions() const { return definitions_; }

 private:
  /// A named program is a part of this one where it fills a bracket or ends a sequence.
  std::string withNames(std::string text) const {
    constexpr std::size_t mostTried = 40;
    for (std::size_t i = named_.size(); i > 0 && i + mostTried > named_.size(); --i) {
      const std::string& part = named_[i - 1];
      for (std::size_t at = text.find(part, 2); at != std::string::npos;
           at = text.find(part, at + 1)) {
        const std::size_t end = at + part.size();
        if (end < text.size() && text[end] != ')') continue;
        if (text[at - 1] == '(') {
          text.replace(at - 1, part.size() + 2, programNameMark(i));
        } else if (text.compare(at - 2, 2, "; ") == 0) {
          text.replace(at, part.size(), programNameMark(i));
        }
      }
    }
    return text;
  }

  void addProgram(const std::string& text) {
    const std::string shorter = withNames(text);
    Typeset set{latexMath(shorter), characterCount(shorter)};
    if (set.width > widestProgramInTree) {
      named_.push_back(text);
      const std::string name = latexMath(programNameMark(named_.size()));
      definitions_ += fmt::format("\\where{{{}}}{{{}}}\n", name, set.latex);
      set = {name, widthOfAName};
    }
    programs_.emplace(text, std::move(set));
  }

  std::map<std::string, Typeset> programs_;
  std::vector<std::string> named_;
  std::map<std::string, std::string> states_;
  std::string definitions_;
  bool namesStates_ = false;  // all or none, which reads better
};

class TreeSetter {
 public:
  explicit TreeSetter(const TreeView& tree) : tree_(tree), legend_(tree), nodes_(tree.size()) {
    std::vector<std::size_t> path;
    for (std::size_t i = 0; i < tree.size(); ++i) {
      path.resize(tree[i].depth);
      if (!path.empty()) nodes_[path.back()].premises.push_back(i);
      path.push_back(i);
      nodes_[i].judgement = judgement(tree[i]);
    }
    for (std::size_t i = tree.size(); i-- > 0;) fit(i);
  }

  std::string run() {
    std::string latex = fmt::format("\\piece{{{}}}\n", piece(0, 0));
    for (std::size_t i = 0; i < apart_.size(); ++i) {  // which grows
      latex += fmt::format("\\piece{{{} = {}}}\n", nameOfPiece(i), piece(apart_[i], 0));
    }
    if (!legend_.definitions().empty())
      latex += "\\noindent where\\par\\nobreak\n" + legend_.definitions();
    return latex;
  }

 private:
  struct Box {
    Typeset judgement;
    std::vector<std::size_t> premises;
    std::size_t width = 0;
    std::size_t height = 1;
    bool apart = false;
  };

  static std::string nameOfPiece(std::size_t place) {
    return fmt::format("\\mathcal{{D}}_{{{}}}", place + 1);
  }

  Typeset judgement(const JudgementView& node) {
    constexpr std::size_t punctuation = 6;
    const Typeset& program = legend_.program(node.program);
    const Typeset from = legend_.state(node.from);
    const Typeset to = node.result.value ? legend_.program(*node.result.value)
                                         : legend_.state(node.result.state.value_or(NamedValues()));
    return {fmt::format("\\langle {},\\ {}\\rangle \\Downarrow {}", program.latex, from.latex,
                        to.latex),
            program.width + from.width + to.width + punctuation};
  }

  /// Sets premises apart, the largest first, until the piece that ends here is small enough.
  void fit(std::size_t node) {
    constexpr std::size_t between = 4;
    Box& box = nodes_[node];
    for (;;) {
      std::size_t above = 0;
      Box* largest = nullptr;
      box.height = 1;
      for (const std::size_t each : box.premises) {
        Box& premise = nodes_[each];
        if (premise.height >= tallestPiece) premise.apart = true;
        above += between + (premise.apart ? widthOfAName : premise.width);
        if (premise.apart) continue;
        box.height = std::max(box.height, premise.height + 1);
        if (largest == nullptr || premise.width > largest->width) largest = &premise;
      }
      box.width = std::max(above, box.judgement.width) + characterCount(tree_[node].rule) * 3 / 4;
      if (box.width <= widestPiece || largest == nullptr) return;
      largest->apart = true;
    }
  }

  std::string piece(std::size_t node, std::size_t depth) {
    const Box& box = nodes_[node];
    if (box.apart && depth > 0) {
      apart_.push_back(node);
      return nameOfPiece(apart_.size() - 1);
    }
    const std::string rule = latexText(tree_[node].rule);
    if (box.premises.empty()) return fmt::format("\\axiom{{{}}}{{{}}}", rule, box.judgement.latex);
    const std::string newLine = "\n" + std::string(2 * depth + 2, ' ');
    std::string premises;
    for (const std::size_t premise : box.premises) {
      premises += (premises.empty() ? "" : " \\quad") + newLine + piece(premise, depth + 1);
    }
    return fmt::format("\\infer{{{}}}{{{}}}{}{{{}}}", rule, premises, newLine, box.judgement.latex);
  }

  const TreeView& tree_;
  TreeLegend legend_;
  std::vector<Box> nodes_;
  std::vector<std::size_t> apart_;
};

}  // namespace

std::string latexTree(const TreeView& tree) { return TreeSetter(tree).run(); }

}  // namespace impcheck
