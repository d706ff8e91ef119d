#include <algorithm>
#include <filesystem>

#include "check/batch.hpp"
#include "classroom/marking.hpp"
#include "cli/arguments.hpp"
#include "cli/output.hpp"
#include "cli/progress_line.hpp"
#include "report/marks_formats.hpp"

namespace impcheck {
namespace {

std::string formattedMarks(const GradeReport& report, const CommonArguments& common) {
  if (common.format == "csv") return csvOf(report);
  if (common.format == "json") return jsonOf(report);
  if (common.format == "junit") return junitOf(report);
  if (common.format == "gradescope") return gradescopeOf(report, report.students.front());
  return textOf(report, common.output.empty() ? terminalStyle() : TextStyle{});
}

/// Makes the folder for feedback. It must not be one from which a submission's file is read.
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
      if (std::filesystem::equivalent(std::filesystem::absolute(path).parent_path(), folder, error)) {
        throw InputError("--feedback needs a folder of its own, or it could replace a submission");
      }
    }
  }
}

void writeFeedback(const std::string& folder, const GradeReport& report) {
  for (const StudentMarks& student : report.students) {
    std::string name;
    for (const char c : student.name) name += c == '/' ? std::string("%2F") : std::string(1, c);
    writeResults(std::filesystem::path(folder) / (name + ".txt"),
                 feedbackTextOf(report, student, {}));
  }
}

}  // namespace

ExitStatus execute(const GradeArguments& arguments, const CommonArguments& common) {
  if (arguments.files.size() < 2) {
    throw InputError("grade takes an assignment, and then submissions or a folder of them");
  }
  Diagnostics warnings;
  const Assignment assignment = readAssignment(Source::fromFile(arguments.files.front()),
                                               common.settings, warnings, common.greedyBodies);
  const std::vector<Submission> submissions = findSubmissions(
      {arguments.files.begin() + 1, arguments.files.end()}, arguments.student, assignment, warnings);
  flushDiagnostics(warnings);
  if (common.format == "gradescope" && submissions.size() > 1) {
    throw InputError(
        "a Gradescope report is about one student; if these files are one student's, add --student "
        "NAME");
  }
  checkWritable(common.output);
  prepareFeedbackFolder(arguments.feedbackFolder, submissions);

  MarkingOptions options{common.options, arguments.testedPercent, arguments.megabytes};
  options.checking.timeout = options.checking.timeout.value_or(defaultClaimSeconds);
  options.checking.finishTesting = false;
  GradeReport report;
  {
    ProgressLine progress(submissions.size());
    options.finished = [&](const std::string& student) {
      progress.working(student, 0);
      progress.finished([] {});
    };
    report = markSeparately(assignment, submissions, options);
    shareCounterexamples(assignment, options, report);
  }
  writeResults(common.output, formattedMarks(report, common));
  if (!arguments.feedbackFolder.empty()) writeFeedback(arguments.feedbackFolder, report);
  return report.status();
}

}  // namespace impcheck
