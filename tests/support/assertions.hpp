#pragma once

#include <string>
#include <vector>

#include "language/commands/reading.hpp"
#include "semantics/runtime/state.hpp"

namespace impcheck {

/// An arena with short ways to read terms and states into it.
struct Scratchpad {
  Terms terms;
  Settings settings;

  TermId read(const std::string& text, Sort sort = Sort::Assn);
  /// Read the terms first: the state has slots for the names that are known by now.
  State state(const std::string& text);
};

/// Settings that between them have every value of every setting, all with division.
std::vector<Settings> variedSettings();

}  // namespace impcheck
