#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "results/result.hpp"

namespace impcheck {

/// Points in hundredths, so that sums are exact.
using Points = std::uint64_t;
/// `2`, `1.5` or `0.25`.
std::string pointsText(Points points);

enum class Standing : std::uint8_t {
  Correct,
  Tested,   ///< no counterexample was found, and no proof
  Wrong,    ///< refuted, or outside the task's limits
  Invalid,  ///< it cannot be read
  Missing,
  Review,  ///< undecided: the teacher has to look
};
std::string_view nameOf(Standing standing);
std::optional<Standing> standingNamed(std::string_view name);

/// An input on which a claim fails.
struct Counterexample {
  Bindings bindings;
  NamedState state;
  /// As in a `Witness`.
  std::vector<Integer> input;
  std::vector<Integer> choices;

  friend bool operator==(const Counterexample&, const Counterexample&) = default;
};

/// What became of one student's answer to one task. Nothing in it shows the reference.
struct Mark {
  Standing standing = Standing::Missing;
  std::string reason;
  NamedValues feedback;
  /// What students with the same fault have in common; empty if `reason` says it.
  std::string mistake;
  std::optional<Counterexample> counterexample;
  /// The answer in a form that reads as it did; empty if it could not be read.
  std::string answer;
  /// The reader's warnings, which depend on how the answer was laid out.
  std::vector<std::string> warnings;
  Points score = 0;

  bool hasFullMarks(Points points) const { return standing <= Standing::Tested && score == points; }
};

struct StudentMarks {
  std::string name;
  /// One for each task, in order.
  std::vector<Mark> marks;
  /// What was passed over in the submission.
  std::vector<std::string> notes;

  Points score() const;
};

/// The students who lost points on a task in the same way.
struct MistakeGroup {
  std::size_t task = 0;
  Standing standing = Standing::Wrong;
  std::string mistake;
  std::vector<std::string> students;
};

struct GradeReport {
  struct Task {
    std::string name;
    Points points = 0;
  };

  std::string assignment;
  std::uint64_t seed = 0;
  std::vector<Task> tasks;
  std::vector<StudentMarks> students;
  bool interrupted = false;

  /// The report on one of the students.
  GradeReport only(const StudentMarks& student) const {
    return {assignment, seed, tasks, {student}, interrupted};
  }
  Points maximum() const;
  /// By task, the largest group first. Answers for review are grouped too.
  std::vector<MistakeGroup> mistakes() const;
  std::size_t countForReview() const;
  /// `Unknown` if an answer needs review. Wrong answers are no failure of the marking.
  ExitStatus status() const;
  /// Such as "12 students, mean 7.5 of 10; 1 answer needs review".
  std::string summary() const;
};

}  // namespace impcheck
