#pragma once

#include <string>

#include "results/run_report.hpp"
#include "semantics/rule_files/rule_set.hpp"
#include "semantics/runtime/evaluator.hpp"

namespace impcheck {

/// The text of a file, by its path from the top of the project.
std::string projectFile(const std::string& path);

/// Reads rules. Throws `InputError`.
RuleSet rulesIn(const std::string& text, const Settings& settings = {});
/// Reads rules that follow two lines, which give their style and declare the usual letters.
RuleSet rulesOf(Style style, const std::string& rules);

/// The outcomes of a program from the blank state, worst first, with ` | ` between them: a value,
/// a final state, or the name of another ending.
std::string outcomesBy(const RuleSet& rules, const std::string& program, std::uint64_t fuel = 100);

}  // namespace impcheck
