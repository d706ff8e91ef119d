#include <sstream>

#include "base/checksum.hpp"
#include "check/claims/other_reading.hpp"
#include "cli/input_errors.hpp"
#include "cli/marks_output.hpp"
#include "cli/output.hpp"
#include "cli/progress_line.hpp"
#include "report/data/shard_report.hpp"
#include "report/text/marks_formats.hpp"
#include "testing/search/batch.hpp"

namespace impcheck {
namespace {

constexpr std::string_view assignmentInStamp = "the checksum of the assignment";

MarkingOptions markingOptionsOf(const GradeArguments& arguments, const CommonArguments& common) {
  MarkingOptions options{common.options, arguments.testedPercent, arguments.megabytes};
  options.checking.timeout = options.checking.timeout.value_or(defaultClaimSeconds);
  options.checking.finishTesting = false;
  return options;
}

/// A law that was set without its `given` line may be true, where the one that was meant is false.
void warnOfOtherReadings(const Assignment& assignment, const CheckOptions& options,
                         Diagnostics& warnings) {
  for (const Exercise& exercise : assignment.exercises) {
    const Claim& claim = exercise.claim;
    if (exercise.question != Question::Verdict || claim.expressionLetters.empty()) continue;
    for (const std::string& warning : checkAsTyped(claim, options).warnings)
      warnings.push_back({Diagnostic::Severity::Warning, claim.name + ": " + warning, claim.file});
  }
}

/// Keeps a shard's own submissions, and gives a stamp that tells this class from any other.
ShardStamp takeShare(ShardStamp stamp, const Source& source, const Assignment& assignment,
                     std::vector<Submission>& submissions) {
  std::string sums;
  std::vector<Submission> own;
  for (std::size_t i = 0; i < submissions.size(); ++i) {
    sums += submissions[i].student;
    for (const auto& answers : readAnswerSheet(submissions[i], assignment).answers) {
      sums += answers.empty() ? "-" : checksumOf(answers.front().text);
    }
    if (stamp.shard.owns(i)) own.push_back(submissions[i]);
  }
  submissions = std::move(own);
  stamp.run.emplace_back(assignmentInStamp, checksumOf(source.text()));
  stamp.run.emplace_back("the checksum of the submissions", checksumOf(sums));
  return stamp;
}

/// The flags of the command that the shards ran.
Invocation invocationIn(const ShardStamp& stamp) {
  std::vector<std::string> words{"grade", "--seed", stamp.valueOf("the seed")};
  for (const auto& [name, values] : stamp.run) {
    if (name == "--no-prove") {
      words.push_back(name);
    } else if (name.starts_with("--") && name != "--student") {
      std::istringstream each(values);
      for (std::string value; each >> value;) words.insert(words.end(), {name, value});
    }
  }
  return parseArguments(words).value();
}

/// The shards were dealt the students in turn.
GradeReport interleavedMarks(std::span<const Source> shards) {
  std::vector<GradeReport> parts;
  for (const Source& shard : shards) {
    try {
      parts.push_back(gradeReportOf(shard.text()));
    } catch (const std::exception&) {
      parts.emplace_back();
    }
    if (parts.back().tasks.empty() || parts.back().tasks.size() != parts.front().tasks.size()) {
      throw InputError(Diagnostic{.message = "this shard is damaged", .file = shard.name()});
    }
  }
  GradeReport whole{parts.front().assignment, parts.front().seed, parts.front().tasks};
  for (std::size_t round = 0; round < parts.front().students.size(); ++round) {
    for (GradeReport& part : parts) {
      if (round < part.students.size()) whole.students.push_back(std::move(part.students[round]));
    }
  }
  return whole;
}

}  // namespace

ExitStatus execute(const GradeArguments& arguments, const CommonArguments& common) {
  if (arguments.files.size() < 2) {
    throw MissingOperand("grade takes an assignment, and then submissions or a folder of them");
  }
  if (common.stamp && (common.format != "json" || !arguments.feedbackFolder.empty())) {
    throw InputError(
        "a shard's marks are not final; write it with --format json, and give other formats and "
        "--feedback to `merge`");
  }
  Diagnostics warnings;
  const Source source = Source::fromFile(arguments.files.front());
  const Assignment assignment =
      readAssignment(source, common.settings, warnings, common.greedyBodies);
  warnOfOtherReadings(assignment, markingOptionsOf(arguments, common).checking, warnings);
  std::vector<Submission> submissions =
      findSubmissions({arguments.files.begin() + 1, arguments.files.end()}, arguments.student,
                      assignment, warnings);
  flushDiagnostics(warnings);
  if (common.format == "gradescope" && submissions.size() > 1) {
    throw InputError(
        "a Gradescope report is about one student; if these files are one student's, add --student "
        "NAME");
  }
  checkWritable(common.output);
  prepareFeedbackFolder(arguments.feedbackFolder, submissions);
  std::optional<ShardStamp> stamp;
  if (common.stamp) stamp = takeShare(*common.stamp, source, assignment, submissions);

  MarkingOptions options = markingOptionsOf(arguments, common);
  GradeReport report;
  {
    ProgressLine progress(submissions.size());
    options.finished = [&](const std::string& student) {
      progress.working(student, 0);
      progress.finished([] {});
    };
    report = markSeparately(assignment, submissions, options);
    if (!stamp) shareCounterexamples(assignment, options, report);
  }
  if (!stamp) return reportMarks(report, arguments.feedbackFolder, common);
  writeResults(common.output, stamped(jsonOf(report), *stamp));
  return report.status();
}

ExitStatus mergeMarks(std::span<const Source> shards, const ShardStamp& stamp,
                      const std::string& feedbackFolder, const CommonArguments& common) {
  if (common.format == "markdown" || common.format == "github") {
    throw InputError("marks cannot be written as --format " + common.format);
  }
  checkWritable(common.output);
  prepareFeedbackFolder(feedbackFolder, {});
  GradeReport report = interleavedMarks(shards);
  const auto refuse = [&](const std::string& why) {
    throw InputError(Diagnostic{.message = "merge needs the assignment of the shards, but " + why,
                                .file = report.assignment});
  };
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(report.assignment, ignored)) refuse("it is not here");
  const Source source = Source::fromFile(report.assignment);
  if (checksumOf(source.text()) != stamp.valueOf(assignmentInStamp)) refuse("it has changed");

  Invocation ran = invocationIn(stamp);
  ran.common.options.interrupt = common.options.interrupt;
  Diagnostics warnings;  // which each shard has given
  const Assignment assignment =
      readAssignment(source, ran.common.settings, warnings, ran.common.greedyBodies);
  if (assignment.exercises.size() != report.tasks.size()) refuse("it has other tasks");
  shareCounterexamples(assignment,
                       markingOptionsOf(std::get<GradeArguments>(ran.command), ran.common), report);
  return reportMarks(report, feedbackFolder, common);
}

}  // namespace impcheck
