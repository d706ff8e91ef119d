#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"
#include "report/text/marks_formats.hpp"
#include "report/text/marks_words.hpp"
#include "report/text/text_layout.hpp"

namespace impcheck {
namespace {

Ink inkOf(Standing standing) {
  if (standing <= Standing::Tested) return Ink::Green;
  if (standing == Standing::Missing) return Ink::Faint;
  return standing == Standing::Review ? Ink::Yellow : Ink::Red;
}

std::string rightAligned(const std::string& text, std::size_t width) {
  return padded("", width - std::min(width, displayWidth(text))) + text;
}

std::string classTable(const GradeReport& report, const TextStyle& style) {
  constexpr std::size_t widestName = 40;
  std::size_t nameWidth = std::string_view("student").size();
  for (const StudentMarks& student : report.students) {
    nameWidth = std::max(nameWidth, std::min(displayWidth(printable(student.name)), widestName));
  }
  std::vector<std::size_t> widths;
  std::string head = padded("student", nameWidth);
  std::string foot = padded("out of", nameWidth);
  for (const GradeReport::Task& task : report.tasks) {
    widths.push_back(std::max<std::size_t>(task.name.size(), 6) + 2);
    head += rightAligned(task.name, widths.back());
    foot += rightAligned(pointsText(task.points) + "  ", widths.back());
  }
  constexpr std::size_t totalWidth = 8;
  std::string text = painted(head + rightAligned("total", totalWidth), Ink::Bold, style) + "\n";
  for (const StudentMarks& student : report.students) {
    text += padded(printable(student.name), nameWidth);
    for (std::size_t i = 0; i < widths.size(); ++i) {
      const Mark& mark = student.marks[i];
      const std::string score = mark.standing == Standing::Review ? "" : pointsText(mark.score);
      text += fmt::format("{} {}", rightAligned(score, widths[i] - 2),
                          painted(signOf(mark.standing), inkOf(mark.standing), style));
    }
    text += rightAligned(pointsText(student.score()), totalWidth) + "\n";
  }
  foot += rightAligned(pointsText(report.maximum()), totalWidth);
  return text + painted(foot, Ink::Faint, style) + "\n" +
         painted("✓ correct   ~ tested, not proved   ✗ wrong   - no answer   ? needs review",
                 Ink::Faint, style) +
         "\n";
}

std::string wrappedNames(const std::vector<std::string>& names, const TextStyle& style) {
  constexpr std::size_t margin = 9;
  std::string text;
  std::string line;
  for (std::size_t i = 0; i < names.size(); ++i) {
    const std::string name = printable(names[i]) + (i + 1 < names.size() ? "," : "");
    if (!line.empty() && margin + displayWidth(line + name) >= style.width) {
      text += padded("", margin) + painted(std::exchange(line, ""), Ink::Faint, style) + "\n";
    }
    line += (line.empty() ? "" : " ") + name;
  }
  return text + padded("", margin) + painted(line, Ink::Faint, style) + "\n";
}

std::string mistakesText(const GradeReport& report, const TextStyle& style) {
  std::string text;
  std::optional<std::size_t> task;
  for (const MistakeGroup& group : report.mistakes()) {
    if (std::exchange(task, group.task) != group.task) {
      text += "\n" + painted(report.tasks[group.task].name, Ink::Bold, style) + "\n";
    }
    text += fmt::format("{:5} {}  {}\n", group.students.size(),
                        painted(signOf(group.standing), inkOf(group.standing), style),
                        reasonText(group.standing, group.mistake));
    text += wrappedNames(group.students, style);
  }
  return text;
}

std::string sheetNotesText(const GradeReport& report, const TextStyle& style) {
  NamedValues rows;
  for (const StudentMarks& student : report.students) {
    for (const std::string& note : student.notes) rows.emplace_back(student.name, note);
  }
  if (rows.empty()) return "";
  return "\n" + painted("passed over", Ink::Bold, style) + "\n" + table(rows, "    ", style);
}

}  // namespace

std::string plainTextOf(const Mark& mark) {
  return reasonText(mark.standing, mark.reason) + "\n" + table(detailRows(mark), "", {});
}

std::string feedbackTextOf(const GradeReport& report, const StudentMarks& student,
                           const TextStyle& style) {
  std::size_t nameWidth = 0;
  std::size_t scoreWidth = 0;
  for (std::size_t i = 0; i < report.tasks.size(); ++i) {
    nameWidth = std::max(nameWidth, report.tasks[i].name.size());
    scoreWidth = std::max(scoreWidth, scoreText(student.marks[i], report.tasks[i].points).size());
  }
  std::string text;
  for (std::size_t i = 0; i < report.tasks.size(); ++i) {
    const Mark& mark = student.marks[i];
    text += fmt::format("{} {}   {}   {}\n",
                        painted(signOf(mark.standing), inkOf(mark.standing), style),
                        painted(padded(report.tasks[i].name, nameWidth), Ink::Bold, style),
                        padded(scoreText(mark, report.tasks[i].points), scoreWidth),
                        reasonText(mark.standing, mark.reason));
    const std::string details = table(detailRows(mark), "    ", style);
    if (!details.empty()) text += "\n" + details + "\n";
  }
  if (!text.ends_with("\n\n")) text += '\n';
  for (const std::string& note : student.notes) text += "note: " + printable(note) + "\n";
  return text + fmt::format("{}: {}\n", printable(student.name), report.only(student).summary());
}

std::string textOf(const GradeReport& report, const TextStyle& style) {
  if (report.students.size() == 1) return feedbackTextOf(report, report.students.front(), style);
  const Ink ink = report.status() == ExitStatus::Success ? Ink::Bold : Ink::Yellow;
  return classTable(report, style) + mistakesText(report, style) + sheetNotesText(report, style) +
         "\n" + painted(report.summary(), ink, style) + "\n";
}

}  // namespace impcheck
