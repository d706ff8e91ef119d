#include "results/marks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

namespace impcheck {
namespace {

constexpr std::array<std::string_view, 6> standingNames{"correct", "tested",  "wrong",
                                                        "invalid", "missing", "review"};

}  // namespace

std::string pointsText(Points points) {
  if (points % 100 == 0) return std::to_string(points / 100);
  return points % 10 == 0 ? fmt::format("{}.{}", points / 100, points / 10 % 10)
                          : fmt::format("{}.{:02}", points / 100, points % 100);
}

std::string_view nameOf(Standing standing) {
  return standingNames.at(static_cast<std::size_t>(standing));
}

std::optional<Standing> standingNamed(std::string_view name) {
  const auto* found = std::find(standingNames.begin(), standingNames.end(), name);
  if (found == standingNames.end()) return {};
  return static_cast<Standing>(found - standingNames.begin());
}

Points StudentMarks::score() const {
  Points sum = 0;
  for (const Mark& mark : marks) sum += mark.score;
  return sum;
}

Points GradeReport::maximum() const {
  Points sum = 0;
  for (const Task& task : tasks) sum += task.points;
  return sum;
}

std::vector<MistakeGroup> GradeReport::mistakes() const {
  std::vector<MistakeGroup> groups;
  for (std::size_t task = 0; task < tasks.size(); ++task) {
    std::map<std::pair<Standing, std::string>, std::size_t> places;
    for (const StudentMarks& student : students) {
      const Mark& mark = student.marks[task];
      if (mark.hasFullMarks(tasks[task].points)) continue;
      const std::string& mistake = mark.mistake.empty() ? mark.reason : mark.mistake;
      const auto [place, added] = places.try_emplace({mark.standing, mistake}, groups.size());
      if (added) groups.push_back({task, mark.standing, mistake});
      groups[place->second].students.push_back(student.name);
    }
  }
  std::stable_sort(groups.begin(), groups.end(), [](const MistakeGroup& a, const MistakeGroup& b) {
    return a.task != b.task ? a.task < b.task : a.students.size() > b.students.size();
  });
  return groups;
}

std::size_t GradeReport::countForReview() const {
  std::size_t count = 0;
  for (const StudentMarks& student : students) {
    for (const Mark& mark : student.marks) count += mark.standing == Standing::Review ? 1 : 0;
  }
  return count;
}

ExitStatus GradeReport::status() const {
  return interrupted || countForReview() > 0 ? ExitStatus::Unknown : ExitStatus::Success;
}

std::string GradeReport::summary() const {
  Points sum = 0;
  for (const StudentMarks& student : students) sum += student.score();
  const std::size_t count = students.size();
  std::string text =
      count == 1 ? fmt::format("{} of {} points", pointsText(sum), pointsText(maximum()))
                 : fmt::format("{} students, mean {} of {} points", withCommas(count),
                               pointsText((sum + count / 2) / std::max<std::size_t>(count, 1)),
                               pointsText(maximum()));
  if (const std::size_t open = countForReview(); open > 0) {
    text += fmt::format("; {} {} review", open, open == 1 ? "answer needs" : "answers need");
  }
  return interrupted ? text + "; interrupted" : text;
}

}  // namespace impcheck
