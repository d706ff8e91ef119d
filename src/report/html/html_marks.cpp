// The page of `grade`.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "report/html/html.hpp"
#include "report/html/html_parts.hpp"
#include "report/text/marks_words.hpp"
#include "report/text/markup.hpp"

namespace impcheck {
namespace {

std::string_view toneOf(Standing standing) {
  if (standing <= Standing::Tested) return "good";
  if (standing == Standing::Missing) return "plain";
  return standing == Standing::Review ? "open" : "bad";
}

std::string standingBadge(Standing standing, const std::string& text) {
  if (standing == Standing::Missing) return badgeHtml(toneOf(standing), text);
  return badgeHtml(toneOf(standing), fmt::format("{} {}", signOf(standing), text));
}

std::string studentFeedbackHtml(const GradeReport& report, std::size_t place) {
  const StudentMarks& student = report.students[place];
  std::string html;
  for (std::size_t i = 0; i < report.tasks.size(); ++i) {
    const Mark& mark = student.marks[i];
    html += fmt::format(
        "<section class=\"mark\" id=\"mark-{}-{}\"><h3>{}</h3> {} <span>{}</span>\n{}</section>\n",
        place + 1, i + 1, escapedForXml(report.tasks[i].name),
        standingBadge(mark.standing, scoreText(mark, report.tasks[i].points)),
        proseHtml(reasonText(mark.standing, mark.reason)), rowsHtml(detailRows(mark)));
  }
  for (const std::string& note : student.notes) {
    html += "<p class=\"remark\">" + proseHtml(note) + "</p>\n";
  }
  return html;
}

std::string cellText(const Mark& mark) {
  if (mark.standing == Standing::Missing) return "none";
  return fmt::format("{} {}", signOf(mark.standing),
                     mark.standing == Standing::Review ? "review" : pointsText(mark.score));
}

std::string gradeBookHtml(const GradeReport& report) {
  std::string html = R"(<table><thead><tr><th scope="col">student</th>)";
  for (const GradeReport::Task& task : report.tasks) {
    html += fmt::format(R"(<th scope="col">{} <small>of {}</small></th>)", escapedForXml(task.name),
                        pointsText(task.points));
  }
  html += fmt::format("<th scope=\"col\">total <small>of {}</small></th></tr></thead>\n<tbody>",
                      pointsText(report.maximum()));
  for (std::size_t place = 0; place < report.students.size(); ++place) {
    const StudentMarks& student = report.students[place];
    html += fmt::format(R"(<tr><th scope="row"><a href="#student-{}">{}</a></th>)", place + 1,
                        escapedForXml(student.name));
    for (const Mark& mark : student.marks) {
      html += fmt::format(R"(<td class="{}" title="{}">{}</td>)", toneOf(mark.standing),
                          escapedForXml(mark.reason), cellText(mark));
    }
    html += fmt::format("<td><b>{}</b></td></tr>\n", pointsText(student.score()));
  }
  return scrollHtml("marks", "book", html + "</tbody></table>");
}

std::string mistakesHtml(const GradeReport& report) {
  std::map<std::string, std::size_t> places;
  for (const StudentMarks& student : report.students) places.emplace(student.name, places.size());
  std::string html;
  std::optional<std::size_t> task;
  for (const MistakeGroup& group : report.mistakes()) {
    if (std::exchange(task, group.task) != group.task) {
      html += fmt::format("<h3>{}</h3>\n", escapedForXml(report.tasks[group.task].name));
    }
    std::string links;
    for (const std::string& name : group.students) {
      links += fmt::format(R"({}<a href="#mark-{}-{}">{}</a>)", links.empty() ? "" : ", ",
                           places[name] + 1, group.task + 1, escapedForXml(name));
    }
    html += fmt::format("<p class=\"mistake\">{} <span>{} <small>{}</small></span></p>\n",
                        badgeHtml(toneOf(group.standing), std::to_string(group.students.size())),
                        proseHtml(reasonText(group.standing, group.mistake)), links);
  }
  return html;
}

std::vector<Chart> chartsOfClass(const GradeReport& report) {
  constexpr std::size_t bands = 5;
  Chart full{"Students with full marks"};
  Chart totals{"Students by share of the points"};
  for (const GradeReport::Task& task : report.tasks) full.bars.emplace_back(task.name, 0);
  for (std::size_t band = bands; band-- > 0;) {
    totals.bars.emplace_back(fmt::format("from {}%", 100 * band / bands), 0);
  }
  for (const StudentMarks& student : report.students) {
    for (std::size_t i = 0; i < report.tasks.size(); ++i) {
      full.bars[i].second += student.marks[i].hasFullMarks(report.tasks[i].points) ? 1 : 0;
    }
    const std::size_t band = student.score() * bands / std::max<Points>(report.maximum(), 1);
    ++totals.bars[bands - 1 - std::min(band, bands - 1)].second;
  }
  return {full, totals};
}

}  // namespace

std::string htmlOf(const GradeReport& report) {
  const std::string lead =
      fmt::format("<strong class=\"{}\">{}</strong>",
                  report.status() == ExitStatus::Success ? "" : "open", report.summary());
  if (report.students.size() == 1) {
    return htmlPage("Feedback for " + report.students.front().name, lead,
                    "<div class=\"card\">" + studentFeedbackHtml(report, 0) + "</div>\n");
  }
  std::string html = fmt::format("<section class=\"card\"><h2>Marks</h2>\n{}{}</section>\n",
                                 gradeBookHtml(report), chartsHtml(chartsOfClass(report)));
  if (const std::string mistakes = mistakesHtml(report); !mistakes.empty()) {
    html += "<section class=\"card\"><h2>Mistakes</h2>\n" + mistakes + "</section>\n";
  }
  for (std::size_t place = 0; place < report.students.size(); ++place) {
    const StudentMarks& student = report.students[place];
    html += fmt::format(
        "<details class=\"card\" id=\"student-{}\"><summary><h2>{}</h2> <span>{} of {}</span>"
        "</summary>\n{}</details>\n",
        place + 1, escapedForXml(student.name), pointsText(student.score()),
        pointsText(report.maximum()), studentFeedbackHtml(report, place));
  }
  return htmlPage("Marks for " + report.assignment.substr(report.assignment.rfind('/') + 1), lead,
                  html);
}

}  // namespace impcheck
