#pragma once

#include <set>
#include <string>

#include "proof/logic/build.hpp"
#include "proof/logic/evaluation.hpp"
#include "proof/smt/solver.hpp"
#include "semantics/runtime/outcome.hpp"

namespace impcheck::prove {

// Every proof method works on formulas and asks the solver.
using namespace logic;  // NOLINT(google-build-using-namespace)
using smt::Effort;
using smt::Solver;

/// A deterministic program over total integer states. The language's settings, stuckness, abrupt
/// endings and metavariables are all explicit in it.
struct Program {
  enum class Kind : std::uint8_t {
    Block,     ///< `parts` in order
    Update,    ///< all of `update` at once
    Assume,    ///< `condition` is known to hold
    Halt,      ///< if `condition`, the run has this `ending`
    If,        ///< `condition`, then `parts[0]`, else `parts[1]`
    Loop,      ///< stuck unless `defined`; while `condition`, `parts[0]`
    Labelled,  ///< `parts[0]`, which a `Jump` with the same `label` ends
    Jump,
    Action,    ///< marks the start of an assignment, an unknown command or a thread's step
    Either,    ///< any one of `parts`: it has no graph
    Parallel,  ///< `parts` interleaved: it has no graph
  };

  Kind kind = Kind::Block;
  Expr condition;
  std::vector<Program> parts;
  Assignment update;
  Ending ending = Ending::Stuck;
  Expr defined;
  /// The loop or the action as it was written.
  TermId source = noTerm;
  std::size_t label = 0;
};

Program haltIf(Expr condition, Ending ending);
inline Program updateOf(Assignment update) {
  return {.kind = Program::Kind::Update, .update = std::move(update)};
}
/// These take their parts by value, since a list in braces would copy each.
Program inOrder(Program first, Program second);
Program branch(Expr condition, Program whenTrue, Program whenFalse = {});

/// Calls `visit` on `program` and on all its parts.
void forEachPart(const Program& program, const std::function<void(const Program&)>& visit);
/// The conditions and the assigned values.
Exprs expressionsOf(const Program& program);
bool hasStep(const Program& program, Program::Kind kind);
ExprSet writtenBy(const Program& program);
/// Renames symbols, both where they are read and where they are written.
Program renamed(Program program, const Assignment& names);

/// An equivalent program in which loops that follow each other, and do not depend on each other,
/// run in step as one loop. Nothing if there are no such loops.
/// The copies that it makes of variables get names that are not `taken`.
std::optional<Program> fused(const Program& program, std::set<std::string> taken);

}  // namespace impcheck::prove
