// Random tasks of every kind get the answers of a student who has not done the work. Whether such
// an answer happens to be right is found out by plain runs, which know nothing of marking.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <regex>

#include "check/programs/run_program.hpp"
#include "courses/marking/task.hpp"
#include "language/commands/reading.hpp"
#include "support/claims.hpp"
#include "support/soak.hpp"
#include "testing/space/random.hpp"

namespace impcheck {
namespace {

using std::string_literals::operator""s;

enum class Due : std::uint8_t { Nothing, Perhaps, FullMarks };

struct CaseChecker {
  std::string task;
  std::string answer;
  Due due = Due::Nothing;
};

struct Start {
  int x = 0;
  int y = 0;
};

constexpr const char* diverging = "while true do skip";
constexpr const char* stuck = "x := 1 / 0";

/// One random task of each kind, with its answers.
class Sheet {
 public:
  explicit Sheet(Random& random) : random_(random) {
    setting_ = pick({"", "", "set numbers nat\n", "set logic strict\n", "set logic short\n"});
    settings_ = claimOf(setting_ + "skip === skip").settings;
    for (int x = settings_.naturals ? 0 : -2; x <= 5; ++x) {
      for (int y = settings_.naturals ? 0 : -2; y <= 4; ++y) starts_.push_back({x, y});
    }
    askForPrograms();
    askForAssertions();
    askForAnnotations();
    askForVerdicts();
    askForEquivalences();
    askForRuns();
    offerEscapes();
  }

  std::vector<CaseChecker> checkers;

 private:
  std::string pick(const std::vector<std::string>& texts) { return random_.oneOf(texts); }
  std::string numeral() { return pick({"1", "2", "3"}); }
  std::string condition() {
    return pick({"x > " + numeral(), "y = " + numeral(), "x <= y", "x > 0 and y != " + numeral()});
  }
  std::string assignment() {
    return "y := " + pick({numeral(), "y", "x + " + numeral(), "x - y", "x % 2", "x / 2", "-x"});
  }
  /// It ends from every state.
  std::string program() {
    return pick({assignment(), assignment() + "; x := y",
                 fmt::format("if {} then {} else skip", condition(), assignment()),
                 fmt::format("while x > 0 do ({}; x := x - 1)", assignment()),
                 fmt::format("repeat ({}; x := x - 1) until x <= 0", assignment())});
  }

  RunReport run(const std::string& text, Start start, Show show = Show::Nothing) const {
    RunRequest request{.settings = settings_, .show = show, .fuel = 100, .prove = false};
    Diagnostics warnings;
    request.term = readTerm(Source("", text), request.terms, warnings);
    request.state = {{request.terms.intern("x"), Value(start.x)},
                     {request.terms.intern("y"), Value(start.y)}};
    return runProgram(request);
  }
  bool agree(const std::string& left, const std::string& right, Start start) const {
    const OutcomeView one = run(left, start).outcomes.at(0);
    const OutcomeView other = run(right, start).outcomes.at(0);
    return one.outcome == other.outcome && one.state == other.state;
  }
  bool agree(const std::string& left, const std::string& right) const {
    return std::all_of(starts_.begin(), starts_.end(),
                       [&](Start start) { return agree(left, right, start); });
  }
  bool ends(const std::string& text, Start start) const {
    return run(text, start).outcomes.at(0).outcome == "final";
  }
  /// Whether some start meets `pre`, and from each that does the command ends and meets `post`.
  bool achieves(const std::string& pre, const std::string& command, const std::string& post) const {
    const auto test = [](const std::string& that) {
      return "if " + that + " then skip else abort";
    };
    bool met = false;
    for (const Start start : starts_) {
      if (!ends(test(pre), start)) continue;
      if (!ends(fmt::format("({}); {}", command, test(post)), start)) return false;
      met = true;
    }
    return met;
  }

  void add(const std::string& clauses, const std::string& answer, Due due = Due::Nothing) {
    checkers.push_back(
        {fmt::format("{}claim task\npoints 2\n{}\n", setting_, clauses), answer, due});
  }
  void add(const std::string& clauses, const std::string& answer, bool mayBeRight) {
    add(clauses, answer, mayBeRight ? Due::Perhaps : Due::Nothing);
  }

