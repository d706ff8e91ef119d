#include "cli/flags/command_flags.hpp"

#include "semantics/runtime/evaluator.hpp"

namespace impcheck {
namespace {

void addInterpreterFlags(Flags& flags, PropsRequest& props) {
  InterpreterOptions& options = props.interpreter;
  flags.heading("Someone else's interpreter");
  flags.text(
      "--interpreter", "CMD", options.command,
      "Check this shell command for agreement (--cases 20000, or 2000 for text; --fuel 12000)");
  flags.choice("--protocol", {"json", "text"},
               "A JSON line for each case, or a process that reads a program",
               [&options](std::size_t place) { options.protocol = static_cast<Protocol>(place); });
  flags.value("--spell", "STYLE|PART=TEXT",
              "Write programs as c, pascal, braces, fi-od, end or bracketed, or with 'and=&&'",
              [&options](const std::string& word) { options.spelling.change(word); });
  flags.value("--without", "LIST",
              "What it lacks, such as or,neg,lt,big-numbers,long-names,capitals",
              [&options](const std::string& word) { options.without.add(word); });
  flags.value("--answer-timeout", "SECONDS", "How long an answer may take before it is a hang (2)",
              [&options](const std::string& word) {
                options.answerSeconds = secondsOf("--answer-timeout", word);
              });
}

void addClauseFlag(Flags& flags, std::vector<FlagClause>& clauses, const std::string& word,
                   const std::string& type, const std::string& help) {
  flags.value("--" + word, type, help, [&clauses, word](const std::string& text) {
    clauses.push_back({word, text});
  });
}

void addClauseFlags(Flags& flags, std::vector<FlagClause>& clauses) {
  addClauseFlag(flags, clauses, "given", "'a: Aexp'", "Declare metavariables");
  addClauseFlag(flags, clauses, "where", "'x notin FV(a)'", "Restrict their instances");
  addClauseFlag(flags, clauses, "assume", "CONDITION", "Start only from states that satisfy this");
}

}  // namespace

Flags declareHelp(CLI::App& app, std::vector<std::string>& topics) {
  Flags flags(app, "help", "Show the syntax of the language, claims, rules or marking",
              "impcheck help claims");
  flags.operands("TOPIC", topics, "language, wider, claims, rules or marking; or a command");
  return flags;
}

Flags declare(CLI::App& app, MergeRequest& merge, CommonArguments& common) {
  Flags flags(app, "merge", "Join the reports of shards into that of the whole run",
              "impcheck merge shard-*.json --format text");
  flags.operands("FILE", merge.files, "The JSON report of each shard, in any order");
  addVerdictOutputFlags(flags, common,
                        {"json", "text", "junit", "markdown", "html", "github", "csv"});
  flags.text("--feedback", "DIR", merge.feedbackFolder, "For grade: as its own --feedback");
  return flags;
}

Flags declare(CLI::App& app, CheckRequest& check, CommonArguments& common) {
  Flags flags(app, "check", "Check the claims in claim files",
              "impcheck check examples/laws.claims --only unfold");
  flags.operands("FILE", check.claims.words,
                 "Claim files, folders of them, - for standard input, or texts with -e");
  flags.toggle("-e", check.claims.areTexts, "Each is the text of a claim, not a file");
  addClauseFlags(flags, check.clauses);
  flags.list("--only", "NAME", check.only, "Check only these claims");
  flags.choice("--show", {"proof", "wp"}, "For a triple: its derivation, or weakest precondition",
               [&common](std::size_t place) {
                 (place == 0 ? common.options.effort.showProof : common.options.effort.showWp) =
                     true;
               });
  addCheckingFlags(flags, common);
  return flags;
}

Flags declare(CLI::App& app, EquivRequest& equiv, CommonArguments& common) {
  Flags flags(app, "equiv", "Check that two programs or expressions are equivalent",
              "impcheck equiv -e 'while x > 0 do x := x - 1' 'x := 0' --assume 'x >= 0'");
  flags.operands("SIDE", equiv.sides.words, "Two program files, or two texts with -e");
  flags.toggle("-e", equiv.sides.areTexts, "The sides are texts, not files");
  addClauseFlags(flags, equiv.clauses);
  addClauseFlag(flags, equiv.clauses, "observe", "x,y", "Compare only these variables");
  flags.toggle("--modulo-termination", equiv.moduloTermination, "Compare only runs that both end");
  flags.toggle("--contrast-calls", equiv.contrastCalls,
               "Run the left side by value and the right by name; one side stands for both");
  addCheckingFlags(flags, common);
  return flags;
}

Flags declare(CLI::App& app, PropsRequest& props, bool& list, CommonArguments& common) {
  Flags flags(app, "props", "Run the built-in property suite",
              "impcheck props determinism agreement --with division");
  flags.operands("NAME", props.names, "Properties; by default all");
  flags.toggle("--list", list, "List the properties");
  flags.list("--rules", "FILE|NAME", props.rules, "Check these rules; given twice, compare them");
  addInterpreterFlags(flags, props);
  Flags::Words formats = verdictFormats();
  formats.emplace_back("latex");
  addCheckingFlags(flags, common, formats);
  return flags;
}

Flags declare(CLI::App& app, ProgramRequest& run, CommonArguments& common) {
  Flags flags(app, "run", "Run a program or expression",
              "impcheck run -e 'while x > 0 do x := x - 1' --state x=2 --show steps");
  flags.operands("PROG", run.program.words,
                 "A program file, - for standard input, or a text with -e");
  flags.toggle("-e", run.program.areTexts, "The program is a text, not a file");
  flags.list("--state", "x=3,y=4", run.state, "The initial state; an array is a=[5,0,7] or a[2]=7");
  flags.value("--input", "3,4", "The numbers to read; by default those of standard input",
              [&run](const std::string& word) {
                run.input = run.input.value_or("") + (run.input ? " " : "") + word;
              });
  flags.text("--choices", "1,2", run.choices, "The values that havoc takes, in order");
  flags.number("--fuel", run.fuel, 0, vastCount, "Loop iterations and calls (10000000)");
  flags.choice("--semantics", {"big", "small", "denot"}, "The evaluator",
               [&run](std::size_t place) { run.style = allStyles.at(place); });
  flags.choice("--show", {"tree", "steps", "graph", "approximants"}, "Show how the run goes",
               [&run](std::size_t place) { run.show = static_cast<Show>(place + 1); });
  flags.text("--rules", "FILE|NAME", run.rules, "Run by these rules");
  flags.toggle("--fine", run.fine, "Show one operator or variable at a time");
  flags.toggle("--normal-order", run.normalOrder,
               "Reduce an expression fully, outermost call first");
  flags.toggle("--no-prove", common.options.effort.prove,
               "Do not try to prove that a run is endless", false);
  addLanguageFlags(flags, common);
  addOutputFlags(flags, common, {"text", "json", "html", "svg", "latex"});
  return flags;
}

Flags declare(CLI::App& app, StepsRequest& steps, CommonArguments& common) {
  Flags flags(app, "steps", "Check written sequences of steps, derivation trees and Hoare outlines",
              "impcheck steps examples/steps/factorial.steps --rules while-small");
  flags.operands("FILE", steps.derivations.words,
                 "Files of derivations, - for standard input, or texts with -e");
  flags.toggle("-e", steps.derivations.areTexts, "Each is a text, not a file");
  flags.list("--rules", "FILE|NAME", steps.rules, "By these rules; by default any shipped ones");
  flags.toggle("--normal-order", steps.normalOrder, "Terms are reduced in normal order");
  flags.value("--timeout", "SECONDS", "Wall time for each file (10)",
              [&common](const std::string& word) {
                common.options.effort.timeout = secondsOf("--timeout", word);
              });
  addLanguageFlags(flags, common);
  addVerdictOutputFlags(flags, common, verdictFormats());
  return flags;
}

Flags declare(CLI::App& app, GradeRequest& grade, std::vector<std::string>& files,
              CommonArguments& common) {
  Flags flags(app, "grade", "Mark submissions to an assignment",
              "impcheck grade examples/course/sheet.claims examples/course/class --format csv");
  flags.operands("FILE", files,
                 "The assignment; then a file for each student, or folders with an entry for each");
  flags.text("--student", "NAME", grade.student, "All the files and folders are this student's");
  flags.number("--tested-credit", grade.testedPercent, 0, 100,
               "The percentage of points for an answer that is tested but not proved (100)");
  flags.number("--memory", grade.megabytes, 16, 1 << 20, "Megabytes for each answer (1024)");
  addEffortFlags(flags, common);
  addShardFlag(flags, common);
  addLanguageFlags(flags, common);
  addOutputFlags(flags, common, {"text", "csv", "json", "junit", "gradescope", "html"});
  const Flags::Words visibilities{"visible", "hidden", "after_due_date", "after_published"};
  flags.choice("--visibility", visibilities, "When Gradescope shows a student the marks",
               [&common, visibilities](std::size_t place) {
                 common.output.visibility = visibilities[place];
               });
  flags.text("--feedback", "DIR", grade.feedbackFolder,
             "Also write each student's feedback to a file");
  return flags;
}

Flags declare(CLI::App& app, FormatRequest& format, CommonArguments& common) {
  Flags flags(app, "fmt", "Put programs and claim files into canonical form",
              "impcheck fmt -e 'while (x > 0) { y += x; x -= 1; }'");
  flags.operands("FILE", format.inputs.words, "Files, - for standard input, or a text with -e");
  flags.toggle("-e", format.inputs.areTexts, "The program is a text, not a file");
  flags.toggle("--check", format.check,
               "Only name the files that would change, and fail if any would");
  flags.toggle("--write", format.write, "Replace the files");
  addLanguageFlags(flags, common);
  return flags;
}

Flags declare(CLI::App& app, LintRequest& lint, CommonArguments& common) {
  Flags flags(app, "lint", "Look for likely slips in programs and claim files",
              "impcheck lint examples/factorial.imp --inputs x");
  flags.operands("FILE", lint.inputs.words, "Files, - for standard input, or a text with -e");
  flags.toggle("-e", lint.inputs.areTexts, "The program is a text, not a file");
  flags.list("--inputs", "x,y", lint.variables, "Variables that have values at the start");
  addLanguageFlags(flags, common);
  return flags;
}

}  // namespace impcheck
