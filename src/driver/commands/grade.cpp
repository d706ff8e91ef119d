#include "base/checksum.hpp"
#include "check/claims/other_reading.hpp"
#include "courses/marking/marking.hpp"
#include "driver/commands/driver.hpp"
#include "platform/path.hpp"
#include "report/text/marks_formats.hpp"
#include "testing/search/batch.hpp"

namespace impcheck {
namespace {

constexpr std::string_view assignmentInStamp = "the checksum of the assignment";

MarkingOptions markingOptionsOf(const GradeRequest& request) {
  MarkingOptions options{request.options.effort, request.testedPercent, request.megabytes};
  options.checking.timeout = options.checking.timeout.value_or(defaultClaimSeconds);
  options.checking.finishTesting = false;
  return options;
}

/// A teacher who forgets a `given` line may set a true law in place of the false one they meant.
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
ShardStamp takeShare(const Files& files, ShardStamp stamp, const Source& source,
                     const Assignment& assignment, std::vector<Submission>& submissions) {
  std::string sums;
  std::vector<Submission> own;
  for (std::size_t i = 0; i < submissions.size(); ++i) {
    sums += submissions[i].student;
    for (const auto& answers : readAnswerSheet(files, submissions[i], assignment).answers) {
      sums += answers.empty() ? "-" : checksumOf(answers.front().text);
    }
    if (stamp.shard.owns(i)) own.push_back(submissions[i]);
  }
  submissions = std::move(own);
  stamp.run.emplace_back(assignmentInStamp, checksumOf(source.text()));
  stamp.run.emplace_back("the checksum of the submissions", checksumOf(sums));
  return stamp;
}

/// Makes the folder for feedback, if one is named. It must not hold a submission's file.
void prepareFeedbackFolder(Files& files, const std::string& folder,
                           const std::vector<Submission>& submissions) {
  if (folder.empty()) return;
  if (const std::error_code error = files.makeFolder(folder)) {
    throw InputError(
        Diagnostic{.message = "cannot make the folder: " + error.message(), .file = folder});
  }
  for (const Submission& submission : submissions) {
    for (const std::string& path : submission.paths) {
      if (files.areSame(pathIn(folderOf(path), "."), folder)) {
        throw InputError("--feedback needs a folder of its own, or it could replace a submission");
      }
    }
  }
}

/// Puts the students back in order. They were dealt to the shards in turn.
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

MarksReport Driver::grade(const GradeRequest& request) {
  const RequestOptions& options = request.options;
  MarkingOptions marking = markingOptionsOf(request);
  Diagnostics warnings;
  const Source source = loadSource(files_, request.assignment);
  const Assignment assignment =
      readAssignment(files_, source, options.settings, warnings, options.greedyBodies);
  warnOfOtherReadings(assignment, marking.checking, warnings);
  std::vector<Submission> submissions =
      findSubmissions(files_, request.submissions, request.student, assignment, warnings);
  progress_.flush(warnings);
  if (request.forGradescope && submissions.size() > 1) {
    throw InputError(
        "a Gradescope report is about one student; if these files are one student's, add --student "
        "NAME");
  }
  progress_.accepted();
  prepareFeedbackFolder(files_, request.feedbackFolder, submissions);
  MarksReport report;
  if (options.stamp)
    report.stamp = takeShare(files_, *options.stamp, source, assignment, submissions);

  progress_.started(submissions.size(), 0);
  marking.finished = [&](const std::string& student) { progress_.marked(student); };
  report.marks = markSeparately(files_, assignment, submissions, marking);
  if (!report.stamp) shareCounterexamples(assignment, marking, report.marks);
  return report;
}

GradeReport Driver::mergeMarks(const Shards& shards, const MergeRequest& request,
                               GradeRequest graded) {
  progress_.accepted();
  prepareFeedbackFolder(files_, request.feedbackFolder, {});
  GradeReport report = interleavedMarks(shards.sources);
  const auto refuse = [&](const std::string& why) {
    throw InputError(Diagnostic{.message = "merge needs the assignment of the shards, but " + why,
                                .file = report.assignment});
  };
  if (files_.kindOf(report.assignment) != FileKind::Regular) refuse("it is not here");
  const Source source = loadSource(files_, report.assignment);
  if (checksumOf(source.text()) != shards.stamp.valueOf(assignmentInStamp))
    refuse("it has changed");

  Diagnostics warnings;  // each shard has given these already
  const Assignment assignment = readAssignment(files_, source, graded.options.settings, warnings,
                                               graded.options.greedyBodies);
  if (assignment.exercises.size() != report.tasks.size()) refuse("it has other tasks");
  graded.options.effort.interrupt = request.options.effort.interrupt;
  shareCounterexamples(assignment, markingOptionsOf(graded), report);
  return report;
}

}  // namespace impcheck
