#include <fmt/core.h>

#include <algorithm>

#include "cli/arguments.hpp"
#include "cli/illustrators.hpp"
#include "cli/output.hpp"
#include "cli/verdicts.hpp"
#include "properties/property.hpp"

namespace impcheck {

ExitStatus execute(const PropsArguments& arguments, const CommonArguments& common) {
  if (arguments.hasInterpreter && !arguments.list) return checkInterpreter(arguments, common);
  if (!arguments.rules.empty()) return checkRules(arguments, common);
  std::vector<Property> properties =
      arguments.names.empty() ? allProperties() : std::vector<Property>();
  for (const std::string& name : arguments.names) properties.push_back(propertyNamed(name));
  std::size_t nameWidth = 0;
  for (const Property& property : properties) nameWidth = std::max(nameWidth, property.name.size());

  if (arguments.list) {
    std::string text;
    for (const Property& property : properties) {
      text += fmt::format("{:{}}   {}\n", property.name, nameWidth, property.statement);
    }
    writeResults(common.output, text);
    return ExitStatus::Success;
  }
  const Subject subject = Subject::builtIn();
  std::vector<Task> tasks;
  tasks.reserve(properties.size());
  for (const Property& property : properties) {
    tasks.emplace_back([&](const CheckOptions& options) {
      return checkProperty(property, subject, common.settings, options);
    });
  }
  return reportVerdicts(tasks, nameWidth, illustrating(subject, common), Split::Cases);
}

}  // namespace impcheck
