#include "support/assertions.hpp"

#include "semantics/runtime/state_text.hpp"

namespace impcheck {

TermId Scratchpad::read(const std::string& text, Sort sort) {
  Diagnostics warnings;
  return readTerm(Source("test", text), terms, warnings, {sort});
}

State Scratchpad::state(const std::string& text) {
  const auto values = readState(Source("state", text), terms, settings.naturals);
  State result(terms.nameCount(), settings);
  for (const auto& [variable, value] : values) result.valueOf(variable) = value;
  return result;
}

std::vector<Settings> variedSettings() {
  const Extensions division{.division = true};
  return {{.with = division},
          {.naturals = true, .with = division},
          {.division = Rounding::Floor, .strictLogic = true, .with = division},
          {.division = Rounding::Euclid, .unsetIsStuck = true, .with = division},
          {.naturals = true, .unsetIsStuck = true, .strictLogic = true, .with = division}};
}

}  // namespace impcheck
