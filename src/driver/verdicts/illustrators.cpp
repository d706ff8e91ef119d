#include "driver/verdicts/illustrators.hpp"

#include <algorithm>

#include "check/programs/illustrate.hpp"
#include "check/programs/run_by_rules.hpp"
#include "properties/property.hpp"
#include "properties/rule_checkers.hpp"
#include "testing/search/case_charts.hpp"

namespace impcheck {
namespace {

Runner referenceForAnySide(const std::string& /*label*/) { return runProgram; }

}  // namespace

Illustrator claimIllustrator(std::shared_ptr<const std::vector<Claim>> claims,
                             const CheckOptions& effort) {
  return [claims = std::move(claims), effort](const Result& result) -> Illustration {
    const auto claim = std::find_if(claims->begin(), claims->end(), [&](const Claim& each) {
      return each.name == result.name && each.file == result.file;
    });
    if (claim == claims->end()) return {};
    const auto& witness = result.witness ? result.witness : result.suspect;
    const auto runnerFor = [&](const std::string& label) -> Runner {
      const bool right = witness && witness->sides.size() == 2 && witness->sides[1].label == label;
      return [settings = claim->settingsOfSide(right ? 1 : 0)](RunRequest request) {
        request.settings = settings;
        return runProgram(std::move(request));
      };
    };
    Illustration illustration{
        .runs = runsBehind(result, claim->settings, runnerFor),
        .charts = chartsOfCases(spaceOf(*claim, effort.size), claim->statement.sides(), effort.seed,
                                result.cases.run)};
    for (const Var variable : claim->observe) {
      std::string name = claim->terms.name(variable);
      for (const auto& [meta, instance] : witness ? witness->bindings : Bindings()) {
        if (meta == claim->terms.name(variable)) name = instance.text();
      }
      illustration.observed.push_back(name);
    }
    return illustration;
  };
}

Illustrator propertyIllustrator(const RequestOptions& options) {
  return [subject = Subject::builtIn(), settings = options.settings,
          effort = options.effort](const Result& result) -> Illustration {
    for (const Property& property : allProperties()) {
      if (property.name != result.name || !result.file.empty()) continue;
      const CaseSpace space = planOf(property, subject, settings, effort.size).space;
      return {.runs = runsBehind(result, space.settings, referenceForAnySide),
              .charts = chartsOfCases(space, {}, effort.seed, result.cases.run)};
    }
    return {};
  };
}

Illustrator ruleIllustrator(std::shared_ptr<const std::vector<RuleSet>> sets,
                            const Settings& settings) {
  return [sets = std::move(sets), settings](const Result& result) -> Illustration {
    return {runsBehind(result, settings, [&](const std::string& label) -> Runner {
      if (label == "reference") return runProgram;
      for (const RuleSet& set : *sets) {
        if (shortNameOf(set) != label) continue;
        return [&set](RunRequest request) { return runByRules(std::move(request), set); };
      }
      return {};
    })};
  };
}

}  // namespace impcheck
