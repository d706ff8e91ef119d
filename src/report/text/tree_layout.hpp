#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "results/run_report.hpp"

namespace impcheck {

/// How a format writes the parts of a derivation, and how much room it has.
struct TreeNotation {
  /// Marks up a program, state or value, in which `programName`s may stand.
  std::string (*formula)(std::string_view text);
  /// The name of a long program, counted from 1, as `formula` takes it.
  std::string (*programName)(std::size_t number);
  /// The name of a long state, counted from 0, marked up.
  std::string (*stateName)(std::size_t number);
  /// The characters and levels of one piece.
  std::size_t width = 0;
  std::size_t height = 0;
  /// Stands between two formulas.
  const char* space = " ";
};

/// A derivation as a textbook fits it on a page: long programs and states have names, and premises
/// that leave no room are set apart as pieces of their own.
struct TreeLayout {
  struct Inference {
    std::string program;
    std::string from;
    std::string to;
    std::vector<std::size_t> premises;
    bool apart = false;
  };

  /// One for each judgement of the tree, in its order.
  std::vector<Inference> inferences;
  /// Each name, and what it stands for.
  NamedValues legend;
};

TreeLayout layOutTree(const TreeView& tree, const TreeNotation& notation);

}  // namespace impcheck
