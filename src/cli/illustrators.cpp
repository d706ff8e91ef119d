#include "cli/illustrators.hpp"

#include <algorithm>

#include "check/programs/illustrate.hpp"
#include "check/programs/run_by_rules.hpp"
#include "properties/rule_checkers.hpp"
#include "testing/search/case_charts.hpp"

namespace impcheck {
namespace {

Runner referenceForAnySide(const std::string& /*label*/) { return runProgram; }

}  // namespace

CommonArguments illustrating(const std::vector<Claim>& claims, CommonArguments common) {
  common.illustrate = [&claims, options = common.options](const Result& result) -> Illustration {
    const auto claim = std::find_if(claims.begin(), claims.end(), [&](const Claim& each) {
      return each.name == result.name && each.file == result.file;
    });
    if (claim == claims.end()) return {};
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
        .charts = chartsOfCases(spaceOf(*claim, options.size), claim->statement.sides(),
                                options.seed, result.cases.run)};
    for (const Var variable : claim->observe) {
      std::string name = claim->terms.name(variable);
      for (const auto& [meta, instance] : witness ? witness->bindings : NamedValues()) {
        if (meta == claim->terms.name(variable)) name = instance;
      }
      illustration.observed.push_back(name);
    }
    return illustration;
  };
  return common;
}

CommonArguments illustrating(const Subject& subject, CommonArguments common) {
  common.illustrate = [&subject, settings = common.settings,
                       options = common.options](const Result& result) -> Illustration {
    for (const Property& property : allProperties()) {
      if (property.name != result.name || !result.file.empty()) continue;
      const CaseSpace space = planOf(property, subject, settings, options.size).space;
      return {.runs = runsBehind(result, space.settings, referenceForAnySide),
              .charts = chartsOfCases(space, {}, options.seed, result.cases.run)};
    }
    return {};
  };
  return common;
}

CommonArguments illustrating(std::span<const RuleSet> sets, CommonArguments common) {
  const Settings settings = sets.empty() ? common.settings : sets.front().settings;
  common.illustrate = [sets, settings](const Result& result) -> Illustration {
    return {runsBehind(result, settings, [&](const std::string& label) -> Runner {
      if (label == "reference") return runProgram;
      for (const RuleSet& set : sets) {
        if (shortNameOf(set) != label) continue;
        return [&set](RunRequest request) { return runByRules(std::move(request), set); };
      }
      return {};
    })};
  };
  return common;
}

}  // namespace impcheck
