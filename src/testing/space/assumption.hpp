#pragma once

#include <optional>
#include <span>
#include <vector>

#include "semantics/assertions/assertion_evaluator.hpp"
#include "testing/space/case_space.hpp"
#include "testing/space/random.hpp"

namespace impcheck {

/// The `assume` of a space: says whether a case meets it, and steers states towards it.
class Assumption {
 public:
  Assumption(const CaseSpace& space, Terms& terms)
      : space_(space), terms_(terms), evaluator_(terms, space.settings) {}

  /// An assumption that gets stuck is not met. One that cannot be decided here, such as a
  /// quantified one, counts as met: the checker may have a solver, and decides in the end.
  bool metBy(const Case& candidate);
  /// Changes the state so that it may meet the assumption, and says whether it then does.
  /// It leaves the variable `fixed` alone.
  bool steer(Case& candidate, Random& random, std::optional<Var> fixed = {});
  /// As above, for any assertion without metavariables.
  bool steer(TermId assertion, State& state, Random& random, std::span<const Var> fixed = {});

 private:
  bool mayHold(TermId condition, const State& state);
  void force(TermId condition, bool wanted, State& state, Random& random);
  void forceOnCells(TermId quantified, bool wanted, State& state, Random& random);
  /// A number in a state: a variable, or the cell of an array at `index`.
  struct Location {
    Var variable{};
    Integer index = Integer::none();
  };
  std::vector<Location> movableIn(TermId comparison, State& state, Random& random);
  void forceComparison(TermId comparison, bool wanted, State& state, Random& random);

  const CaseSpace& space_;
  Terms& terms_;
  AssertionEvaluator evaluator_;
  std::span<const Var> fixed_;
  /// How many more values of bound variables may be mended. Each takes a search.
  int mendsLeft_ = 0;
};

}  // namespace impcheck
