// The only file that includes CLI11, which is slow to compile.

#include "cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <charconv>
#include <cmath>
#include <random>
#include <sstream>

#include "check/threads.hpp"
#include "cli/output.hpp"
#include "cli/shard_stamp.hpp"
#include "smt/backend.hpp"
#include "syntax/diagnostic.hpp"
#include "syntax/suggestion.hpp"

namespace impcheck {
namespace {

using Words = std::vector<std::string_view>;
using Handler = std::function<void(const std::string&)>;

// CLI11 would take a program such as `-x + 1` for flags. This mark goes before such a word.
constexpr char textMark = '\x01';

std::string unmarked(const std::string& word) {
  return word.substr(word.starts_with(textMark) ? 1 : 0);
}

/// `-j`, or such as `-j4`.
bool isJobsFlag(const std::string& word) {
  return word.starts_with("-j") && word.find_first_not_of("0123456789", 2) == std::string::npos;
}

void markProgramTexts(std::vector<std::string>& words) {
  bool texts = false;
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::string& word = words[i];
    const bool flag =
        word == "-e" || word == "-h" || word == "-o" || isJobsFlag(word) || word.starts_with("--");
    const bool followsFlag = i > 0 && words[i - 1].starts_with('-') && words[i - 1] != "-e" &&
                             words[i - 1] != "--assume" &&
                             (words[i - 1] == "-j" || !isJobsFlag(words[i - 1]));
    if ((texts || (i > 0 && words[i - 1] == "--assume")) && !flag && !followsFlag)
      words[i].insert(0, 1, textMark);
    texts = texts || words[i] == "-e";
  }
}

std::uint64_t wholeNumber(std::string_view flag, const std::string& text, std::uint64_t least,
                          std::uint64_t most) {
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || value < least || value > most) {
    throw InputError(fmt::format("{} takes a whole number from {} to {}, not {}", flag, least,
                                 withCommas(most), impcheck::quoted(text)));
  }
  return value;
}

double seconds(std::string_view flag, const std::string& text) {
  char* end = nullptr;
  const double value = std::strtod(text.c_str(), &end);
  const std::string_view unit = end;
  const double scale = unit.empty() || unit == "s" ? 1 : unit == "m" ? 60 : unit == "h" ? 3600 : 0;
  if (!std::isfinite(value * scale) || value * scale <= 0) {
    throw InputError(
        fmt::format("{} takes a number of seconds above 0, or a time such as 10m or 2h, not {}",
                    flag, impcheck::quoted(text)));
  }
  return value * scale;
}

/// Declares the flags of one command.
class Flags {
 public:
  Flags(CLI::App& parent, const std::string& name, const std::string& purpose,
        const std::string& example)
      : app_(parent.add_subcommand(name, purpose)) {
    app_->footer("Example:\n  " + example);
  }

  bool chosen() const { return app_->parsed(); }
  bool given(const std::string& name) const { return app_->count(name) > 0; }
  void heading(std::string name) { heading_ = std::move(name); }

  void operands(const std::string& name, std::vector<std::string>& into, const std::string& help) {
    app_->add_option(name, into, help)->type_name("");
  }
  void toggle(const std::string& name, bool& target, const std::string& help, bool value = true) {
    app_->add_flag_callback(
            name, [&target, value] { target = value; }, help)
        ->group(heading_);
  }
  /// `handler` hears of each use of the flag, in order.
  void value(const std::string& name, const std::string& type, const std::string& help,
             const Handler& handler) {
    const auto callback = [handler](const CLI::results_t& results) {
      for (const std::string& result : results) handler(unmarked(result));
      return true;
    };
    app_->add_option(name, callback, help)
        ->type_name(type)
        ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll)
        ->group(heading_);
  }
  void text(const std::string& name, const std::string& type, std::string& target,
            const std::string& help) {
    value(name, type, help, [&target](const std::string& word) { target = word; });
  }
  void list(const std::string& name, const std::string& type, std::vector<std::string>& target,
            const std::string& help) {
    value(name, type, help, [&target](const std::string& word) { target.push_back(word); });
  }
  void number(const std::string& name, std::uint64_t& target, std::uint64_t least,
              std::uint64_t most, const std::string& help) {
    value(name, "N", help, [=, &target](const std::string& word) {
      target = wholeNumber(name.substr(name.find("--")), word, least, most);
    });
  }
  /// `handler` hears of the place of the chosen word.
  void choice(const std::string& name, const Words& words, const std::string& help,
              const std::function<void(std::size_t)>& handler) {
    value(name, alternatives(words), help, [=](const std::string& word) {
      const auto found = std::find(words.begin(), words.end(), word);
      if (found == words.end()) throw InputError(unknownWord(name + " value", word, words));
      handler(static_cast<std::size_t>(found - words.begin()));
    });
  }

  static std::string alternatives(const Words& words) {
    std::string text;
    for (const std::string_view word : words) text.append(text.empty() ? "" : "|").append(word);
    return text;
  }

 private:
  CLI::App* app_;
  std::string heading_ = "Options";
};

