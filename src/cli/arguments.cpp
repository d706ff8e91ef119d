#include "cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <array>
#include <filesystem>
#include <sstream>

#include "cli/command_flags.hpp"
#include "cli/input_errors.hpp"
#include "cli/output.hpp"
#include "cli/shard_stamp.hpp"
#include "language/terms/diagnostic.hpp"
#include "language/terms/suggestion.hpp"
#include "platform/threads.hpp"
#include "proof/smt/backend.hpp"

namespace impcheck {
namespace {

/// Settles what depends on several flags, once all are read.
void combineFlags(const CLI::App& command, CommonArguments& common) {
  CheckOptions& options = common.options;
  if (options.duration && !std::exchange(common.casesGiven, true)) options.cases = vastCount;
  if (options.duration && !options.timeout) options.finishTesting = true;
  if (!common.stamp) return;
  common.stamp->run = {{"the version", IMPCHECK_VERSION}, {"the command", command.get_name()}};
  for (const CLI::Option* option : command.get_options()) {
    std::vector<std::string> values = option->results();
    std::transform(values.begin(), values.end(), values.begin(), unmarked);
    if (!values.empty()) addToStamp(*common.stamp, option->get_name(), values);
  }
}

/// Refuses an `--output` that would replace a file which the command reads.
void protectInputs(const CLI::App& command, const std::string& output) {
  namespace fs = std::filesystem;
  if (output.empty() || output == "-") return;
  std::error_code ignored;
  const auto placeOf = [&](const fs::path& path) {
    return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  };
  const fs::path target = placeOf(output);
  const bool exists = fs::is_regular_file(target, ignored);
  for (const CLI::Option* option : command.get_options()) {
    const bool keepsFailures = option->get_name() == "--failures";
    const bool namesInputs = option->get_name() == "--rules" ||
                             (option->get_positional() && command.get_name() != "props");
    if (!keepsFailures && !(namesInputs && exists)) continue;
    for (const std::string& value : option->results()) {
      const fs::path input = placeOf(unmarked(value));
      const bool inFolder =
          target.extension() == ".claims" && target.string().starts_with((input / "").string());
      if (target != input && !inFolder) continue;
      throw InputError(Diagnostic{
          .message = "--output would replace this file, which the command reads", .file = output});
    }
  }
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

/// The pages of `impcheck help`.
constexpr auto helpPages = std::to_array<std::pair<std::string_view, std::string_view>>({
#include <help_pages.inc>
});

std::string helpOn(const std::vector<std::string>& topics, CLI::App& app) {
  app.clear();  // or its help would be that of the command `help`
  if (topics.empty()) return app.help();
  if (topics.size() > 1) throw InputError("help takes one topic");
  Flags::Words known;
  for (const auto& [name, page] : helpPages) {
    if (name == topics.front()) return std::string(page);
    known.push_back(name);
  }
  for (const CLI::App* command : app.get_subcommands(nullptr)) {
    if (command->get_name() == topics.front()) return command->help("impcheck");
    known.emplace_back(command->get_name());
  }
  throw InputError(unknownWord("topic", topics.front(), known));
}

/// Refuses what is not there, with a better message than CLI11 has.
void refuseUnknown(CLI::App& app, const std::vector<std::string>& words) {
  if (words.empty())
    throw InputError("expected a command, such as check or run; see impcheck --help");
  const std::string& command = words.front();
  if (command.starts_with('-')) return;
  const auto refuse = [&](std::string_view what, const std::string& word,
                          const Flags::Words& known) {
    if (std::find(known.begin(), known.end(), word) != known.end()) return;
    throw InputError(unknownWord(what, word, known));
  };
  refuse("command", command,
         {"merge", "check", "equiv", "props", "run", "steps", "grade", "fmt", "lint", "help"});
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
  std::vector<std::string> topics;
  const Flags helpFlags = declareHelp(app, topics);

  refuseUnknown(app, words);
  markProgramTexts(words, [&](const std::string& word) {
    if (!word.starts_with('-') || words.front().starts_with('-')) return false;
    const CLI::Option* option = app.get_subcommand(words.front())->get_option_no_throw(word);
    return option != nullptr && option->get_items_expected_max() > 0;
  });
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
  if (helpFlags.chosen()) {
    writeOutput(helpOn(topics, app));
    return {};
  }
  combineFlags(*app.get_subcommands().front(), common);
  protectInputs(*app.get_subcommands().front(), common.output);
  if (mergeFlags.chosen()) {
    if (!mergeFlags.given("--format")) common.format = "json";
    return Invocation{common, merge};
  }
  if (gradeFlags.chosen() && gradeFlags.given("--visibility") && common.format != "gradescope")
    throw InputError("--visibility goes with --format gradescope");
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
  if (fmtFlags.chosen()) return Invocation{common, format};
  if (lintFlags.chosen()) return Invocation{common, lint};
  if (equivFlags.chosen()) return Invocation{common, equiv};
  if (programs.size() != 1) throw MissingOperand("run takes one program: a file, - or -e TEXT");
  run.program = programs.front();
  return Invocation{common, run};
}

}  // namespace impcheck
