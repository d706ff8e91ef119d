#pragma once

#include "cli/flags/common_flags.hpp"

namespace impcheck {

/// Each adds a command to `app`. Its flags write into the other arguments during parsing.
Flags declareHelp(CLI::App& app, std::vector<std::string>& topics);
Flags declare(CLI::App& app, MergeRequest& merge, CommonArguments& common);
Flags declare(CLI::App& app, CheckRequest& check, CommonArguments& common);
Flags declare(CLI::App& app, EquivRequest& equiv, CommonArguments& common);
Flags declare(CLI::App& app, PropsRequest& props, bool& list, CommonArguments& common);
Flags declare(CLI::App& app, ProgramRequest& run, CommonArguments& common);
Flags declare(CLI::App& app, StepsRequest& steps, CommonArguments& common);
Flags declare(CLI::App& app, GradeRequest& grade, std::vector<std::string>& files,
              CommonArguments& common);
Flags declare(CLI::App& app, FormatRequest& format, CommonArguments& common);
Flags declare(CLI::App& app, LintRequest& lint, CommonArguments& common);

}  // namespace impcheck
