#pragma once

#include <atomic>
#include <string>

namespace impcheck {

/// Lays out a DOT graph with Graphviz. Throws `InputError` if that is not installed, fails or is
/// interrupted.
std::string svgOf(const std::string& dot, const std::atomic<bool>* interrupt);

}  // namespace impcheck
