#include "report/data/json_parts.hpp"
#include "report/text/marks_formats.hpp"

namespace impcheck {

std::string gradescopeOf(const GradeReport& report, const StudentMarks& student,
                         std::string_view visibility) {
  std::string remarks;
  Json tests = Json::array();
  for (std::size_t i = 0; i < report.tasks.size(); ++i) {
    const Mark& mark = student.marks[i];
    const GradeReport::Task& task = report.tasks[i];
    // Gradescope has no status for this, so it has to be said where it will be seen.
    const bool review = mark.standing == Standing::Review;
    if (review) remarks += task.name + " is not marked yet: the teacher has to review it\n";
    tests.push_back({{"name", task.name},
                     {"score", pointsJson(mark.score)},
                     {"max_score", pointsJson(task.points)},
                     {"status", mark.hasFullMarks(task.points) ? "passed" : "failed"},
                     {"output", plainTextOf(mark)},
                     {"output_format", "text"},
                     {"visibility", visibility}});
    if (review) tests.back()["tags"] = Json::array({"review"});
  }
  for (const std::string& note : student.notes) remarks += note + "\n";
  Json json{{"score", pointsJson(student.score())},
            {"output_format", "text"},
            {"visibility", visibility}};
  setUnlessEmpty(json, "output", remarks);
  json["tests"] = std::move(tests);
  return dump(json);
}

std::string gradescopeOf(const ErrorReport& report) {
  // An error may quote the reference. A hidden test is for teachers, and also hides the score.
  const Json test{{"name", "input error"},
                  {"status", "failed"},
                  {"output", textOf(report)},
                  {"output_format", "text"},
                  {"visibility", "hidden"}};
  return dump({{"score", 0},
               {"output",
                "Nothing was marked, because of an error in how the marking is set up. "
                "This is no mark: please tell your teacher.\n"},
               {"output_format", "text"},
               {"tests", Json::array({test})}});
}

}  // namespace impcheck
