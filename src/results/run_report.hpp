#pragma once

#include <string>
#include <vector>

#include "results/outcome_view.hpp"
#include "results/result.hpp"

namespace impcheck {

/// The input that a configuration has left, and the output up to it.
struct StreamsView {
  Items input;
  Items output;
};

/// A state followed by those of its streams that are not empty, as entries such as `output = [1]`.
/// If the program has a variable of that name, the entry is primed.
NamedValues withStreams(NamedValues state, const StreamsView& streams);

/// A configuration of a small-step sequence.
struct StepView {
  /// The rules of the step that led here, from its conclusion up to its axiom.
  std::vector<std::string> rules;
  Phrase program;  ///< empty for a bare state
  NamedValues state;
  StreamsView streams;

  NamedValues wholeState() const { return withStreams(state, streams); }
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
  StreamsView streams;  ///< before the run
  /// If the run ends abruptly, the command that stands for how: `break` or `return 3`, say.
  Phrase abruptly;

  NamedValues stateBefore() const { return withStreams(from, streams); }
  NamedValues stateAfter() const {
    return withStreams(result.state.value_or(NamedValues()), {result.input, result.output});
  }
};
using TreeView = std::vector<JudgementView>;

/// The approximants of one loop, on the states that a run passes at its head.
struct ApproximantsView {
  Phrase loop;
  std::vector<StepView> heads;
  /// Where the loop ends, if it does. Then Γⁿ(⊥) is defined on the last n of `heads`. Its
  /// program says how the loop is left, if that is abruptly.
  std::optional<StepView> result;
  std::string remark;
};

struct GraphView {
  struct Vertex {
    Phrase program;
    NamedValues state;    ///< with the streams
    std::string outcome;  ///< the name of an outcome, or `dropped`, if a run ends here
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
  /// Worst first: stuck, diverging, raised, out of fuel, final.
  std::vector<OutcomeView> outcomes;
  std::vector<SequenceView> sequences;
  std::vector<TreeView> trees;
  std::vector<ApproximantsView> approximants;
  std::optional<GraphView> graph;
  /// Why something that was asked for is not shown, or only in part.
  std::vector<std::string> notes;
  /// Whether a `havoc` tried only some values, so that there may be more outcomes.
  bool isSample = false;
  /// Whether the program prints line breaks itself, and whether its output was shown as it came.
  bool breaksItsLines = false;
  bool wasWatched = false;

  ExitStatus status() const {
    const std::string& worst = outcomes.front().outcome;
    if (worst == "final") return ExitStatus::Success;
    return worst == "out-of-fuel" ? ExitStatus::Unknown : ExitStatus::Failure;
  }
};

}  // namespace impcheck
