#pragma once

#include <vector>

#include "testing/generate/assertion_generator.hpp"
#include "testing/generate/command_generator.hpp"
#include "testing/space/assumption.hpp"

namespace impcheck {

/// Gives the cases of a space by number: the smallest ones in order, then random ones.
/// Case `i` depends only on the seed and `i`.
class CaseSource {
 public:
  /// `terms` is this thread's copy of the space's arena.
  CaseSource(const CaseSpace& space, Terms& terms, std::uint64_t seed);

  /// Makes case `index` in `drawn`, and releases every term made since the last one.
  /// False if no case that meets `where` and `assume` was found for this index.
  bool draw(std::uint64_t index, Case& drawn);
  /// The nodes of the programs in the case drawn last, or of its expressions if it has none.
  std::size_t nodes() const { return nodes_; }

 private:
  void choosePalette();
  bool drawBindings(Case& drawn);
  TermId drawBinding(std::size_t index, const Case& drawn);
  TermId drawCommand(std::size_t nodes, Scope scope);
  TermId drawVariable(std::size_t index, const Case& drawn);
  Scope scopeOf(std::size_t index, const Case& drawn);
  void drawState(State& state);
  bool counts(std::size_t index) const {
    return commands_ == 0 ? !space_.isArgument(index) : space_.given[index].sort == Sort::Com;
  }

  /// What one `where` condition forbids to one metavariable.
  struct Restriction {
    VariablesOf keepFrom;
    bool writesOnly = false;
  };

  const CaseSpace& space_;
  Terms& terms_;
  std::uint64_t seed_;
  Random random_;
  Palette palette_;
  NumberSource numbers_;
  ExpressionGenerator expressions_;
  CommandGenerator generator_;
  AssertionGenerator assertions_;
  Assumption assumption_;
  std::vector<Case> smallest_;
  Terms::Mark mark_;
  State blank_;
  std::vector<std::vector<Restriction>> restrictions_;
  std::vector<std::size_t> order_;
  bool isWider_;
  std::size_t commands_ = 0;
  bool hasConditions_ = false;
  /// Shared by a case's conditions, commands and state, so `while b do c` may be a counting loop.
  CommandGenerator::Counter sharedCounter_;
  std::size_t nodes_ = 0;
};

}  // namespace impcheck
