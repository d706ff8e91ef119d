#include <cmath>

#include "report/data/json_parts.hpp"
#include "report/text/formats.hpp"

namespace impcheck {
namespace {

template <class View>
void setList(Json& json, const char* key, const std::vector<View>& views);

Json toJson(const std::string& text) { return text; }

Json toJson(const OutcomeView& outcome) {
  Json json{{"outcome", outcome.outcome}};
  setUnlessEmpty(json, "name", outcome.name);
  setList(json, "output", outcome.output);
  setList(json, "repeats", outcome.repeats);
  if (outcome.mayPrintMore && outcome.outcome == "diverges") json["may_print_more"] = true;
  setList(json, "input", outcome.input);
  if (outcome.state) json["state"] = stateJson(*outcome.state);
  if (outcome.value) json["value"] = *outcome.value;
  setUnlessEmpty(json, "reason", outcome.reason);
  setList(json, "schedule", outcome.schedule);
  setList(json, "choices", outcome.choices);
  return json;
}

Json toJson(const Witness& witness) {
  Json json{{"bindings", object(textsOf(witness.bindings))},
            {"state", stateJson(textsOf(witness.state))}};
  setList(json, "input", textsOf(witness.input));
  Json programs = Json::object();
  for (std::size_t i = 0; i < witness.sides.size(); ++i) {
    const char* key = i == 0 ? "left" : "right";
    json[key] = toJson(witness.sides[i].outcome);
    setList(json[key], "outcomes", witness.sides[i].outcomes);
    if (witness.sides[i].isSample) json[key]["sample"] = true;
    programs[key] = witness.sides[i].program.text();
  }
  if (!programs.empty()) json["programs"] = programs;
  if (witness.otherRun) json["other_run"] = toJson(*witness.otherRun);
  setUnlessEmpty(json, "difference", witness.difference);
  if (!witness.details.empty()) json["details"] = labelled(witness.details);
  setList(json, "replay", witness.replay);
  return json;
}

double rounded(double value, double scale) { return std::round(value * scale) / scale; }

Json toJson(const Result& result) {
  Json json{{"name", result.name}, {"verdict", nameOf(result.verdict)}, {"method", result.method}};
  if (result.seconds) json["seconds"] = rounded(*result.seconds, 1e6);
  json["cases"] = {{"run", result.cases.run},
                   {"decided", result.cases.decided},
                   {"looping", result.cases.looping},
                   {"mean_nodes", rounded(result.cases.meanNodes(), 100)}};
  json["statement"] = result.statement;
  setUnlessEmpty(json, "given", result.given);
  json["passed"] = result.status() == ExitStatus::Success;
  setUnlessEmpty(json, "expect", result.expect);
  setUnlessEmpty(json, "file", result.file);
  if (result.line > 0) json["line"] = result.line;
  setUnlessEmpty(json, "range", result.range);
  setUnlessEmpty(json, "reason", result.reason);
  if (result.timedOut) json["timed_out"] = true;
  if (result.interrupted) json["interrupted"] = true;
  if (result.witness) json["witness"] = toJson(*result.witness);
  if (result.suspect) json["suspect"] = toJson(*result.suspect);
  if (!result.proof.empty()) json["proof"] = labelled(result.proof);
  if (!result.notes.empty()) json["notes"] = labelled(result.notes);
  for (const auto& [rule, count] : result.rulesFired) json["rules_fired"][rule] = count;
  setList(json, "warnings", result.warnings);
  return json;
}

void setStreams(Json& json, const StreamsView& streams) {
  setList(json, "output", streams.output);
  setList(json, "input", streams.input);
}

Json toJson(const StepView& step) {
  Json json{{"rules", step.rules}, {"state", stateJson(step.state)}};
  setStreams(json, step.streams);
  setUnlessEmpty(json, "program", step.program.text());
  return json;
}

Json toJson(const SequenceView& sequence) {
  Json json;
  setList(json, "configurations", sequence.steps);
  setUnlessEmpty(json, "remark", sequence.ending);
  return json;
}

Json toJson(const TreeView& tree) {
  Json json = Json::array();
  for (const JudgementView& node : tree) {
    json.push_back({{"depth", node.depth},
                    {"rule", node.rule},
                    {"program", node.program.text()},
                    {"state", stateJson(node.from)},
                    {"result", toJson(node.result)}});
    setStreams(json.back(), node.streams);
    setUnlessEmpty(json.back(), "abruptly", node.abruptly.text());
  }
  return json;
}

Json toJson(const ApproximantsView& view) {
  Json json{{"loop", view.loop.text()}, {"heads", Json::array()}};
  for (const StepView& head : view.heads) json["heads"].push_back(stateJson(head.state));
  if (view.result) {
    json["result"] = stateJson(view.result->state);
    setStreams(json, view.result->streams);
    setUnlessEmpty(json, "abruptly", view.result->program.text());
  }
  setUnlessEmpty(json, "remark", view.remark);
  return json;
}

template <class View>
void setList(Json& json, const char* key, const std::vector<View>& views) {
  for (const View& view : views) json[key].push_back(toJson(view));
}

}  // namespace

std::string jsonOf(const Report& report) {
  Json json{{"schema", schema}, {"seed", std::to_string(report.seed)}, {"results", Json::array()}};
  setList(json, "results", report.results);
  if (report.interrupted) json["interrupted"] = true;
  return dump(json);
}

std::string jsonOf(const ErrorReport& report) {
  Json json{{"schema", schema}};
  for (const ErrorReport::Error& error : report.errors) {
    Json& entry = json["errors"].emplace_back(Json{{"message", error.message}});
    setUnlessEmpty(entry, "file", error.file);
    if (error.line > 0) entry.update({{"line", error.line}, {"column", error.column}});
  }
  return dump(json);
}

std::string jsonOf(const RunReport& report) {
  Json json{{"schema", schema}};
  json.update(toJson(report.outcomes.front()));
  if (report.outcomes.size() > 1) setList(json, "outcomes", report.outcomes);
  if (report.isSample) json["sample"] = true;
  setList(json, "sequences", report.sequences);
  setList(json, "trees", report.trees);
  setList(json, "approximants", report.approximants);
  if (report.graph) json["dot"] = dotOf(*report.graph);
  return dump(json);
}

}  // namespace impcheck
