#include "driver/commands/driver.hpp"

#include <gmock/gmock.h>

#include "platform/memory_files.hpp"
#include "report/data/shard_report.hpp"
#include "report/text/marks_formats.hpp"

namespace impcheck {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;
using testing::ThrowsMessage;

constexpr const char* twoClaims =
    "claim double\n  x + x === 2 * x\n"
    "claim drain\n  while x > 0 do x := x - 1 === x := 0\n";

/// Writes down what it hears.
struct ProgressLog : Progress {
  void accepted() override { events.emplace_back("accepted"); }
  void started(std::size_t tasks, std::size_t /*nameWidth*/) override {
    events.push_back("started " + std::to_string(tasks));
  }
  void warned(const Diagnostic& warning) override { events.push_back(warning.message); }
  void checked(const Result& result) override { events.push_back(result.name); }
  void marked(const std::string& student) override { events.push_back(student); }

  std::vector<std::string> events;
};

class InMemory : public testing::Test {
 protected:
  static Operands texts(std::vector<std::string> words) { return {std::move(words), true}; }
  static std::vector<Verdict> verdictsIn(const VerdictReport& verdicts) {
    std::vector<Verdict> all;
    for (const Result& result : verdicts.report.results) all.push_back(result.verdict);
    return all;
  }

  void write(const std::string& path, std::string_view text) {
    ASSERT_FALSE(files.replace(path, text));
  }
  void writeClass() {
    write("sheet.claims", "claim twice\n  points 2\n  blank P: Com\n  P === x := 2 * x\n");
    write("class/ada.txt", "x := x + x");
    write("class/ben/twice.imp", "x := x + 2");
  }
  RequestOptions shard(std::uint64_t index) const {
    RequestOptions own = options;
    own.stamp = ShardStamp{{index, 2}};
    return own;
  }

