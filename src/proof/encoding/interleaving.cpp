#include "proof/encoding/interleaving.hpp"

#include <algorithm>

namespace impcheck::prove {
namespace {

using Form = Statement::Form;

struct Run {
  Ending ending;
  Flow flow;
};

/// Lists every run of a command, by the small-step rules.
class Explorer {
 public:
  explicit Explorer(Encoding& encoding)
      : encoding_(encoding), always_(encoding.pool().truth(true)) {}

  std::vector<Run> runsOf(TermId command) {
    runs_.clear();
    command = encoding_.lowered(command);
    terms_ = encoding_.terms();
    explore(command, {always_});
    return runs_;
  }

 private:
  struct Move {
    Flow flow;
    TermId rest = noTerm;  ///< `noTerm` if the command is done
    bool diverges = false;
  };

  // Conditions, assignments and metavariables keep their ids in the copy of the arena.
  std::vector<Move> movesOf(TermId command, bool interleaved) {
    const Node node = terms_[command];
    std::vector<Move> moves;
    switch (node.kind().asCom()) {
      case Kind::Choice: return {{{always_}, node.first()}, {{always_}, node.second()}};
      case Kind::If: {
        const auto [guard, defined] = encoding_.expression(node.first());
        return {{{defined & guard}, node.second()}, {{defined & ~guard}, node.third()}};
      }
      case Kind::Seq:
      case Kind::Par:
        for (std::size_t side = 0; side < (node.kind() == Kind::Par ? 2U : 1U); ++side) {
          for (Move& move : movesOf(node.child(side), interleaved || node.kind() == Kind::Par)) {
            Node rest = node;
            rest.setChild(side, move.rest);
            move.rest = move.rest == noTerm ? node.child(1 - side) : terms_.add(rest);
            moves.push_back(std::move(move));
          }
        }
        return moves;
      case Kind::While:
      case Kind::Loop:
      case Kind::Local:
      case Kind::AssignAll:
      case Kind::AssignCell:
      case Kind::AssignArray:
      case Kind::NewArray:
      case Kind::Continue:
      case Kind::Exit:
      case Kind::Round:
      case Kind::Throw:
      case Kind::ThrowNamed:
      case Kind::Catch:
      case Kind::CatchNamed:
      case Kind::Finally:
      case Kind::Havoc:
      case Kind::Assume:
      case Kind::GuardedIf:
      case Kind::GuardedDo:
      case Kind::Print:
      case Kind::PrintText:
      case Kind::Read:
      case Kind::Procedures:
      case Kind::Call:
      case Kind::CallInto:
      case Kind::Return:
      case Kind::Frame:
      case Kind::FrameInto:
      case Kind::Break: throw Intractable("the runs cannot be listed");
      case Kind::Skip:  // these take one step, as a metavariable does unless it is interleaved
      case Kind::Abort:
      case Kind::Assign: break;
    }
    if (interleaved && node.kind() == Kind::Meta) throw Intractable("the runs cannot be listed");
    for (const Edge& edge : graphOf(encoding_.program(command), always_).edges) {
      if (edge.to != Graph::stuck) moves.push_back({edge.flow, noTerm, edge.to == Graph::endless});
    }
    return moves;
  }

  void explore(TermId command, const Flow& flow) {
    constexpr std::size_t mostSteps = 20'000;
    if (++steps_ > mostSteps) throw Intractable("there are too many runs");
    if (command == noTerm) return record(Ending::Final, flow);
    Expr blocked = always_;
    for (const Move& move : movesOf(command, false)) {
      blocked = blocked & ~move.flow.reached;
      const Flow next = flow.then(move.flow);
      if (next.reached.isFalse()) continue;
      if (move.diverges) {
        record(Ending::Diverges, {next.reached});
      } else {
        explore(move.rest, next);
      }
    }
    record(Ending::Stuck, {flow.then({blocked}).reached});
  }

  void record(Ending ending, const Flow& flow) {
    constexpr std::size_t mostOutcomes = 150;
    if (flow.reached.isFalse()) return;
    for (Run& run : runs_) {
      if (run.ending != ending || run.flow.values != flow.values) continue;
      run.flow.reached = run.flow.reached | flow.reached;
      return;
    }
    if (runs_.size() == mostOutcomes) throw Intractable("there are too many outcomes");
    runs_.push_back({ending, flow});
  }

  Encoding& encoding_;
  Terms terms_;
  Expr always_;
  std::vector<Run> runs_;
  std::size_t steps_ = 0;
};

/// The same runs, writing to the right program's primed symbols.
std::vector<Run> onCopies(std::vector<Run> runs, const Problem& problem) {
  for (Run& run : runs) {
    Assignment values;
    for (const auto& [symbol, copy] : problem.primed)
      values[copy] = imageOf(run.flow.values, symbol);
    run.flow.values = std::move(values);
  }
  return runs;
}

Expr someRunIsFinal(Pool& pool, const std::vector<Run>& runs) {
  Exprs ways;
  for (const Run& run : runs) {
    if (run.ending == Ending::Final) ways.push_back(run.flow.reached);
  }
  return anyOf(pool, ways);
}

/// The condition under which some outcome of `has` is not an outcome of `lacks`.
Expr someIsMissing(const Problem& problem, const std::vector<Run>& has,
                   const std::vector<Run>& lacks) {
  Exprs ways;
  for (const Run& run : has) {
    const bool final = run.ending == Ending::Final;
    if (!final && problem.moduloTermination) continue;
    if (run.ending == Ending::Diverges && problem.form == Form::Refines) continue;
    Exprs unmatched{run.flow.reached};
    for (const Run& other : lacks) {
      if (other.ending != run.ending) continue;
      Assignment values = run.flow.values;
      values.insert(other.flow.values.begin(), other.flow.values.end());
      unmatched.push_back(final ? ~(other.flow.reached & substituted(problem.goal, values))
                                : ~other.flow.reached);
    }
    ways.push_back(allOf(problem.pool(), unmatched));
  }
  return anyOf(problem.pool(), ways);
}

}  // namespace

Expr violationOverAllRuns(Encoding& encoding, const Problem& problem) {
  const Claim& claim = encoding.claim();
  Pool& pool = problem.pool();
  Explorer explorer(encoding);
  const std::vector<Run> left = explorer.runsOf(claim.statement.left);
  const bool hiddenChoices = std::ranges::any_of(claim.given, [&](auto meta) {
    return meta.sort == Sort::Com && claim.settings.with.nondeterministic();
  });
  if (claim.statement.right == noTerm) {
    const bool twice = problem.form == Form::Deterministic;
    if (twice && hiddenChoices) throw Intractable("the runs cannot be listed");
    Exprs ways;
    for (const Run& other :
         twice ? onCopies(left, problem) : std::vector<Run>{{Ending::Final, {pool.truth(true)}}}) {
      for (const Run& run : left)
        ways.push_back(problem.violation(run.ending, run.flow, other.ending, other.flow));
    }
    return anyOf(pool, ways);
  }
  Problem sets = problem;
  sets.moduloTermination = claim.moduloTermination && !hiddenChoices;
  const std::vector<Run> right = onCopies(explorer.runsOf(claim.statement.right), problem);
  Expr broken = someIsMissing(sets, left, right);
  if (problem.form == Form::Equivalent) broken = broken | someIsMissing(sets, right, left);
  if (!sets.moduloTermination) return broken;
  return broken & someRunIsFinal(pool, left) & someRunIsFinal(pool, right);
}

}  // namespace impcheck::prove
