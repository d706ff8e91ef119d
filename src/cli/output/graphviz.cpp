#include "cli/output/graphviz.hpp"

#include <limits>

#include "cli/output/output.hpp"
#include "platform/child_process.hpp"

namespace impcheck {

std::string svgOf(const std::string& dot, const std::atomic<bool>* interrupt) {
  // An earlier interrupt stopped the run, whose graph is still wanted.
  if (interrupt != nullptr && *interrupt) interrupt = nullptr;
  ChildProcess::Reaction reaction =
      ChildProcess("dot -Tsvg")
          .runOn(dot, {std::numeric_limits<double>::infinity(), SIZE_MAX, interrupt});
  if (reaction.exit.neverRan()) {
    throw InputError(
        "SVG needs `dot` from Graphviz, which is not installed; --format text gives DOT");
  }
  writeError(reaction.errors);
  if (reaction.event != ChildProcess::Event::Exit || !reaction.exit.succeeded())
    throw InputError("Graphviz could not draw the graph");
  return std::move(reaction.output);
}

}  // namespace impcheck
