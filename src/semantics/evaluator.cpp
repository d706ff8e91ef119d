#include "semantics/evaluator.hpp"

#include "semantics/big_step.hpp"
#include "semantics/configuration_graph.hpp"
#include "semantics/denotational.hpp"
#include "semantics/denotational_sets.hpp"
#include "semantics/derivation_search.hpp"
#include "semantics/small_step.hpp"

namespace impcheck {

std::string_view nameOf(Style style) {
  constexpr std::array<std::string_view, 3> names{"big-step", "small-step", "denotational"};
  return names.at(static_cast<std::size_t>(style));
}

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
