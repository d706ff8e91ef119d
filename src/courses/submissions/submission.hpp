#pragma once

#include <optional>
#include <string>
#include <vector>

#include "courses/submissions/assignment.hpp"

namespace impcheck {

/// What one student handed in: files, or folders of them.
struct Submission {
  std::string student;
  std::vector<std::string> paths;
};

/// One submission for each file among `operands`, and for each entry of a folder, by name.
/// If `student` is not empty, all of them are that student's work instead.
/// Throws `InputError` if an operand does not exist, or there is nothing to mark.
std::vector<Submission> findSubmissions(const Files& files,
                                        const std::vector<std::string>& operands,
                                        const std::string& student, const Assignment& assignment,
                                        Diagnostics& warnings);

/// The part of a file that answers one task.
struct AnswerText {
  std::string file;
  std::size_t line = 1;  ///< on which `text` starts
  std::string text;

  /// The text at its place in the file, so that errors name the student's own lines.
  Source source() const;
};

struct AnswerSheet {
  /// For each task, every answer to it. More than one is a fault.
  std::vector<std::vector<AnswerText>> answers;
  /// What was passed over, and why.
  std::vector<std::string> notes;
  /// Why a file could not be read, if one could not.
  std::string unreadable;
};

/// Splits a student's files at their `answer NAME` lines. A file without one answers the task that
/// it is named after, or the only task. Whatever the files are, this takes little time and memory,
/// follows no link, and does not throw.
AnswerSheet readAnswerSheet(const Files& files, const Submission& submission,
                            const Assignment& assignment);

}  // namespace impcheck