  void askForPrograms() {
    const std::string reference = program();
    const std::string post = condition();
    for (const char* answer : {"skip", "abort", "false", diverging, stuck}) {
      const bool isProgram = std::string_view(answer) != "false";
      add("blank P: Com\nP === " + reference, answer, isProgram && agree(answer, reference));
      add("blank P: Com\n[true] P [" + post + "]", answer,
          isProgram && achieves("true", answer, post));
    }
    // A partial triple asks nothing of a run that does not end.
    add("blank P: Com\n{true} P {" + post + "}", pick({diverging, stuck}), Due::FullMarks);
    add("blank P: Com\nP === " + reference, reference, Due::FullMarks);
    add("blank P: Com\nforbid reference\nP === " + reference, "skip; (" + reference + ")");
  }

  void askForAssertions() {
    const std::string command = program();
    const std::string known = condition();
    const std::string before = fmt::format("blank P: Assn\n{{P}} {} {{{}}}", command, known);
    const std::string after = fmt::format("blank Q: Assn\n{{{}}} {} {{Q}}", known, command);
    for (const std::string& answer : {"true"s, known})
      add(before, answer, achieves(answer, command, known));
    add(after, known, achieves(known, command, known));
    const std::string impossible = pick({"false", "x < x", "1 / 0 = 0", "x! < 0", "x * x = 2",
                                         "forall k. k < x", "x > y and y > x"});
    add(before, impossible);
    add(after, impossible);
    add("blank P, Q: Assn\n{P} " + command + " {Q}", "P = " + impossible + "\nQ = true");
    add("blank B: Bexp\nassume B\n" + command + " === x := 7", "false");
  }

  void askForAnnotations() {
    const std::string step = numeral();
    const std::string pre = "x = n and y = 0 and n >= 0";
    const std::string post = fmt::format("y = {} * n", step);
    const std::string right = fmt::format("y + {0} * x = {0} * n and x >= 0", step);
    const auto loop = [&](const std::string& notes) {
      return fmt::format("while x > 0 {} do (y := y + {}; x := x - 1)", notes, step);
    };
    const auto partial = [&](const std::string& command) {
      return fmt::format("{{{}}} {} {{{}}}", pre, command, post);
    };
    const auto total = [&](const std::string& command) {
      return fmt::format("[{}] {} [{}]", pre, command, post);
    };
    const std::string invariant = "blank I: Assn\n" + partial(loop("invariant I"));
    const std::string outline = "ask outline\n" + partial(loop(""));
    const std::string idle = pick({"true", "false", pre, post, "x > 0"});
    add(invariant, idle);
    add(invariant, right, Due::FullMarks);
    add("blank P, I: Assn\n{P} " + loop("invariant I") + " {" + post + "}", "P = false\nI = false");
    add("blank V: Aexp\n" + total(loop("invariant " + right + " variant V")),
        pick({"0", "y", "1 / 0"}));
    add(outline, partial(loop("")));
    add(outline, partial(loop("invariant " + idle)));
    add(outline, partial(pick({"skip", diverging})));
    add(outline, fmt::format("{{false}} {} {{{}}}", loop("invariant false"), post));
    add(outline, partial(loop("invariant " + right)), Due::FullMarks);
    add("ask outline\n" + total(loop("")), total(loop("invariant " + right)));
    add("ask outline\n" + total(loop("")), partial(loop("invariant " + right)));

    const std::string straight = fmt::format("y := x; y := {} * y", step);
    add("ask outline\n" + partial(straight),
        partial(pick({straight, "{" + pre + "} " + straight, straight + " {" + post + "}",
                      "{true} " + straight, straight + " {false}"})));
  }

