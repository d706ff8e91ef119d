#pragma once

#include <vector>

#include "semantics/functions/call_workspace.hpp"

namespace impcheck {

/// Reduces an expression that has functions, one redex at a time and by substitution. Like
/// `Reduction`, it keeps the context of the redex as a stack.
class FunctionReduction {
 public:
  FunctionReduction(const Terms& program, Execution& run)
      : run_(run), workspace_(program, run), terms_(workspace_.terms()) {}

  /// The value of an expression of the program, as `CallWorkspace::deliver` gives it.
  Integer reduce(const Node& expression, Halt ifFunction);

 private:
  /// A node whose child `hole` is being reduced, and whose earlier children are values.
  struct Frame {
    Node node;
    std::size_t hole = 0;
    /// If the hole holds a term again while this frame stays, the configuration has recurred.
    CallWorkspace::Watch watch;
  };

  // Each of these gives the new focus, or `noTerm` if the run halted.
  TermId descend(TermId focus);
  TermId plug(TermId value);
  TermId contract(const Node& redex);
  TermId numeral(const Integer& value);
  bool sweep(TermId& focus);

  Execution& run_;
  CallWorkspace workspace_;
  Terms& terms_;
  /// The first frame stands for the whole expression.
  std::vector<Frame> context_;
};

}  // namespace impcheck
