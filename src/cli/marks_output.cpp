#include "cli/marks_output.hpp"

#include <filesystem>

#include "cli/output.hpp"
#include "report/html/html.hpp"
#include "report/text/marks_formats.hpp"

namespace impcheck {
namespace {

std::string formattedMarks(const GradeReport& report, const CommonArguments& common) {
  if (common.format == "csv") return csvOf(report);
  if (common.format == "html") return htmlOf(report);
  if (common.format == "json") return jsonOf(report);
  if (common.format == "junit") return junitOf(report);
  if (common.format == "gradescope")
    return gradescopeOf(report, report.students.front(), common.visibility);
  return textOf(report, common.output.empty() ? terminalStyle() : TextStyle{});
}

void writeFeedback(const std::string& folder, const GradeReport& report, bool pages) {
  for (const StudentMarks& student : report.students) {
    std::string name;
    for (const char c : student.name) name += c == '/' ? std::string("%2F") : std::string(1, c);
    writeResults(std::filesystem::path(folder) / (name + (pages ? ".html" : ".txt")),
                 pages ? htmlOf(report.only(student)) : feedbackTextOf(report, student, {}));
  }
}

}  // namespace

void prepareFeedbackFolder(const std::string& folder, const std::vector<Submission>& submissions) {
  if (folder.empty()) return;
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) {
    throw InputError(
        Diagnostic{.message = "cannot make the folder: " + error.message(), .file = folder});
  }
  for (const Submission& submission : submissions) {
    for (const std::filesystem::path& path : submission.paths) {
      if (std::filesystem::equivalent(std::filesystem::absolute(path).parent_path(), folder,
                                      error)) {
        throw InputError("--feedback needs a folder of its own, or it could replace a submission");
      }
    }
  }
}

ExitStatus reportMarks(const GradeReport& report, const std::string& feedbackFolder,
                       const CommonArguments& common) {
  writeResults(common.output, formattedMarks(report, common));
  if (feedbackFolder.empty()) return report.status();
  return afterResults(report.status(),
                      [&] { writeFeedback(feedbackFolder, report, common.format == "html"); });
}

}  // namespace impcheck
