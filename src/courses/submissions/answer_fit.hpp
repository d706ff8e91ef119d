#pragma once

#include <string>

#include "courses/submissions/assignment.hpp"

// An answer is read on its own, so some faults show only once it stands in its blank.

namespace impcheck {

/// Why a program with answers in its blanks could not have been read as a whole: for a call that
/// fits no procedure, say. Empty if it could.
std::string misfitIn(const Terms& terms, TermId program);

/// A name that is an array in just one of an answer and a task, and that the task has only in a
/// reference whose working variables are not compared. A student cannot know to avoid it. Empty if
/// there is none, or if the two also clash on another name.
std::string hiddenClash(const Exercise& exercise, const Terms& answerAlone);

}  // namespace impcheck