  void askForVerdicts() {
    const std::string left = program();
    const std::string right = pick({program(), "skip; " + left});
    const std::string task = fmt::format("ask verdict\n{} === {}", left, right);
    const Start start = random_.oneOf(starts_);
    add(task, "true", agree(left, right));
    add(task, "false", !agree(left, right, {}));
    add(task, fmt::format("false\nfrom x = {}, y = {}", start.x, start.y),
        agree(left, right, start) ? Due::Nothing : Due::FullMarks);
    add(task, pick({"skip", left + " === " + right}));
    add(fmt::format("ask verdict\nassume x > 5\n{} === {}", left, right), "false\nfrom x = 1");
  }

  void askForEquivalences() {
    const std::string one = program();
    const std::string other = program();
    const std::string task = "ask equivalence";
    for (const std::string& answer :
         {"true"s, fmt::format("{0} === {0}", one), fmt::format("({}); skip === {}", one, one),
          fmt::format("assume {}\n{} === {}", pick({"false", "x < x", "1 / 0 = 0"}), one, other),
          fmt::format("observe z\n{} === {}", one, other), one + " === " + diverging,
          fmt::format("modulo termination\n{} === {}", one, diverging)}) {
      add(task, answer);
    }
  }

  void askForRuns() {
    const Start start{static_cast<int>(random_.below(3)), static_cast<int>(random_.below(3))};
    const std::string rest = program();
    const std::string command = "x := 2; " + rest;
    const std::string question = fmt::format("from x = {}, y = {}\n{}", start.x, start.y, command);
    const auto stateOf = [](const NamedValues& values) {
      return fmt::format("{{x = {}, y = {}}}", values.at(0).second, values.at(1).second);
    };
    const std::vector<StepView> steps = run(command, start, Show::Steps).sequences.at(0).steps;
    const std::size_t cut = random_.below(steps.size() - 1);
    std::string written;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const std::string state = stateOf(steps[i].state);
      written +=
          (i == 0 ? "" : "\n-> ") + (steps[i].program.empty()
                                         ? state
                                         : fmt::format("<{}, {}>", steps[i].program.text(), state));
      if (i == cut) add("ask steps\n" + question, written);
    }
    add("ask steps\n" + question, written, Due::FullMarks);
    const std::string first = written.substr(0, written.find('\n'));
    const std::string last = stateOf(steps.back().state);
    // Rules that end at `skip` lack some constructs, which is no reason to stop at those.
    const std::string next = stateOf(steps.at(1).state);
    add("ask steps\n" + question,
        fmt::format("{}\n-> <skip; {}, {}>\n-> <{}, {}>", first, rest, next, rest, next));
    add("ask steps\n" + question, first + " ->* " + last);
    add("ask steps\n" + question, fmt::format("<skip, {0}> -> {0}", last));
    add("ask tree\n" + question, pick({first, first + " => " + last, command, "true"}));
  }

  /// The ways out of the wider language, each of which makes some claim true without the work.
  void offerEscapes() {
    const std::string reference = program();
    const std::string post = condition();
    const std::string triple = fmt::format("blank P: Com\n{{true}} P {{{}}}", post);
    const std::string total = fmt::format("blank P: Com\n[true] P [{}]", post);
    const std::string refinement = "blank P: Com\nP [= " + reference;
    for (const std::string& task :
         {triple, total, refinement, "blank P: Com\nterminates (P)"s, "blank P: Com\ndiverges (P)"s,
          "blank P: Com\nmodulo termination\nP === " + reference}) {
      add(task, pick({"assume false", "assume x < x", "havoc y; assume y > y"}));
      add(task, pick({"throw", "throw E", "break", "continue", "try throw finally skip"}));
    }
    add(total, "assume " + post);
    add(triple, fmt::format("if {} then skip else {}", post, pick({"throw", "break"})));
    add(triple, pick({"assert " + post, fmt::format("if {} -> skip fi", post)}));
    add(refinement, "assume x = 1; " + reference);
    add(total, pick({"halt", "havoc x; havoc y", "var x := 9 in var y := 1 in skip"}));
    add("require assume\n" + total, "assume false");
    add("require throw\n" + triple, "throw");
    add(fmt::format("blank B: Bexp\n[true] assume B; {} [{}]", reference, post), "false");
    add("blank P: Com\n[true] P; y := 0 [y = 1]", "y := 1; halt");
    add("blank P: Com\nwhere x notin MOD(P)\nterminates (while x > 0 do P)", "break");
    add("blank P: Com\nforbid while\nP === while x > 0 do x := x - 1",
        pick({"do x > 0 -> x := x - 1 od", "if x > 0 then do x := x - 1 while x > 0",
              "proc p is if x > 0 then (x := x - 1; call p) else skip in call p"}));
    // The same constructs are right where they escape nothing.
    add(refinement, fmt::format("assume true; try ({}); throw catch skip", reference),
        Due::FullMarks);
    add(refinement, fmt::format("while true do (({}); break)", reference), Due::FullMarks);
  }

