#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "properties/subject.hpp"
#include "testing/search/case_checker.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// What a property's checker is made from.
struct CheckerContext {
  Terms& terms;
  const Settings& settings;
  const Subject& subject;
};

/// A built-in property. It is defined once, and run both by `impcheck props` and under RapidCheck.
struct Property {
  std::string_view name;
  std::string_view statement;
  std::vector<std::pair<std::string_view, Sort>> given;
  std::unique_ptr<CaseChecker> (*makeChecker)(const CheckerContext& context);
  /// Narrows the settings to those that the statement is about; null if it is about all.
  void (*narrow)(Settings& settings) = nullptr;
  /// Whether it needs the big-step and denotational meanings, which `par` does not have.
  bool needsAllSemantics = false;
  /// Whether its commands are drawn without loops.
  bool loopFree = false;
  /// Changes the statement or the metavariables, if some settings call for that.
  void (*restate)(Property& property, const Settings& settings) = nullptr;

  /// The property as it is stated under these settings.
  Property under(const Settings& settings) const {
    Property stated = *this;
    stated.restate = nullptr;
    if (restate != nullptr) restate(stated, settings);
    return stated;
  }
};

/// The suite, in the order in which it is run.
std::vector<Property> allProperties();
/// Throws an `InputError`, with a suggestion, if there is no such property.
Property propertyNamed(std::string_view name);

/// The test plan keeps a reference to `subject`.
TestPlan planOf(const Property& property, const Subject& subject, Settings settings,
                std::size_t size);

Result checkProperty(const Property& property, const Subject& subject, Settings settings,
                     const CheckOptions& options);

}  // namespace impcheck
