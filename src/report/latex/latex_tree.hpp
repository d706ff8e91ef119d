#pragma once

#include "results/run_report.hpp"

namespace impcheck {

/// A tree in `\infer` and `\axiom`. To fit the page, long programs and states get names, and so
/// do the subtrees that are set apart.
std::string latexTree(const TreeView& tree);

}  // namespace impcheck
