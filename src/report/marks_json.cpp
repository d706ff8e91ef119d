#include "report/json_parts.hpp"
#include "report/marks_formats.hpp"

namespace impcheck {
namespace {

Json markJson(const GradeReport::Task& task, const Mark& mark) {
  Json json{{"task", task.name},
            {"status", nameOf(mark.standing)},
            {"score", pointsJson(mark.score)},
            {"reason", mark.reason}};
  setUnlessEmpty(json, "answer", mark.answer);
  setUnlessEmpty(json, "mistake", mark.mistake);
  if (!mark.feedback.empty()) json["feedback"] = labelled(mark.feedback);
  if (mark.counterexample) {
    json["counterexample"] = {{"bindings", object(mark.counterexample->bindings)},
                              {"state", object(mark.counterexample->state)}};
  }
  if (!mark.warnings.empty()) json["warnings"] = mark.warnings;
  return json;
}

}  // namespace

std::string jsonOf(const GradeReport& report) {
  Json json{{"schema", schema},
            {"seed", std::to_string(report.seed)},
            {"assignment", report.assignment},
            {"tasks", Json::array()},
            {"students", Json::array()},
            {"mistakes", Json::array()}};
  for (const GradeReport::Task& task : report.tasks) {
    json["tasks"].push_back({{"name", task.name}, {"points", pointsJson(task.points)}});
  }
  for (const StudentMarks& student : report.students) {
    Json entry{{"name", student.name}, {"score", pointsJson(student.score())}};
    for (std::size_t i = 0; i < report.tasks.size(); ++i) {
      entry["marks"].push_back(markJson(report.tasks[i], student.marks[i]));
    }
    if (!student.notes.empty()) entry["notes"] = student.notes;
    json["students"].push_back(std::move(entry));
  }
  for (const MistakeGroup& group : report.mistakes()) {
    json["mistakes"].push_back({{"task", report.tasks[group.task].name},
                                {"status", nameOf(group.standing)},
                                {"mistake", group.mistake},
                                {"students", group.students}});
  }
  if (report.interrupted) json["interrupted"] = true;
  return dump(json);
}

}  // namespace impcheck
