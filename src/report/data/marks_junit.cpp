#include <fmt/core.h>

#include "platform/path.hpp"
#include "report/text/marks_formats.hpp"
#include "report/text/marks_words.hpp"
#include "report/text/markup.hpp"

namespace impcheck {
namespace {

struct JunitTotals {
  std::size_t tests = 0;
  std::size_t failures = 0;
  std::size_t errors = 0;

  /// Counts a mark, and gives the element for its feedback.
  std::string_view add(const Mark& mark, Points points) {
    ++tests;
    if (mark.standing == Standing::Review) {
      ++errors;
      return "error";
    }
    if (mark.hasFullMarks(points)) return "system-out";
    ++failures;
    return "failure";
  }
  std::string attributes() const {
    return fmt::format(R"(tests="{}" failures="{}" errors="{}")", tests, failures, errors);
  }
};

std::string junitSuite(const GradeReport& report, const StudentMarks& student, JunitTotals& all) {
  JunitTotals own;
  // The assignment is the package, and each student a class in it.
  const std::string className = junitClassName({stemOf(report.assignment), student.name});
  std::string cases;
  for (std::size_t i = 0; i < report.tasks.size(); ++i) {
    const Mark& mark = student.marks[i];
    const auto& [task, points] = report.tasks[i];
    all.add(mark, points);
    const std::string_view element = own.add(mark, points);
    const std::string attributes =
        element == "system-out" ? ""
                                : fmt::format(R"( type="{}" message="{}")", nameOf(mark.standing),
                                              escapedForXml(mark.reason));
    cases += fmt::format(
        "    <testcase name=\"{0}\" classname=\"{1}\">\n"
        "      <{2}{3}>{4}: {5}</{2}>\n"
        "    </testcase>\n",
        escapedForXml(task), className, element, attributes, scoreText(mark, points),
        escapedForXml(plainTextOf(mark)));
  }
  return fmt::format(R"(  <testsuite name="{}" {} skipped="0">
    <properties>
      <property name="score" value="{}"/>
      <property name="max_score" value="{}"/>
    </properties>
{}  </testsuite>
)",
                     escapedForXml(student.name), own.attributes(), pointsText(student.score()),
                     pointsText(report.maximum()), cases);
}

}  // namespace

std::string junitOf(const GradeReport& report) {
  JunitTotals totals;
  std::string suites;
  for (const StudentMarks& student : report.students) suites += junitSuite(report, student, totals);
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="{}" {}>
{}</testsuites>
)",
                     escapedForXml(report.assignment), totals.attributes(), suites);
}

}  // namespace impcheck
