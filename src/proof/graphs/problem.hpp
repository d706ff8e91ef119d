#pragma once

#include "proof/encoding/commands.hpp"
#include "proof/graphs/graph.hpp"

namespace impcheck::prove {

/// A statement as two programs and the pairs of their endings that would break it. In a statement
/// about one program, the right one does nothing.
struct Problem {
  Statement::Form form = Statement::Form::Equivalent;
  bool moduloTermination = false;
  Program left;
  /// The right program works on primed copies of the symbols that either program writes.
  Program right;
  Assignment primed;
  /// The initial value of each primed symbol: the plain one.
  Assignment copied;
  /// Which states to start from.
  Expr start;
  /// What holds in every state, over the plain symbols.
  Expr known;
  /// What must hold when both programs are final. A run that is `raised` counts as final here, with
  /// a symbol that says so.
  Expr goal;
  /// That the left program has not ended as `raised`.
  Expr isNormal;
  /// The left program's symbol for its output; null if no output is compared.
  Expr output;
  /// Whether it breaks the statement if the left run is dropped.
  bool needsARun = false;
  /// If given, the statement is only that no run has this ending unless `goal` holds there.
  std::optional<Ending> suspected;

  /// The names in use: the claim's, and those that the encoding has made up.
  std::set<std::string> names;

  Pool& pool() const { return start.pool(); }
  Graph leftGraph(Cuts cuts = Cuts::Loops) const { return graphOf(left, known, outputs(), cuts); }
  Graph rightGraph(Cuts cuts = Cuts::Loops) const {
    return graphOf(right, substituted(known, primed), outputs(), cuts);
  }
  ExprSet outputs() const { return output ? ExprSet{output, imageOf(primed, output)} : ExprSet(); }
  /// The condition on the two states under which these endings break the statement.
  Expr violation(Ending leftEnding, Ending rightEnding) const;
  /// The condition under which two flows end in this way, and break the statement.
  Expr violation(Ending leftEnding, const Flow& leftFlow, Ending rightEnding,
                 const Flow& rightFlow) const;
  /// Whether the statement would be false if one side ran for ever while the other ended.
  bool mustEnd(bool leftSide) const;
};

/// The claim's statement, with its assumption, and with its premises as known facts.
Problem problemOf(Encoding& encoding);

/// That no run of the claim's left side from `initial` has `outcome`, as far as the claim observes.
Problem problemOfLacking(Encoding& encoding, const State& initial, const Outcome& outcome);

}  // namespace impcheck::prove