constexpr std::uint64_t vast = 1'000'000'000'000'000'000;

void addLanguageFlags(Flags& flags, CommonArguments& common) {
  flags.heading("Language (the default comes first)");
  for (const SettingSpelling& spelling : settingSpellings()) {
    flags.value(fmt::format("--{}", spelling.name), Flags::alternatives(spelling.values),
                std::string(spelling.meaning),
                [&common, name = spelling.name](const std::string& word) {
                  const std::string earlier =
                      name == "with" ? extensionList(common.settings.with) + "," : "";
                  if (const auto problem = applySetting(common.settings, name, earlier + word))
                    throw InputError(*problem);
                });
  }
  flags.choice("--bodies", {"single", "greedy"}, "Whether `while b do c1; c2` has c2 in its body",
               [&common](std::size_t place) { common.greedyBodies = place == 1; });
}

void addOutputFlags(Flags& flags, CommonArguments& common, const Words& formats) {
  flags.heading("Output");
  flags.choice("--format", formats, "The form of the results",
               [&common, formats](std::size_t place) { common.format = formats[place]; });
  flags.text("-o,--output", "FILE", common.output, "Write the results to a file");
}

void addEffortFlags(Flags& flags, CommonArguments& common) {
  CheckOptions& options = common.options;
  flags.heading("Effort");
  flags.value("--cases", "N", "Cases for each claim or property (10000)",
              [&common, &options](const std::string& word) {
                common.casesGiven = true;
                options.cases = wholeNumber("--cases", word, 1, vast);
                options.finishTesting = !options.timeout;
              });
  flags.value("--fuel", "N", "Loop iterations and calls for each run (100)",
              [&common](const std::string& word) {
                common.fuelGiven = true;
                common.options.fuel = wholeNumber("--fuel", word, 1, vast);
              });
  flags.number("--size", options.size, 1, 100'000, "Mean nodes of a generated program (30)");
  flags.value(
      "--seed", "N|random", "The seed of the cases (1)", [&options](const std::string& word) {
        options.seed =
            word == "random" ? std::random_device()() : wholeNumber("--seed", word, 0, UINT64_MAX);
        if (word == "random") writeError(fmt::format("seed {}\n", options.seed));
      });
  flags.number("-j,--jobs", options.jobs, 1, 1024, "Threads (one for each core)");
  flags.value("--timeout", "SECONDS", "Wall time for each claim (10) or property (none)",
              [&options](const std::string& word) {
                options.timeout = seconds("--timeout", word);
                options.finishTesting = false;
              });
  flags.toggle("--no-prove", options.prove, "Only test", false);
}

void addShardFlag(Flags& flags, CommonArguments& common) {
  flags.value("--shard", "I/N", "Do only share I of N, for `merge` to join",
              [&common](const std::string& word) { common.stamp = {shardNamed(word)}; });
}

/// Settles what depends on several flags, once all are read.
void combineFlags(const CLI::App& command, CommonArguments& common) {
  CheckOptions& options = common.options;
  if (options.duration && !std::exchange(common.casesGiven, true)) options.cases = vast;
  if (options.duration && !options.timeout) options.finishTesting = true;
  if (!common.stamp) return;
  common.stamp->run = {{"the version", IMPCHECK_VERSION}, {"the command", command.get_name()}};
  for (const CLI::Option* option : command.get_options()) {
    std::vector<std::string> values = option->results();
    std::transform(values.begin(), values.end(), values.begin(), unmarked);
    if (!values.empty()) addToStamp(*common.stamp, option->get_name(), values);
  }
}

void addVerdictOutputFlags(Flags& flags, CommonArguments& common, const Words& formats) {
  addOutputFlags(flags, common, formats);
  flags.toggle("--no-timings", common.timings, "Leave out times, so that the report never varies",
               false);
}

Words verdictFormats() { return {"text", "json", "junit", "markdown", "html", "github"}; }

void addCheckingFlags(Flags& flags, CommonArguments& common,
                      const Words& formats = verdictFormats()) {
  addEffortFlags(flags, common);
  flags.value("--duration", "TIME", "Go on testing for this long in all, such as 90, 10m or 2h",
              [&common](const std::string& word) {
                common.options.duration = seconds("--duration", word);
              });
  addShardFlag(flags, common);
  flags.text("--failures", "FILE", common.failures,
             "Keep witnesses in this claim file, and try them first");
  flags.text("--emit-smt", "DIR", common.options.smtFolder,
             "Write the conditions of proofs as SMT-LIB");
  addLanguageFlags(flags, common);
  addVerdictOutputFlags(flags, common, formats);
}

Flags declare(CLI::App& app, MergeArguments& merge, CommonArguments& common) {
  Flags flags(app, "merge", "Join the reports of shards into that of the whole run",
              "impcheck merge shard-*.json --format text");
  flags.operands("FILE", merge.files, "The JSON report of each shard, in any order");
  addVerdictOutputFlags(flags, common,
                        {"json", "text", "junit", "markdown", "html", "github", "csv"});
  flags.text("--feedback", "DIR", merge.feedbackFolder, "For grade: as its own --feedback");
  return flags;
}

Flags declare(CLI::App& app, CheckArguments& check, CommonArguments& common) {
  Flags flags(app, "check", "Check the claims in claim files",
              "impcheck check examples/laws.claims --only unfold");
  flags.operands("FILE", check.files, "Claim files, folders of them, or - for standard input");
  flags.list("--only", "NAME", check.only, "Check only these claims");
  flags.choice("--show", {"proof", "wp"}, "For a triple: its derivation, or weakest precondition",
               [&common](std::size_t place) {
                 (place == 0 ? common.options.showProof : common.options.showWp) = true;
               });
  addCheckingFlags(flags, common);
  return flags;
}

Flags declare(CLI::App& app, EquivArguments& equiv, CommonArguments& common) {
  Flags flags(app, "equiv", "Check that two programs or expressions are equivalent",
              "impcheck equiv -e 'while x > 0 do x := x - 1' 'x := 0' --assume 'x >= 0'");
  flags.operands("SIDE", equiv.sides, "Two program files, or two texts with -e");
  flags.toggle("-e", equiv.texts, "The sides are texts, not files");
  flags.list("--assume", "CONDITION", equiv.assume, "Start only from states that satisfy this");
  flags.list("--observe", "x,y", equiv.observe, "Compare only these variables");
  flags.toggle("--modulo-termination", equiv.moduloTermination, "Compare only runs that both end");
  flags.toggle("--contrast-calls", equiv.contrastCalls,
               "Run the left side by value and the right by name; one side stands for both");
  addCheckingFlags(flags, common);
  return flags;
}

void addInterpreterFlags(Flags& flags, PropsArguments& props) {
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
                options.answerSeconds = seconds("--answer-timeout", word);
              });
}

