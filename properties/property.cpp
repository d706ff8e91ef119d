#include "properties/property.hpp"

#include "language/messages/diagnostic.hpp"
#include "language/messages/suggestion.hpp"
#include "properties/definitions.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "testing/search/run_test_plan.hpp"

namespace impcheck {

std::vector<Property> allProperties() {
  return {determinismProperty(),       agreementProperty(),  substitutionProperty(),
          freeVariablesProperty(),     unfoldingProperty(),  expressionAgreementProperty(),
          progressProperty(),          frameProperty(),      sequencingProperty(),
          approximantsProperty(),      fuelProperty(),       leavesProperty(),
          roundTripProperty(),         dialectsProperty(),   hoareSoundnessProperty(),
          hoareCompletenessProperty(), confluenceProperty(), callingConventionsProperty()};
}

Property propertyNamed(std::string_view name) {
  std::vector<std::string_view> names;
  for (Property& property : allProperties()) {
    if (property.name == name) return std::move(property);
    names.push_back(property.name);
  }
  throw InputError(unknownWord("property", name, names));
}

TestPlan planOf(const Property& property, const Subject& subject, Settings settings,
                std::size_t size) {
  if (property.narrow != nullptr) property.narrow(settings);
  CaseSpace space = spaceOf(property.under(settings).given, settings, size);
  if (property.loopFree) {
    for (const Kind kind : space.constructs.members()) {
      if (isLoop(kind)) space.constructs.remove(kind);
    }
  }
  return {std::move(space), [makeChecker = property.makeChecker, settings, &subject](Terms& terms) {
            return makeChecker({terms, settings, subject});
          }};
}

Result checkProperty(const Property& property, const Subject& subject, Settings settings,
                     const CheckOptions& options) {
  const TestPlan plan = planOf(property, subject, settings, options.size);
  Result result{.name = std::string(property.name),
                .statement = std::string(property.under(settings).statement),
                .range = describe(plan.space.settings.with)};
  if (property.needsAllSemantics && settings.with.par) {
    result.reason = parNeedsSmallSteps;
  } else {
    test(plan, options, Deadline(options.timeout, options.interrupt), result);
  }
  return result;
}

}  // namespace impcheck
