#pragma once

#include "language/lowering/loop_parts.hpp"
#include "testing/generate/expression_generator.hpp"
#include "testing/generate/family_generator.hpp"

namespace impcheck {

/// Draws commands of about a given number of nodes.
///
/// Drawing from the grammar alone gives loops that are skipped or never end. So most loops here
/// count, with a counter that their body leaves alone. Some are drawn from the grammar all the
/// same, so that every program can occur.
class CommandGenerator {
 public:
  /// A variable that moves towards a bound.
  struct Counter {
    VarMask variable = 0;
    std::int64_t start = 0;
    std::int64_t bound = 0;
    std::int64_t stride = 1;
    bool rising = true;
  };

  CommandGenerator(const CaseSpace& space, Terms& terms, Random& random, NumberSource& numbers,
                   ExpressionGenerator& expressions, const Palette& palette);

  /// Picks the families that the next case uses. Until then, all are used.
  void startCase() { families_.startCase(); }
  TermId command(std::size_t nodes, Scope scope);

  /// The parts of a counting loop, for claims whose guard and body are separate metavariables.
  /// They require `canCount()`.
  bool canCount() const { return canCount_; }
  Counter counter(VarMask variable, unsigned loops);
  TermId guard(const Counter& counter, Scope& body);
  TermId advance(const Counter& counter);
  /// The advance, with `spare` nodes of other work before or after it.
  TermId round(const Counter& counter, std::size_t spare, Scope body);
  /// Puts the counter at its start, and then runs `loop`.
  TermId afterReset(const Counter& counter, TermId loop);

 private:
  TermId smallest(Scope scope);
  TermId assignment(std::size_t nodes, Scope scope);
  TermId pair(Kind kind, std::size_t nodes, Scope scope);
  TermId conditional(std::size_t nodes, Scope scope);
  TermId unguidedLoop(std::size_t nodes, Scope scope);
  TermId countingLoop(std::size_t nodes, Scope scope);
  std::size_t guardNodes(std::size_t most);
  bool testsLast() { return testingLast_ && random_.chance(20); }
  TermId loopTestingLast(TermId body, TermId exit);

  Constructs constructs_;
  Terms& terms_;
  Random& random_;
  NumberSource& numbers_;
  ExpressionGenerator& expressions_;
  const Palette& palette_;
  bool canCount_;
  /// A loop that tests after its body, if the constructs have one.
  std::optional<Kind> testingLast_;
  FamilyGenerator families_;
  UnguidedConstructs others_;
};

}  // namespace impcheck