/// Refuses flags that would have no effect.
void checkInterpreterFlags(const Flags& flags, const PropsArguments& props) {
  for (const std::string name : {"--protocol", "--spell", "--without", "--answer-timeout"}) {
    if (flags.given(name) && !props.hasInterpreter)
      throw InputError(name + " goes with --interpreter");
  }
  if (flags.given("--spell") && props.interpreter.protocol != Protocol::Text) {
    throw InputError("--spell goes with --protocol text");
  }
}

Flags declare(CLI::App& app, PropsArguments& props, CommonArguments& common) {
  Flags flags(app, "props", "Run the built-in property suite",
              "impcheck props determinism agreement --with division");
  flags.operands("NAME", props.names, "Properties; by default all");
  flags.toggle("--list", props.list, "List the properties");
  flags.list("--rules", "FILE|NAME", props.rules, "Check these rules; given twice, compare them");
  addInterpreterFlags(flags, props);
  Words formats = verdictFormats();
  formats.emplace_back("latex");
  addCheckingFlags(flags, common, formats);
  return flags;
}

Flags declare(CLI::App& app, RunArguments& run, std::vector<std::string>& programs,
              CommonArguments& common) {
  Flags flags(app, "run", "Run a program or expression",
              "impcheck run -e 'while x > 0 do x := x - 1' --state x=2 --show steps");
  flags.operands("PROG", programs, "A program file, - for standard input, or a text with -e");
  flags.toggle("-e", run.text, "The program is a text, not a file");
  flags.list("--state", "x=3,y=4", run.state, "The initial state");
  flags.number("--fuel", run.fuel, 0, vast, "Loop iterations and calls (10000000)");
  flags.choice("--semantics", {"big", "small", "denot"}, "The evaluator",
               [&run](std::size_t place) { run.style = allStyles.at(place); });
  flags.choice("--show", {"tree", "steps", "graph", "approximants"}, "Show how the run goes",
               [&run](std::size_t place) { run.show = static_cast<Show>(place + 1); });
  flags.text("--rules", "FILE|NAME", run.rules, "Run by these rules");
  flags.toggle("--fine", run.fine, "Show one operator or variable at a time");
  flags.toggle("--normal-order", run.normalOrder,
               "Reduce an expression fully, outermost call first");
  flags.toggle("--no-prove", common.options.prove, "Do not try to prove that a run is endless",
               false);
  addLanguageFlags(flags, common);
  addOutputFlags(flags, common, {"text", "json", "html", "svg", "latex"});
  return flags;
}

