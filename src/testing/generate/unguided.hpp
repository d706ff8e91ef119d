#pragma once

#include <algorithm>
#include <vector>

#include "testing/generate/palette.hpp"
#include "testing/space/case_space.hpp"

namespace impcheck {

/// The constructs of one sort for which a generator has no method of its own. They are drawn from
/// their rows in the signature, so a new construct is tested from the start.
class UnguidedConstructs {
 public:
  template <class IsGuided>
  UnguidedConstructs(const Constructs& constructs, Sort sort, IsGuided isGuided)
      : kinds_(constructs.members()) {
    std::erase_if(kinds_, [&](Kind kind) { return sortOf(kind) != sort || isGuided(kind); });
    needsVariables_ = std::ranges::any_of(kinds_, hasVariable);
  }

  /// Whether to draw one now. It takes nothing from `random` if there are none.
  bool isDue(Random& random, Scope scope) const {
    return !kinds_.empty() && (!needsVariables_ || (scope.writable != 0 && scope.readable != 0)) &&
           random.chance(20);
  }

  /// A term of about `nodes` nodes. `drawPart(sort, nodes)` gives its parts.
  template <class DrawPart>
  TermId draw(Terms& terms, Random& random, const Palette& palette, std::size_t nodes, Scope scope,
              DrawPart drawPart) const {
    const Construct& row = constructOf(random.oneOf(kinds_));
    const VarMask names = row.variable == VariableUse::Writes ? scope.writable : scope.readable;
    Node node(row.kind, hasVariable(row.kind) ? palette.at(pickOne(names, random)) : Var{});
    for (std::size_t i = 0; i < row.arity; ++i) {
      const std::size_t share = nodesAfter(nodes, 1) / row.arity;
      node.setChild(i, drawPart(row.childSorts.at(i), std::max<std::size_t>(share, 1)));
    }
    return terms.add(node);
  }

 private:
  std::vector<Kind> kinds_;
  bool needsVariables_ = false;
};

}  // namespace impcheck