  MemoryFiles files;
  ProgressLog progress;
  Driver driver{files, progress};
  RequestOptions options{.effort = {.cases = 200}, .timings = false};
};

TEST_F(InMemory, CheckGivesVerdictsAndStreamsThem) {
  const VerdictReport verdicts = driver.check({.claims = texts({twoClaims}), .options = options});
  EXPECT_THAT(verdictsIn(verdicts), ElementsAre(Verdict::Proved, Verdict::Refuted));
  EXPECT_EQ(verdicts.status(), ExitStatus::Failure);
  EXPECT_THAT(progress.events, ElementsAre("accepted", "started 2", "double", "drain"));
  EXPECT_EQ(verdicts.illustrate(verdicts.report.results[1]).runs.size(), 2U);
}

TEST_F(InMemory, CheckFindsTheClaimFilesOfAFolder) {
  write("laws/week1/a.claims", twoClaims);
  write("laws/.hidden/b.claims", "broken");
  write("laws/notes.txt", "broken");
  const Report report =
      driver.check({.claims = {{"laws"}}, .only = {"drain"}, .options = options}).report;
  ASSERT_EQ(report.results.size(), 1U);
  EXPECT_EQ(report.results[0].file, "laws/week1/a.claims");
}

TEST_F(InMemory, CheckKeepsWitnessesAndConditions) {
  options.failures = "kept.claims";
  options.smtFolder = "smt";
  driver.check({.claims = texts({twoClaims}), .options = options});
  EXPECT_THAT(loadBytes(files, "kept.claims"), HasSubstr("# witness of drain"));
  EXPECT_THAT(loadBytes(files, "smt/double.001.smt2"), HasSubstr("(check-sat)"));
  EXPECT_EQ(systemFiles().kindOf("kept.claims"), FileKind::Missing);
}

TEST_F(InMemory, AFileOfTheMachineIsOutOfReach) {
  EXPECT_THAT([&] { driver.check({.claims = {{IMPCHECK_SOURCE_DIR "/examples/laws.claims"}}}); },
              ThrowsMessage<InputError>(HasSubstr("No such file")));
  EXPECT_THAT(progress.events, IsEmpty());
}

TEST_F(InMemory, EquivComparesTwoTexts) {
  const VerdictReport verdicts =
      driver.equiv({.sides = texts({"while x > 0 do x := x - 1", "x := 0"}),
                    .clauses = {{"assume", "x >= 0"}},
                    .options = options});
  EXPECT_THAT(verdictsIn(verdicts), ElementsAre(Verdict::Proved));
  EXPECT_THROW(driver.equiv({.sides = texts({"skip"})}), MissingOperand);
}

TEST_F(InMemory, PropsChecksTheBuiltInSemanticsAndRules) {
  EXPECT_THAT(verdictsIn(driver.props({.names = {"agreement"}, .options = options})),
              ElementsAre(Verdict::Tested));
  write("mine.rules",
        loadBytes(systemFiles(), IMPCHECK_SOURCE_DIR "/properties/rules/while-small.rules"));
  const PropsRequest request{.names = {"determinism"}, .rules = {"mine.rules"}, .options = options};
  EXPECT_EQ(driver.props(request).status(), ExitStatus::Success);
  EXPECT_EQ(driver.listProps(request).at(0).first, "determinism");
  EXPECT_THAT(driver.viewRules(request).at(0).name, HasSubstr("mine"));
}

TEST_F(InMemory, RunReadsStandardInputAndPassesOnWarnings) {
  write("-", "while x > 0 do x := x - 1; y := 7");
  const ProgramReport report = driver.run({.program = {{"-"}}, .state = {"x=3"}});
  EXPECT_EQ(report.run.outcomes.at(0).state, (NamedValues{{"x", "0"}, {"y", "7"}}));
  EXPECT_THAT(progress.events, ElementsAre("accepted", HasSubstr("the loop ends at this `;`")));
}

TEST_F(InMemory, StepsChecksADerivation) {
  const auto statusOf = [&](const std::string& text) {
    return driver.steps({.derivations = texts({text}), .options = options}).status();
  };
  EXPECT_EQ(statusOf("<x := 1; y := x, {}> -> <y := x, {x = 1}> -> {x = 1, y = 1}"),
            ExitStatus::Success);
  EXPECT_EQ(statusOf("<x := 1; y := x, {}> -> <y := x, {x = 2}>"), ExitStatus::Failure);
}

TEST_F(InMemory, FormatGoesOnAfterABadInput) {
  EXPECT_EQ(driver.format({.inputs = texts({"x+=1;"})}).at(0).text, "x := x + 1\n");
  write("bad.imp", "x :=");
  write("good.imp", "x+=1;");
  const std::vector<InputReport> reports =
      driver.format({.inputs = {{"bad.imp", "good.imp"}}, .write = true});
  EXPECT_EQ(reports.at(0).status, ExitStatus::BadInput);
  EXPECT_THAT(reports.at(0).diagnostics, Not(IsEmpty()));
  EXPECT_EQ(loadBytes(files, "good.imp"), "x := x + 1\n");
}

TEST_F(InMemory, LintGivesItsFindings) {
  const auto reports = driver.lint({.inputs = texts({"x := 1; while x > 0 do skip", "x := 1"})});
  EXPECT_THAT(reports.at(0).findings, Not(IsEmpty()));
  EXPECT_EQ(reports.at(1).status, ExitStatus::Success);
}

TEST_F(InMemory, GradeMarksAClass) {
  writeClass();
  const GradeReport marks =
      driver.grade({.assignment = "sheet.claims", .submissions = {"class"}, .options = options})
          .marks;
  EXPECT_EQ(marks.students.at(0).marks.at(0).standing, Standing::Correct);
  EXPECT_EQ(marks.students.at(1).marks.at(0).standing, Standing::Wrong);
  EXPECT_THAT(progress.events, ElementsAre("accepted", "started 2", "ada", "ben"));
}

TEST_F(InMemory, MergedVerdictsAreThoseOfTheWholeRun) {
  for (const std::uint64_t index : {0, 1}) {
    const VerdictReport part =
        driver.check({.claims = texts({twoClaims}), .options = shard(index)});
    write(std::to_string(index), stamped(jsonOf(part.report), part.stamp.value(), part.parts));
  }
  const MergeRequest merge{.files = {"1", "0"}, .options = options};
  EXPECT_EQ(jsonOf(driver.mergeVerdicts(driver.readShards(merge), merge).report),
            jsonOf(driver.check({.claims = texts({twoClaims}), .options = options}).report));
}

TEST_F(InMemory, MergedMarksAreThoseOfTheWholeClass) {
  writeClass();
  const GradeRequest whole{
      .assignment = "sheet.claims", .submissions = {"class"}, .options = options};
  for (const std::uint64_t index : {0, 1}) {
    GradeRequest request = whole;
    request.options = shard(index);
    const MarksReport part = driver.grade(request);
    write(std::to_string(index), stamped(jsonOf(part.marks), part.stamp.value()));
  }
  const MergeRequest merge{.files = {"1", "0"}};
  EXPECT_EQ(jsonOf(driver.mergeMarks(driver.readShards(merge), merge, whole)),
            jsonOf(driver.grade(whole).marks));
}

}  // namespace
}  // namespace impcheck
