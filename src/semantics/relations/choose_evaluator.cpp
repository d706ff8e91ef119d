#include "semantics/relations/choose_evaluator.hpp"

#include "semantics/big_step/big_step.hpp"
#include "semantics/big_step/derivation_search.hpp"
#include "semantics/denotational/denotational.hpp"
#include "semantics/denotational/denotational_sets.hpp"
#include "semantics/relations/configuration_graph.hpp"
#include "semantics/small_step/small_step.hpp"

namespace impcheck {

std::unique_ptr<Evaluator> makeEvaluator(Style style, Terms& terms, const Settings& settings,
                                         bool nondeterministic) {
  if (nondeterministic) {
    if (style == Style::BigStep) return std::make_unique<DerivationSearch>(terms, settings);
    if (style == Style::SmallStep) return std::make_unique<ConfigurationGraph>(terms, settings);
    return std::make_unique<DenotationalSets>(terms, settings);
  }
  if (style == Style::BigStep) return std::make_unique<BigStep>(terms, settings);
  if (style == Style::SmallStep) return std::make_unique<SmallStep>(terms, settings);
  return std::make_unique<Denotational>(terms, settings);
}

std::unique_ptr<Evaluator> makeReference(Terms& terms, const Settings& settings,
                                         bool nondeterministic) {
  return makeEvaluator(nondeterministic ? Style::SmallStep : Style::BigStep, terms, settings,
                       nondeterministic);
}

}  // namespace impcheck
