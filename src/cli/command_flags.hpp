#pragma once

#include "cli/arguments.hpp"
#include "cli/flags.hpp"

namespace impcheck {

// Each adds a command to `app`, with flags that write into the other arguments.

Flags declareHelp(CLI::App& app, std::vector<std::string>& topics);
Flags declare(CLI::App& app, MergeArguments& merge, CommonArguments& common);
Flags declare(CLI::App& app, CheckArguments& check, CommonArguments& common);
Flags declare(CLI::App& app, EquivArguments& equiv, CommonArguments& common);
Flags declare(CLI::App& app, PropsArguments& props, CommonArguments& common);
Flags declare(CLI::App& app, RunArguments& run, std::vector<std::string>& programs,
              CommonArguments& common);
Flags declare(CLI::App& app, StepsArguments& steps, CommonArguments& common);
Flags declare(CLI::App& app, GradeArguments& grade, CommonArguments& common);
Flags declare(CLI::App& app, FmtArguments& format, CommonArguments& common);
Flags declare(CLI::App& app, LintArguments& lint, CommonArguments& common);

}  // namespace impcheck
