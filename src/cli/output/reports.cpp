#include "cli/output/reports.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "platform/path.hpp"
#include "report/data/shard_report.hpp"
#include "report/html/html.hpp"
#include "report/text/marks_formats.hpp"

namespace impcheck {
namespace {

std::string formattedVerdicts(const VerdictReport& verdicts, const Output& output) {
  const Report& report = verdicts.report;
  const std::string& format = output.format;
  if (format == "json" && verdicts.stamp)
    return stamped(jsonOf(report), *verdicts.stamp, verdicts.parts);
  if (format == "json") return jsonOf(report);
  if (format == "html") return htmlOf(report, verdicts.illustrate);
  if (format == "github") return githubOf(report);
  if (format == "junit") return junitOf(report);
  if (format == "markdown") return markdownOf(report);
  const TextStyle style = output.style(verdicts.nameWidth);
  std::string text;
  for (const Result& result : report.results) text += textOf(result, style);
  return text + summaryTextOf(report, style);
}

std::string formattedMarks(const MarksReport& report, const Output& output) {
  const GradeReport& marks = report.marks;
  const std::string& format = output.format;
  if (report.stamp) return stamped(jsonOf(marks), *report.stamp);
  if (format == "csv") return csvOf(marks);
  if (format == "html") return htmlOf(marks);
  if (format == "json") return jsonOf(marks);
  if (format == "junit") return junitOf(marks);
  if (format == "gradescope") return gradescopeOf(marks, marks.students.front(), output.visibility);
  return textOf(marks, output.style(0));
}

void writeFeedback(const std::string& folder, const GradeReport& report, bool pages) {
  for (const StudentMarks& student : report.students) {
    std::string name;
    for (const char c : student.name) name += c == '/' ? std::string("%2F") : std::string(1, c);
    const Output file{.path = pathIn(folder, name + (pages ? ".html" : ".txt"))};
    file.write(pages ? htmlOf(report.only(student)) : feedbackTextOf(report, student, {}));
  }
}

}  // namespace

ExitStatus writeVerdicts(const VerdictReport& verdicts, const Output& output) {
  output.write(formattedVerdicts(verdicts, output));
  writeDiagnostics(verdicts.errors);
  return verdicts.status();
}

ExitStatus writeRemainingVerdicts(const VerdictReport& verdicts, const Output& output) {
  if (!output.streams()) return writeVerdicts(verdicts, output);
  output.write(summaryTextOf(verdicts.report, output.style(verdicts.nameWidth)));
  writeDiagnostics(verdicts.errors);
  return verdicts.status();
}

ExitStatus writeMarks(const MarksReport& report, const std::string& feedbackFolder,
                      const Output& output) {
  output.write(formattedMarks(report, output));
  try {
    if (!feedbackFolder.empty())
      writeFeedback(feedbackFolder, report.marks, output.format == "html");
  } catch (const InputError& error) {
    // If this went on up, an error report would replace the marks.
    writeDiagnostics(error.diagnostics());
    return ExitStatus::BadInput;
  }
  return report.marks.status();
}

ExitStatus writeEachInput(const std::vector<InputReport>& reports) {
  ExitStatus status = ExitStatus::Success;
  for (const InputReport& report : reports) {
    writeDiagnostics(report.diagnostics);
    writeOutput(report.text);
    for (const Diagnostic& finding : report.findings) writeOutput(render(finding));
    status = worseOf(status, report.status);
  }
  return status;
}

std::string listingOf(const NamedValues& properties) {
  std::size_t width = 0;
  for (const auto& [name, statement] : properties) width = std::max(width, name.size());
  std::string text;
  for (const auto& [name, statement] : properties)
    text += fmt::format("{:{}}   {}\n", name, width, statement);
  return text;
}

std::string formattedRun(const ProgramReport& report, const std::string& format) {
  if (format == "json") return jsonOf(report.run);
  if (format == "latex") return latexOf(report.run);
  if (format == "html") return htmlOf(report.run, report.program, report.state);
  return report.run.graph ? dotOf(*report.run.graph) : textOf(report.run);
}

}  // namespace impcheck