Flags declare(CLI::App& app, StepsArguments& steps, CommonArguments& common) {
  Flags flags(app, "steps", "Check written sequences of steps, derivation trees and Hoare outlines",
              "impcheck steps examples/steps/factorial.steps --rules while-small");
  flags.operands("FILE", steps.files, "Files of derivations, or - for standard input");
  flags.list("--rules", "FILE|NAME", steps.rules, "By these rules; by default any shipped ones");
  flags.toggle("--normal-order", steps.normalOrder, "Terms are reduced in normal order");
  flags.value(
      "--timeout", "SECONDS", "Wall time for each file (10)",
      [&common](const std::string& word) { common.options.timeout = seconds("--timeout", word); });
  addLanguageFlags(flags, common);
  addVerdictOutputFlags(flags, common, verdictFormats());
  return flags;
}

Flags declare(CLI::App& app, GradeArguments& grade, CommonArguments& common) {
  Flags flags(app, "grade", "Mark submissions to an assignment",
              "impcheck grade examples/course/sheet.claims examples/course/class --format csv");
  flags.operands("FILE", grade.files,
                 "The assignment; then a file for each student, or folders with an entry for each");
  flags.text("--student", "NAME", grade.student, "All the files and folders are this student's");
  flags.number("--tested-credit", grade.testedPercent, 0, 100,
               "The percentage of points for an answer that is tested but not proved (100)");
  flags.number("--memory", grade.megabytes, 16, 1 << 20, "Megabytes for each answer (1024)");
  addEffortFlags(flags, common);
  addShardFlag(flags, common);
  addLanguageFlags(flags, common);
  addOutputFlags(flags, common, {"text", "csv", "json", "junit", "gradescope", "html"});
  flags.text("--feedback", "DIR", grade.feedbackFolder,
             "Also write each student's feedback to a file");
  return flags;
}

Flags declare(CLI::App& app, FmtArguments& format, CommonArguments& common) {
  Flags flags(app, "fmt", "Put programs and claim files into canonical form",
              "impcheck fmt -e 'while (x > 0) { y += x; x -= 1; }'");
  flags.operands("FILE", format.inputs, "Files, - for standard input, or a text with -e");
  flags.toggle("-e", format.texts, "The program is a text, not a file");
  flags.toggle("--check", format.check,
               "Only name the files that would change, and fail if any would");
  flags.toggle("--write", format.write, "Replace the files");
  addLanguageFlags(flags, common);
  return flags;
}