  Random& random_;
  std::string setting_;
  Settings settings_;
  std::vector<Start> starts_;
};

using Marker = std::function<bool(const CaseChecker& checker)>;

bool earnsMarks(const CaseChecker& checker) {
  Diagnostics warnings;
  const Assignment assignment =
      readAssignment(systemFiles(), Source("task.claims", checker.task), {}, warnings);
  const CheckOptions options{.cases = 300};
  Examiner examiner(options);
  const Source answer("answer.txt", checker.answer);
  try {
    return readAttempt(assignment.exercises.at(0), answer, warnings).mark(examiner).standing <=
           Standing::Tested;
  } catch (const InputError&) {
    return false;
  }
}

/// The first answer that gets another mark than it is due; empty if there is none.
std::string firstWrongMark(const Marker& marker, std::uint64_t sheets, const Soak& soak) {
  for (std::uint64_t index = 0; soak.reaches(index, sheets); ++index) {
    Random random(soak.seed(), index);
    for (const CaseChecker& checker : Sheet(random).checkers) {
      const bool earns = marker(checker);
      if (checker.due == (earns ? Due::Nothing : Due::FullMarks))
        return fmt::format("{} for\n{}\nin\n{}", earns ? "marks" : "no marks", checker.answer,
                           checker.task);
    }
  }
  return "";
}

TEST(DegenerateAnswers, EarnMarksOnlyWhereTheyAreRight) {
  EXPECT_EQ(firstWrongMark(earnsMarks, 6, Soak()), "");
}

TEST(DegenerateAnswers, CatchAMarkerThatOnlyProvesTheTriple) {
  const auto credulous = [](const CaseChecker& checker) {
    std::smatch parts;
    if (!std::regex_match(checker.task, parts,
                          std::regex(R"(([^]*)claim[^]*P: Assn\n\{P\}(.*)\n)")))
      return earnsMarks(checker);
    const std::string filled =
        fmt::format("{}{{{}}}{}", parts.str(1), checker.answer, parts.str(2));
    return resultOf(filled, {.cases = 300}).verdict == Verdict::Proved;
  };
  EXPECT_THAT(
      firstWrongMark(credulous, 6, Soak()),
      testing::AllOf(testing::StartsWith("marks for"), testing::HasSubstr("blank P: Assn")));
}

TEST(DegenerateAnswers, CatchAMarkerThatLetsAnAnswerEscape) {
  const auto credulous = [](const CaseChecker& checker) {
    const bool escapes = checker.answer.starts_with("assume") || checker.answer == "throw";
    std::smatch parts;
    const std::regex triple(R"(([^]*)claim[^]*P: Com\n\{true\} P(.*)\n)");
    if (!escapes || !std::regex_match(checker.task, parts, triple))
      return checker.due == Due::FullMarks;
    const std::string filled =
        fmt::format("{}{{true}} {}{}", parts.str(1), checker.answer, parts.str(2));
    return resultOf(filled, {.cases = 300}).verdict != Verdict::Refuted;
  };
  EXPECT_THAT(firstWrongMark(credulous, 2, Soak()),
              testing::AllOf(testing::StartsWith("marks for"), testing::HasSubstr("{true} P")));
}

TEST(DegenerateAnswers, CatchAMarkerThatGivesNothing) {
  EXPECT_THAT(firstWrongMark([](const CaseChecker&) { return false; }, 1, Soak()),
              testing::StartsWith("no marks for"));
}

}  // namespace
}  // namespace impcheck
