#include "courses/marking/marking.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "courses/marking/counterexample.hpp"
#include "courses/marking/marking_apart.hpp"
#include "courses/marking/task.hpp"
#include "language/tokens/lexer.hpp"
#include "platform/threads.hpp"

namespace impcheck {
namespace {

/// A task's place, and the text of an attempt at it.
using AttemptKey = std::pair<std::size_t, std::string>;

void forEachInParallel(std::size_t count, std::size_t jobs,
                       const std::function<void(std::size_t)>& work) {
  std::atomic<std::size_t> next = 0;
  runTogether(std::clamp<std::size_t>(count, 1, jobs) - 1, [&](bool /*onHelper*/) {
    for (std::size_t i = next++; i < count; i = next++) work(i);
  });
}

std::string withoutLastBreak(std::string text) {
  if (text.ends_with('\n')) text.pop_back();
  return text;
}

/// The final mark, if it cannot be shared with equal answers. Otherwise one that has an `answer`
/// and `warnings`, and is still `Missing`.
Mark readAnswer(const Exercise& exercise, const AnswerText& answer, const CheckOptions& options) {
  constexpr std::size_t mostWarnings = 5;
  Mark mark{Standing::Missing, "the answer is empty"};
  Diagnostics warnings;
  try {
    const Source source = answer.source();
    if (tokenize(source.text()).size() > 1) {
      const Attempt attempt = readAttempt(exercise, source, warnings);
      Examiner examiner(options);
      if (attempt.namesLines) mark = attempt.mark(examiner);
      mark.answer = attempt.text;
    }
  } catch (const InputError& error) {
    mark = {Standing::Invalid, "the answer cannot be read", {{"", withoutLastBreak(error.what())}}};
    if (error.diagnostics().front().beyondTheLanguage) {
      mark.standing = Standing::Review;
      mark.reason = "the answer uses something that the language lacks";
    }
  }
  warnings.resize(std::min(warnings.size(), mostWarnings));
  for (const Diagnostic& warning : warnings) {
    mark.warnings.push_back(warning.file.empty() ? warning.message
                                                 : withoutLastBreak(render(warning)));
  }
  return mark;
}

/// Checks attempts, each in its own process and each text only once. Any thread may call it.
class Marker {
 public:
  Marker(const Assignment& assignment, const MarkingOptions& options)
      : assignment_(assignment), options_(options), checking_(options.checking) {
    // Most answers are right, and the prover settles those. The rest still get every case.
    constexpr std::uint64_t casesBeforeProof = 1000;
    checking_.casesBeforeProof = casesBeforeProof;
    checking_.jobs = 1;
    checking_.progress = nullptr;
  }

  Mark mark(std::size_t task, const AnswerSheet& sheet) {
    const std::vector<AnswerText>& answers = sheet.answers[task];
    if (answers.empty() && sheet.unreadable.empty()) return {Standing::Missing, "no answer"};
    if (answers.empty()) {
      return {Standing::Invalid, "the submission cannot be read", {{"", sheet.unreadable}}};
    }
    if (answers.size() > 1) {
      return {Standing::Invalid,
              "the task is answered more than once",
              {{"at", fmt::format("{}:{} and {}:{}", answers[0].file, answers[0].line,
                                  answers[1].file, answers[1].line)}}};
    }
    Mark mark =
        apart([&] { return readAnswer(assignment_.exercises[task], answers.front(), checking_); });
    const bool unchecked = mark.standing == Standing::Missing && !mark.answer.empty();
    adopt(task, unchecked ? check({task, mark.answer}, {}) : mark, mark);
    return mark;
  }

  /// With `known` inputs, it tries only those. They must be the same whenever `key` is.
  Mark check(const AttemptKey& key, std::span<const Counterexample> known) {
    std::unique_lock lock(mutex_);
    Entry& entry = checked_[key];
    lock.unlock();
    const std::lock_guard once(entry.mutex);
    if (entry.mark) return *entry.mark;
    entry.mark = apart([&] {
      Diagnostics warnings;
      Examiner examiner = known.empty() ? Examiner(checking_) : Examiner(checking_, known);
      return readAttempt(assignment_.exercises[key.first], Source("answer", key.second), warnings)
          .mark(examiner);
    });
    return *entry.mark;
  }

