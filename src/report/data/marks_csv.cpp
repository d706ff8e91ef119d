#include "base/unicode.hpp"
#include "report/text/marks_formats.hpp"

namespace impcheck {
namespace {

/// A spreadsheet runs a cell that starts like a formula, unless an apostrophe comes first.
std::string csvCell(std::string_view text) {
  std::string cell = printable(text);
  const std::size_t start = cell.find_first_not_of(' ');
  if (start != std::string::npos && cell.find_first_of("=+-@", start) == start) {
    cell.insert(0, "'");
  }
  // Where `;` separates cells, a formula could start after one.
  if (cell.find_first_of(",;\"") == std::string::npos) return cell;
  std::string inQuotes = "\"";
  for (const char c : cell) inQuotes.append(c == '"' ? 2 : 1, c);
  return inQuotes + '"';
}

}  // namespace

std::string csvOf(const ErrorReport& report) {
  std::string csv = "error,file,line,column\n";
  for (const ErrorReport::Error& error : report.errors) {
    csv +=
        csvCell(error.message) + "," + csvCell(error.file) + "," +
        (error.line == 0 ? "," : std::to_string(error.line) + "," + std::to_string(error.column)) +
        "\n";
  }
  return csv;
}

std::string csvOf(const GradeReport& report) {
  std::string csv = "student";
  for (const GradeReport::Task& task : report.tasks) csv += "," + csvCell(task.name);
  csv += ",total,out of,needs review\n";
  for (const StudentMarks& student : report.students) {
    csv += csvCell(student.name);
    std::string open;
    for (std::size_t i = 0; i < report.tasks.size(); ++i) {
      const bool review = student.marks[i].standing == Standing::Review;
      csv += "," + (review ? "" : pointsText(student.marks[i].score));
      if (review) open += (open.empty() ? "" : " ") + report.tasks[i].name;
    }
    csv += "," + pointsText(student.score()) + "," + pointsText(report.maximum()) + "," +
           csvCell(open) + "\n";
  }
  return csv;
}

}  // namespace impcheck
