#pragma once

#include <span>

#include "cli/arguments.hpp"
#include "courses/marking/marking.hpp"

/// What `grade` shares with the `merge` of its shards.
namespace impcheck {

/// Makes the folder for feedback, if one is named. It must not hold a submission's file.
void prepareFeedbackFolder(const std::string& folder, const std::vector<Submission>& submissions);
/// Writes the marks as the flags ask, and each student's feedback if a folder is named.
ExitStatus reportMarks(const GradeReport& report, const std::string& feedbackFolder,
                       const CommonArguments& common);

/// Joins the reports of all shards of `grade`, given in order, and shares their counterexamples.
/// For that it reads the assignment again, which no report holds. It is in grade_command.cpp.
ExitStatus mergeMarks(std::span<const Source> shards, const ShardStamp& stamp,
                      const std::string& feedbackFolder, const CommonArguments& common);

}  // namespace impcheck