  /// Gives a student's `mark` what the check of its answer found, and its score.
  void adopt(std::size_t task, Mark found, Mark& mark) const {
    const Points points = assignment_.exercises[task].points;
    found.answer = std::move(mark.answer);
    found.warnings = std::move(mark.warnings);
    if (found.standing == Standing::Correct) found.score = points;
    if (found.standing == Standing::Tested)
      found.score = (points * options_.testedPercent + 50) / 100;
    mark = std::move(found);
  }

 private:
  struct Entry {
    std::mutex mutex;
    std::optional<Mark> mark;
  };

  Mark apart(const std::function<Mark()>& work) const {
    return markApart(work, checking_, options_.megabytes);
  }

  const Assignment& assignment_;
  const MarkingOptions& options_;
  CheckOptions checking_;
  std::mutex mutex_;
  std::map<AttemptKey, Entry> checked_;
};

bool markingInterrupted(const MarkingOptions& options) {
  return options.checking.interrupt != nullptr && options.checking.interrupt->load();
}

/// The counterexamples of one task, simplest first.
std::vector<Counterexample> counterexamplesOf(const GradeReport& report, std::size_t task) {
  std::vector<Counterexample> known;
  for (const StudentMarks& student : report.students) {
    if (const auto& found = student.marks[task].counterexample) known.push_back(*found);
  }
  std::sort(known.begin(), known.end(), isSimpler);
  known.erase(std::unique(known.begin(), known.end()), known.end());
  return known;
}

/// Those of `known` that could change a mark.
std::span<const Counterexample> worthTrying(const Exercise& exercise, const Mark& mark,
                                            std::span<const Counterexample> known) {
  if (mark.answer.empty()) return {};
  if (exercise.question == Question::Verdict) {
    return mark.answer == "true" && !mark.counterexample ? known : known.first(0);
  }
  if (mark.standing == Standing::Tested || mark.standing == Standing::Review) return known;
  const bool groupedByInput =
      exercise.question == Question::Blanks && !exercise.asksForAnnotations();
  if (!groupedByInput || !mark.counterexample) return {};
  return {known.begin(), std::find(known.begin(), known.end(), *mark.counterexample)};
}

}  // namespace

GradeReport markSeparately(const Files& files, const Assignment& assignment,
                           const std::vector<Submission>& submissions,
                           const MarkingOptions& options) {
  GradeReport report{.assignment = assignment.name, .seed = options.checking.seed};
  for (const Exercise& exercise : assignment.exercises) {
    report.tasks.push_back({exercise.claim.name, exercise.points});
  }
  report.students.resize(submissions.size());
  Marker marker(assignment, options);
  const std::size_t jobs = options.checking.jobs;
  const std::size_t jobsEach =
      std::max<std::size_t>(1, jobs / std::max<std::size_t>(1, submissions.size()));
  forEachInParallel(submissions.size(), jobs, [&](std::size_t index) {
    const AnswerSheet sheet = readAnswerSheet(files, submissions[index], assignment);
    StudentMarks& student = report.students[index];
    student = {submissions[index].student, std::vector<Mark>(report.tasks.size()), sheet.notes};
    forEachInParallel(report.tasks.size(), jobsEach,
                      [&](std::size_t task) { student.marks[task] = marker.mark(task, sheet); });
    if (options.finished) options.finished(student.name);
  });
  report.interrupted = markingInterrupted(options);
  return report;
}

void shareCounterexamples(const Assignment& assignment, const MarkingOptions& options,
                          GradeReport& report) {
  Marker marker(assignment, options);
  for (std::size_t task = 0; task < report.tasks.size(); ++task) {
    const std::vector<Counterexample> known = counterexamplesOf(report, task);
    forEachInParallel(report.students.size(), options.checking.jobs, [&](std::size_t index) {
      Mark& mark = report.students[index].marks[task];
      const auto inputs = worthTrying(assignment.exercises[task], mark, known);
      if (inputs.empty()) return;
      Mark again = marker.check({task, mark.answer}, inputs);
      if (again.counterexample) marker.adopt(task, std::move(again), mark);
    });
  }
  report.interrupted = report.interrupted || markingInterrupted(options);
}

}  // namespace impcheck
