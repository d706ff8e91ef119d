#pragma once

#include <string>

namespace impcheck {

/// Lays out a DOT graph with Graphviz. Throws `InputError` if that is not installed, or fails.
std::string svgOf(const std::string& dot);

}  // namespace impcheck
