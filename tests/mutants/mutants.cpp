#include "mutants/mutants.hpp"

#include <array>

#include "language/commands/reading.hpp"
#include "language/terms/traversal.hpp"
#include "mutants/mutant_steps.hpp"
#include "semantics/relations/choose_evaluator.hpp"

namespace impcheck {

std::span<const Mutant> allMutants() {
  static constexpr std::array<Mutant, 16> mutants{{
      {Bug::IfBranchesSwapped, "if-branches-swapped", "while false do skip"},
      {Bug::IfLeStrict, "if-le-strict", "while 0 <= 0 do skip"},
      {Bug::SeqDropsState, "seq-drops-state", "(x := 1; skip); skip"},
      {Bug::SeqDoneDropsState, "seq-done-drops-state", "x := 1; skip"},
      {Bug::SeqSwapped, "seq-swapped", "x := 0; x := 1"},
      {Bug::WhileRunsOnce, "while-runs-once", "while true do skip"},
      {Bug::WhileAsDoWhile, "while-as-do-while", "while false do x := 1"},
      {Bug::AssignNoopWhenSelfReferential, "assign-noop-when-self-referential", "x := x + 1"},
      {Bug::WhileOrderSwapped, "while-order-swapped", "while x = 0 do x := 1"},
      {Bug::WhileStaleGuard, "while-stale-guard", "while x = 0 do x := x + 1"},
      {Bug::SeqLeftNested3, "seq-left-nested-3", "(while true do (skip; skip)); skip"},
      {Bug::WhileThirdIterationHangs, "while-third-iteration-hangs", "while x <= 2 do x := x + 1"},
      {Bug::NestedLoopHangs, "nested-loop-hangs",
       "while x <= 1 do ((while x <= y do x := x + 1); y := 1)", "y=-1"},
      {Bug::AssignWraps32, "assign-wraps-32", "x := 2147483648"},
      {Bug::AssignWraps64, "assign-wraps-64", "x := 9223372036854775808"},
      {Bug::Assign1000, "assign-1000", "x := 1000"},
  }};
  return mutants;
}

Subject subjectWith(Bug bug) {
  Subject subject = Subject::builtIn();
  subject.makeEvaluator = [bug](Style style, Terms& terms, const Settings& settings,
                                bool nondeterministic) -> std::unique_ptr<Evaluator> {
    if (style == Style::SmallStep) return std::make_unique<MutantSteps>(terms, settings, bug);
    return makeEvaluator(style, terms, settings, nondeterministic);
  };
  return subject;
}

std::size_t nodesOf(std::string_view program) {
  Terms terms;
  Diagnostics warnings;
  return sizeOf(terms, readTerm(Source("program", std::string(program)), terms, warnings));
}

std::size_t witnessNodes(const Result& result) {
  const auto& shown = result.witness ? result.witness : result.suspect;
  return shown ? nodesOf(shown->bindings.front().second.text()) : 0;
}

}  // namespace impcheck