Flags declare(CLI::App& app, LintArguments& lint, CommonArguments& common) {
  Flags flags(app, "lint", "Look for likely slips in programs and claim files",
              "impcheck lint examples/factorial.imp --inputs x");
  flags.operands("FILE", lint.inputs, "Files, - for standard input, or a text with -e");
  flags.toggle("-e", lint.texts, "The program is a text, not a file");
  flags.list("--inputs", "x,y", lint.variables, "Variables that have values at the start");
  addLanguageFlags(flags, common);
  return flags;
}

/// Refuses what is not there, with a better message than CLI11 has.
void refuseUnknown(CLI::App& app, const std::vector<std::string>& words) {
  if (words.empty())
    throw InputError("expected a command, such as check or run; see impcheck --help");
  const std::string& command = words.front();
  if (command.starts_with('-')) return;
  const auto refuse = [&](std::string_view what, const std::string& word, const Words& known) {
    if (std::find(known.begin(), known.end(), word) != known.end()) return;
    throw InputError(unknownWord(what, word, known));
  };
  refuse("command", command,
         {"merge", "check", "equiv", "props", "run", "steps", "grade", "fmt", "lint"});
  std::vector<std::string> names;
  for (const CLI::Option* option : app.get_subcommand(command)->get_options()) {
    for (const std::string& name : option->get_lnames()) names.push_back("--" + name);
  }
  for (const std::string& word : words) {
    if (word == "--") break;
    if (word.starts_with("--"))
      refuse("flag", word.substr(0, word.find('=')), {names.begin(), names.end()});
  }
}

}  // namespace

std::optional<Invocation> parseArguments(std::vector<std::string> words) {
  CLI::App app(
      "Checks equivalences, determinism and other properties of IMP programs and semantics.",
      "impcheck");
  app.set_version_flag("--version",
                       "impcheck " IMPCHECK_VERSION " (Z3 " + smt::solverVersion() + ")");
  app.require_subcommand(1);
  app.get_formatter()->column_width(34);
  CommonArguments common;
  common.options.jobs = availableCores();
  CheckArguments check;
  EquivArguments equiv;
  PropsArguments props;
  RunArguments run;
  std::vector<std::string> programs;
  const Flags checkFlags = declare(app, check, common);
  const Flags equivFlags = declare(app, equiv, common);
  const Flags propsFlags = declare(app, props, common);
  declare(app, run, programs, common);
  GradeArguments grade;
  const Flags gradeFlags = declare(app, grade, common);
  MergeArguments merge;
  const Flags mergeFlags = declare(app, merge, common);
  StepsArguments steps;
  const Flags stepsFlags = declare(app, steps, common);
  FmtArguments format;
  LintArguments lint;
  const Flags fmtFlags = declare(app, format, common);
  const Flags lintFlags = declare(app, lint, common);

  refuseUnknown(app, words);
  markProgramTexts(words);
  std::reverse(words.begin(), words.end());
  try {
    app.parse(words);
  } catch (const CLI::Success& request) {
    std::ostringstream text;
    app.exit(request, text, text);
    writeOutput(text.str());
    return {};
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }
  combineFlags(*app.get_subcommands().front(), common);
  if (mergeFlags.chosen()) {
    if (!mergeFlags.given("--format")) common.format = "json";
    return Invocation{common, merge};
  }
  if (gradeFlags.chosen()) return Invocation{common, grade};
  if (checkFlags.chosen()) return Invocation{common, check};
  if (stepsFlags.chosen()) return Invocation{common, steps};
  if (propsFlags.chosen()) {
    if (common.format == "latex" && props.rules.empty()) {
      throw InputError("--format latex typesets a rule file, so it goes with --rules");
    }
    props.hasInterpreter = propsFlags.given("--interpreter");
    checkInterpreterFlags(propsFlags, props);
    return Invocation{common, props};
  }
  for (std::string& input : fmtFlags.chosen() ? format.inputs : lint.inputs)
    input = unmarked(input);
  if (fmtFlags.chosen()) return Invocation{common, format};
  if (lintFlags.chosen()) return Invocation{common, lint};
  if (equivFlags.chosen()) {
    for (std::string& side : equiv.sides) side = unmarked(side);
    return Invocation{common, equiv};
  }
  if (programs.size() != 1) throw InputError("run takes one program: a file, - or -e TEXT");
  run.program = unmarked(programs.front());
  return Invocation{common, run};
}

}  // namespace impcheck
