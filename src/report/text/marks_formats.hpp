#pragma once

#include <string>

#include "report/text/formats.hpp"
#include "results/marks.hpp"

/// The output formats of `grade`, one file each.
namespace impcheck {

/// A table of the class, with its mistakes and what needs review; for one student, the feedback.
std::string textOf(const GradeReport& report, const TextStyle& style);
/// All that one student is told.
std::string feedbackTextOf(const GradeReport& report, const StudentMarks& student,
                           const TextStyle& style);
/// The feedback on one answer, without colour or margin, as other formats quote it.
std::string plainTextOf(const Mark& mark);

std::string csvOf(const GradeReport& report);
std::string jsonOf(const GradeReport& report);
/// The reverse of `jsonOf`. Throws a `std::exception` for anything else.
GradeReport gradeReportOf(std::string_view json);
std::string junitOf(const GradeReport& report);
/// Gradescope's `results.json`, which is about one student.
/// `visibility` is Gradescope's word for when the student sees the marks.
std::string gradescopeOf(const GradeReport& report, const StudentMarks& student,
                         std::string_view visibility);

std::string csvOf(const ErrorReport& report);
std::string gradescopeOf(const ErrorReport& report);

}  // namespace impcheck
