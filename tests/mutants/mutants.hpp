#pragma once

#include <span>
#include <string_view>

#include "properties/subject.hpp"
#include "results/result.hpp"

namespace impcheck {

/// One wrong small-step rule. benchmarks/peers/README.md states each.
enum class Bug : std::uint8_t {
  None,
  IfBranchesSwapped,
  IfLeStrict,
  SeqDropsState,
  SeqDoneDropsState,
  SeqSwapped,
  WhileRunsOnce,
  WhileAsDoWhile,
  AssignNoopWhenSelfReferential,
  WhileOrderSwapped,
  WhileStaleGuard,
  SeqLeftNested3,
  WhileThirdIterationHangs,
  NestedLoopHangs,
  AssignWraps32,
  AssignWraps64,
  Assign1000,
};

struct Mutant {
  Bug bug;
  std::string_view name;
  /// The smallest program known to show the bug, and the state that it needs.
  std::string_view counterexample;
  std::string_view state;
};

std::span<const Mutant> allMutants();

/// The product's definitions, with a small-step evaluator for the core language that has `bug`.
Subject subjectWith(Bug bug);

std::size_t nodesOf(std::string_view program);
/// The nodes of the program in a result's witness or suspect; 0 if it has neither.
std::size_t witnessNodes(const Result& result);

}  // namespace impcheck
