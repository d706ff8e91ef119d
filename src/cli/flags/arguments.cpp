#include "cli/flags/arguments.hpp"

#include <CLI/CLI.hpp>
#include <array>
#include <sstream>

#include "cli/flags/command_flags.hpp"
#include "cli/flags/shard_stamp.hpp"
#include "cli/output/output.hpp"
#include "language/messages/diagnostic.hpp"
#include "language/messages/suggestion.hpp"
#include "platform/path.hpp"
#include "platform/threads.hpp"
#include "proof/smt/backend.hpp"

namespace impcheck {
namespace {

/// Settles what depends on several flags, once all are read.
void combineFlags(const CLI::App& command, RequestOptions& options) {
  CheckOptions& effort = options.effort;
  if (effort.duration && !std::exchange(options.casesGiven, true)) effort.cases = vastCount;
  if (effort.duration && !effort.timeout) effort.finishTesting = true;
  if (!options.stamp) return;
  options.stamp->run = {{"the version", IMPCHECK_VERSION}, {"the command", command.get_name()}};
  for (const CLI::Option* option : command.get_options()) {
    std::vector<std::string> values = option->results();
    std::transform(values.begin(), values.end(), values.begin(), unmarked);
    if (!values.empty()) addToStamp(*options.stamp, option->get_name(), values);
  }
}

/// Refuses an `--output` that would replace a file which the command reads.
void protectInputs(const CLI::App& command, const std::string& output) {
  if (output.empty() || output == "-") return;
  const Files& files = systemFiles();
  const std::string target = files.resolved(output);
  const bool exists = files.kindOf(target) == FileKind::Regular;
  for (const CLI::Option* option : command.get_options()) {
    const bool keepsFailures = option->get_name() == "--failures";
    const bool namesInputs = option->get_name() == "--rules" ||
                             (option->get_positional() && command.get_name() != "props");
    if (!keepsFailures && !(namesInputs && exists)) continue;
    for (const std::string& value : option->results()) {
      const std::string input = files.resolved(unmarked(value));
      const bool inFolder =
          extensionOf(target) == ".claims" && target.starts_with(pathIn(input, ""));
      if (target != input && !inFolder) continue;
      throw InputError(Diagnostic{
          .message = "--output would replace this file, which the command reads", .file = output});
    }
  }
}

/// Refuses flags that would have no effect.
void checkInterpreterFlags(const Flags& flags, const PropsRequest& props) {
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

/// Refuses an unknown command or flag, with a better message than CLI11 has.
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
  common.options.effort.jobs = availableCores();
  CheckRequest check;
  EquivRequest equiv;
  PropsRequest props;
  ProgramRequest run;
  bool list = false;
  const Flags checkFlags = declare(app, check, common);
  const Flags equivFlags = declare(app, equiv, common);
  const Flags propsFlags = declare(app, props, list, common);
  declare(app, run, common);
  GradeRequest grade;
  std::vector<std::string> gradeFiles;
  const Flags gradeFlags = declare(app, grade, gradeFiles, common);
  MergeRequest merge;
  const Flags mergeFlags = declare(app, merge, common);
  StepsRequest steps;
  const Flags stepsFlags = declare(app, steps, common);
  FormatRequest format;
  LintRequest lint;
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
  combineFlags(*app.get_subcommands().front(), common.options);
  protectInputs(*app.get_subcommands().front(), common.output.path);
  std::string& outputFormat = common.output.format;
  const auto invoke = [&](auto request) {
    request.options = common.options;
    return Invocation{std::move(request), common.output, list};
  };
  if (mergeFlags.chosen()) {
    if (!mergeFlags.given("--format")) outputFormat = "json";
    return invoke(merge);
  }
  if (gradeFlags.chosen()) {
    grade.forGradescope = outputFormat == "gradescope";
    if (gradeFlags.given("--visibility") && !grade.forGradescope)
      throw InputError("--visibility goes with --format gradescope");
    if (!gradeFiles.empty()) {
      grade.assignment = gradeFiles.front();
      grade.submissions.assign(gradeFiles.begin() + 1, gradeFiles.end());
    }
    return invoke(grade);
  }
  if (propsFlags.chosen()) {
    if (outputFormat == "latex" && props.rules.empty()) {
      throw InputError("--format latex typesets a rule file, so it goes with --rules");
    }
    props.hasInterpreter = propsFlags.given("--interpreter");
    checkInterpreterFlags(propsFlags, props);
    return invoke(props);
  }
  if (checkFlags.chosen()) return invoke(check);
  if (stepsFlags.chosen()) return invoke(steps);
  if (fmtFlags.chosen()) return invoke(format);
  if (lintFlags.chosen()) return invoke(lint);
  if (equivFlags.chosen()) return invoke(equiv);
  run.forPage = outputFormat == "html";
  return invoke(run);
}

GradeRequest gradeRequestIn(const ShardStamp& stamp) {
  std::vector<std::string> words{"grade", "--seed", stamp.valueOf("the seed")};
  for (const auto& [name, values] : stamp.run) {
    if (name == "--no-prove") {
      words.push_back(name);
    } else if (name.starts_with("--") && name != "--student") {
      std::istringstream each(values);
      for (std::string value; each >> value;) words.insert(words.end(), {name, value});
    }
  }
  return std::get<GradeRequest>(parseArguments(words).value().request);
}

}  // namespace impcheck
