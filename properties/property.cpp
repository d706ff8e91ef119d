#include "properties/property.hpp"

#include "check/testing.hpp"
#include "properties/definitions.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/suggestion.hpp"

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

Experiment experimentOf(const Property& property, const Subject& subject, Settings settings,
                        std::size_t size) {
  if (property.narrow != nullptr) property.narrow(settings);
  CaseSpace space = spaceOf(property.given, settings, size);
  if (property.loopFree) {
    space.constructs.remove(Kind::While);
    space.constructs.remove(Kind::Repeat);
  }
  return {std::move(space), [makeTrial = property.makeTrial, settings, &subject](Terms& terms) {
            return makeTrial({terms, settings, subject});
          }};
}

Result checkProperty(const Property& property, const Subject& subject, Settings settings,
                     const CheckOptions& options) {
  const Experiment experiment = experimentOf(property, subject, settings, options.size);
  Result result{.name = std::string(property.name),
                .statement = std::string(property.statement),
                .range = describe(experiment.space.settings.with)};
  if (property.needsAllSemantics && settings.with.par) {
    result.reason = parNeedsSmallSteps;
  } else {
    test(experiment, options, Deadline(options.timeout, options.interrupt), result);
  }
  return result;
}

}  // namespace impcheck
