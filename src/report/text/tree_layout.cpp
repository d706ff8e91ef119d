#include "report/text/tree_layout.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "base/unicode.hpp"

namespace impcheck {
namespace {

// In characters.
constexpr std::size_t widestUnnamedProgram = 30;
constexpr std::size_t widestUnnamedState = 12;
constexpr std::size_t widthOfName = 3;

/// A formula, with a guess at its width.
struct MeasuredFormula {
  std::string markup;
  std::size_t width = 0;
};

/// Gives names to the programs and states that are too long to repeat.
class TreeNames {
 public:
  TreeNames(const TreeView& tree, const TreeNotation& notation, NamedValues& legend)
      : notation_(notation), legend_(legend) {
    std::set<std::pair<std::size_t, std::string>> shortestFirst;
    for (const JudgementView& node : tree) {
      const std::string program = node.program.text();
      shortestFirst.emplace(program.size(), program);
      for (const NamedValues& values : {node.stateBefore(), node.stateAfter()}) {
        namesStates_ = namesStates_ || characterCount(joined(values)) > widestUnnamedState;
      }
      if (node.result.value) shortestFirst.emplace(node.result.value->size(), *node.result.value);
    }
    for (const auto& entry : shortestFirst) addProgram(entry.second);
  }

  const MeasuredFormula& program(const std::string& text) const { return programs_.at(text); }

  MeasuredFormula state(const NamedValues& values) {
    const std::string text = "{" + joined(values) + "}";
    if (!namesStates_) return {notation_.formula(text), characterCount(text)};
    const auto [entry, added] = states_.emplace(text, notation_.stateName(states_.size()));
    if (added) legend_.emplace_back(entry->second, notation_.formula(text));
    return {entry->second, widthOfName};
  }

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
          text.replace(at - 1, part.size() + 2, notation_.programName(i));
        } else if (text.compare(at - 2, 2, "; ") == 0) {
          text.replace(at, part.size(), notation_.programName(i));
        }
      }
    }
    return text;
  }

  void addProgram(const std::string& text) {
    const std::string shorter = withNames(text);
    MeasuredFormula set{notation_.formula(shorter), characterCount(shorter)};
    if (set.width > widestUnnamedProgram) {
      named_.push_back(text);
      const std::string name = notation_.formula(notation_.programName(named_.size()));
      legend_.emplace_back(name, set.markup);
      set = {name, widthOfName};
    }
    programs_.emplace(text, std::move(set));
  }

  const TreeNotation& notation_;
  NamedValues& legend_;
  std::map<std::string, MeasuredFormula> programs_;
  std::vector<std::string> named_;
  std::map<std::string, std::string> states_;
  bool namesStates_ = false;  // all or none, which reads better
};

struct PieceExtent {
  std::size_t width = 0;
  std::size_t height = 1;
};

/// Sets premises apart, the largest first, until the piece that ends at `node` is small enough.
/// The extent of `node` comes as that of its judgement alone.
void fitPiece(std::size_t node, std::size_t ruleWidth, const TreeNotation& notation,
              TreeLayout& layout, std::vector<PieceExtent>& extents) {
  constexpr std::size_t between = 4;
  const std::size_t below = extents[node].width;
  for (;;) {
    std::size_t above = 0;
    std::size_t height = 1;
    std::optional<std::size_t> largest;
    for (const std::size_t premise : layout.inferences[node].premises) {
      bool& apart = layout.inferences[premise].apart;
      apart = apart || extents[premise].height >= notation.height;
      above += between + (apart ? widthOfName : extents[premise].width);
      if (apart) continue;
      height = std::max(height, extents[premise].height + 1);
      if (!largest || extents[premise].width > extents[*largest].width) largest = premise;
    }
    extents[node] = {std::max(above, below) + ruleWidth, height};
    if (extents[node].width <= notation.width || !largest) return;
    layout.inferences[*largest].apart = true;
  }
}

}  // namespace

TreeLayout layOutTree(const TreeView& tree, const TreeNotation& notation) {
  constexpr std::size_t punctuation = 6;
  TreeLayout layout;
  TreeNames names(tree, notation, layout.legend);
  std::vector<PieceExtent> extents;
  std::vector<std::size_t> path;
  for (const JudgementView& node : tree) {
    path.resize(node.depth);
    if (!path.empty()) layout.inferences[path.back()].premises.push_back(extents.size());
    path.push_back(extents.size());
    const MeasuredFormula& program = names.program(node.program.text());
    const MeasuredFormula from = names.state(node.stateBefore());
    MeasuredFormula to =
        node.result.value ? names.program(*node.result.value) : names.state(node.stateAfter());
    if (!node.abruptly.empty()) {
      const std::string how = node.abruptly.text();
      to = {notation.formula("⟨" + how + ",") + notation.space + to.markup + notation.formula("⟩"),
            to.width + characterCount(how) + punctuation};
    }
    layout.inferences.push_back({program.markup, from.markup, to.markup});
    extents.push_back({program.width + from.width + to.width + punctuation});
  }
  for (std::size_t i = tree.size(); i-- > 0;) {
    fitPiece(i, characterCount(tree[i].rule) * 3 / 4, notation, layout, extents);
  }
  return layout;
}

}  // namespace impcheck
