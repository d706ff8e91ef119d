#pragma once

#include <string>
#include <vector>

#include "results/outcome_view.hpp"
#include "results/result.hpp"

namespace impcheck {

/// A configuration of a small-step sequence.
struct StepView {
  /// The rules of the step that led here, from its conclusion up to its axiom.
  std::vector<std::string> rules;
  Phrase program;  ///< empty for a bare state
  NamedValues state;
};

struct SequenceView {
  std::vector<StepView> steps;  ///< the first is where the run starts
  std::string ending;           ///< a remark on how it ends, or that it goes on
};

/// A judgement of a derivation tree. A tree is listed conclusion first.
struct JudgementView {
  std::size_t depth = 0;
  std::string rule;
  Phrase program;
  NamedValues from;
  OutcomeView result;
};
using TreeView = std::vector<JudgementView>;

/// The approximants of one loop, on the states that a run passes at its head.
struct ApproximantsView {
  Phrase loop;
  std::vector<NamedValues> heads;
  /// Where the loop ends, if it does. Then Γⁿ(⊥) is defined on the last n of `heads`.
  std::optional<NamedValues> result;
  std::string remark;
};

struct GraphView {
  struct Vertex {
    Phrase program;
    NamedValues state;
    std::string outcome;  ///< `final`, `stuck` or `out-of-fuel` if a run ends here
  };
  struct Arrow {
    std::size_t from = 0;
    std::size_t to = 0;
    std::string rule;
  };
  std::vector<Vertex> vertices;
  std::vector<Arrow> arrows;
};

/// What `run` found, and whatever it was asked to show.
struct RunReport {
  /// Worst first: stuck, diverging, out of fuel, final.
  std::vector<OutcomeView> outcomes;
  std::vector<SequenceView> sequences;
  std::vector<TreeView> trees;
  std::vector<ApproximantsView> approximants;
  std::optional<GraphView> graph;
  /// Why something that was asked for is not shown, or only in part.
  std::vector<std::string> notes;

  ExitStatus status() const {
    const std::string& worst = outcomes.front().outcome;
    if (worst == "final") return ExitStatus::Success;
    return worst == "out-of-fuel" ? ExitStatus::Unknown : ExitStatus::Failure;
  }
};

}  // namespace impcheck
