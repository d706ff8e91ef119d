#pragma once

#include "proof/encoding/program.hpp"

namespace impcheck::prove {

/// A set of runs: the condition on the initial state under which they occur, and their effect.
struct Flow {
  Expr reached;
  Assignment values;

  /// These runs, followed by `next`.
  Flow then(const Flow& next) const;
};
/// The union of two flows. Their conditions must exclude each other.
Flow merged(const Flow& a, const Flow& b);

struct Edge {
  std::size_t from = 0;
  std::size_t to = 0;
  Flow flow;
  /// In a product: which programs take a step.
  bool leftMoves = true;
  bool rightMoves = true;

  bool repeats() const { return from == to; }
};

struct Location {
  /// The loops or actions at which the left and the right program stand; `noTerm` for neither.
  TermId left = noTerm;
  TermId right = noTerm;
  /// The head of the innermost loop around it, or `Graph::entry`.
  std::size_t parent = 0;
  /// In a product: whether one program has come to the end of a loop and waits for the other.
  bool leftWaits = false;
  bool rightWaits = false;
  /// In a product: the left program's location in its own graph.
  std::size_t leftPlace = 0;
  /// The symbols of which slicing has dropped an update on the way here, so that they no longer
  /// equal the program's variables.
  ExprSet stale;
};

/// A program as steps between a few locations. At most one edge out of a location is enabled, and
/// in a real run of one program exactly one.
struct Graph {
  // The fixed locations. A product uses only `entry`, and `violated` for runs that break the claim.
  static constexpr std::size_t entry = 0;
  static constexpr std::size_t final = 1;
  static constexpr std::size_t stuck = 2;
  static constexpr std::size_t endless = 3;
  static constexpr std::size_t dropped = 4;
  static constexpr std::size_t violated = stuck;
  static constexpr std::size_t firstInner = 5;

  std::vector<Location> locations{firstInner};
  std::vector<Edge> edges;
  /// The symbols for output that is compared. They matter however a run ends, or if it never does.
  ExprSet outputs;

  static bool isEnding(std::size_t place) { return place != entry && place < firstInner; }
  static Ending endingAt(std::size_t place) {
    return place == dropped ? Ending::None : static_cast<Ending>(place - final);
  }
  static std::size_t placeOf(Ending ending) {
    return ending == Ending::None ? dropped : final + static_cast<std::size_t>(ending);
  }
  bool hasLoops() const { return locations.size() > firstInner; }
  std::vector<Edge> edgesFrom(std::size_t place) const;
  /// Whether `place` is `loop` or lies within it.
  bool isWithin(std::size_t place, std::size_t loop) const;
  std::size_t depthOf(std::size_t place) const;
  /// Adds an edge, unless its guard is `false`.
  void add(Edge edge);
};

/// Where the locations of a program's graph are.
enum class Cuts : std::uint8_t {
  Loops,    ///< at the heads of loops
  Actions,  ///< before each action: the automaton of guarded Kleene algebra with tests
};
/// `known` holds in every state.
Graph graphOf(const Program& program, Expr known, ExprSet outputs, Cuts cuts = Cuts::Loops);

/// Sends the edges into locations from which no run can end, get stuck or print to `endless`.
Graph withoutDeadLocations(const Graph& graph, Solver& solver);

/// For each location, the symbols on which some later guard, or the output, depends.
std::vector<ExprSet> liveSymbols(const Graph& graph);
/// Drops the updates of symbols that are live nowhere.
Graph sliced(Graph graph);

/// Splits a flow until its guard is a conjunction and its values do not branch, as far as `most`
/// pieces allow. Together the pieces are the flow. Only those that `possible` accepts are kept.
std::vector<Flow> casesOf(const Flow& flow, std::size_t most,
                          const std::function<bool(Expr)>& possible);

}  // namespace impcheck::prove
