#include <cmath>

#include "report/data/json_parts.hpp"
#include "report/text/marks_formats.hpp"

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
    json["counterexample"] = {{"bindings", object(textsOf(mark.counterexample->bindings))},
                              {"state", stateJson(textsOf(mark.counterexample->state))}};
    const Counterexample& found = *mark.counterexample;
    if (!found.input.empty()) json["counterexample"]["input"] = textsOf(found.input);
    if (!found.choices.empty()) json["counterexample"]["choices"] = textsOf(found.choices);
  }
  if (!mark.warnings.empty()) json["warnings"] = mark.warnings;
  return json;
}

Points pointsIn(const Json& json) {
  return static_cast<Points>(std::llround(json.get<double>() * 100));
}

Mark markIn(const Json& json) {
  Mark mark{.standing = standingNamed(json.at("status").get<std::string>()).value(),
            .reason = json.at("reason"),
            .mistake = json.value("mistake", ""),
            .answer = json.value("answer", ""),
            .warnings = json.value("warnings", std::vector<std::string>()),
            .score = pointsIn(json.at("score"))};
  for (const Json& row : json.value("feedback", Json::array())) {
    mark.feedback.emplace_back(row.at("label"), row.at("text"));
  }
  if (const auto input = json.find("counterexample"); input != json.end()) {
    Counterexample& found = mark.counterexample.emplace();
    for (const auto& binding : input->at("bindings").items())
      found.bindings.emplace_back(binding.key(), Phrase::read(binding.value()));
    found.state = stateIn(input->at("state"));
    for (const std::string& number : input->value("input", Items()))
      found.input.push_back(Integer::parse(number).value_or(0));
    for (const std::string& number : input->value("choices", Items()))
      found.choices.push_back(Integer::parse(number).value_or(0));
  }
  return mark;
}

}  // namespace

GradeReport gradeReportOf(std::string_view json) {
  const Json whole = Json::parse(json);
  GradeReport report{whole.at("assignment"), std::stoull(whole.at("seed").get<std::string>())};
  for (const Json& task : whole.at("tasks")) {
    report.tasks.push_back({task.at("name"), pointsIn(task.at("points"))});
  }
  for (const Json& entry : whole.at("students")) {
    StudentMarks student{entry.at("name"), {}, entry.value("notes", std::vector<std::string>())};
    for (std::size_t i = 0; i < report.tasks.size(); ++i) {
      student.marks.push_back(markIn(entry.at("marks").at(i)));
    }
    report.students.push_back(std::move(student));
  }
  return report;
}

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
