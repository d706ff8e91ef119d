#pragma once

#include <string>

#include "results/error_report.hpp"
#include "results/illustration.hpp"
#include "results/marks.hpp"

/// Pages: each is one file that needs nothing else, and can be read without JavaScript.
namespace impcheck {

/// `illustrate` may be empty.
std::string htmlOf(const Report& report, const Illustrator& illustrate);
std::string htmlOf(const RunReport& report, const std::string& program, const NamedValues& state);
std::string htmlOf(const ErrorReport& report);
/// The class; or, if there is one student, the feedback.
std::string htmlOf(const GradeReport& report);

}  // namespace impcheck
