#pragma once

#include <atomic>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "check/programs/run_program.hpp"
#include "courses/protocols/options.hpp"
#include "language/claims/typed_claims.hpp"
#include "language/terms/settings.hpp"
#include "results/illustration.hpp"
#include "results/result.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// The flags that every command takes.
struct CommonArguments {
  Settings settings;
  bool greedyBodies = false;
  std::string format = "text";
  std::string output;  ///< empty for standard output
  bool timings = true;
  /// For `--format gradescope`: when students see their marks.
  std::string visibility = "visible";
  CheckOptions options;
  /// For `--format html`; set by the command, which knows what its results are about.
  Illustrator illustrate;
  /// For commands that have defaults of their own.
  bool casesGiven = false;
  bool fuelGiven = false;
  /// Under `--shard`: which one this is, and of what run.
  std::optional<ShardStamp> stamp;
  /// The file of `--failures`; empty for none.
  std::string failures;
};

struct CheckArguments {
  /// Or, with `texts`, the claims themselves.
  std::vector<std::string> files;
  bool texts = false;
  std::vector<FlagClause> clauses;
  std::vector<std::string> only;
};

struct MergeArguments {
  std::vector<std::string> files;
  std::string feedbackFolder;
};

struct EquivArguments {
  std::vector<std::string> sides;
  bool texts = false;
  std::vector<FlagClause> clauses;
  bool moduloTermination = false;
  bool contrastCalls = false;
};

struct PropsArguments {
  std::vector<std::string> names;
  bool list = false;
  std::vector<std::string> rules;
  bool hasInterpreter = false;
  InterpreterOptions interpreter;
};

struct RunArguments {
  std::string program;
  bool text = false;
  std::vector<std::string> state;
  std::optional<Style> style;
  std::string rules;
  Show show = Show::Nothing;
  bool fine = false;
  bool normalOrder = false;
  std::uint64_t fuel = RunRequest().fuel;
};

struct GradeArguments {
  /// The assignment, and then the submissions.
  std::vector<std::string> files;
  std::string student;
  std::string feedbackFolder;
  std::uint64_t testedPercent = 100;
  std::uint64_t megabytes = 1024;
};

struct StepsArguments {
  std::vector<std::string> files;
  bool texts = false;
  std::vector<std::string> rules;
  bool normalOrder = false;
};

struct FmtArguments {
  std::vector<std::string> inputs;
  bool texts = false;
  bool check = false;
  bool write = false;
};

struct LintArguments {
  std::vector<std::string> inputs;
  bool texts = false;
  std::vector<std::string> variables;
};

struct Invocation {
  CommonArguments common;
  std::variant<MergeArguments, CheckArguments, EquivArguments, PropsArguments, RunArguments,
               StepsArguments, GradeArguments, FmtArguments, LintArguments>
      command;
};

/// Reads the command line. Gives nothing if it asked only for help or the version, which are then
/// printed. Throws `InputError`.
std::optional<Invocation> parseArguments(std::vector<std::string> words);

// One file each. They throw `InputError`.
ExitStatus execute(const CheckArguments& arguments, const CommonArguments& common);
ExitStatus execute(const MergeArguments& arguments, const CommonArguments& common);
ExitStatus execute(const EquivArguments& arguments, const CommonArguments& common);
ExitStatus execute(const PropsArguments& arguments, const CommonArguments& common);
ExitStatus execute(const RunArguments& arguments, const CommonArguments& common);
ExitStatus execute(const GradeArguments& arguments, const CommonArguments& common);
ExitStatus execute(const StepsArguments& arguments, const CommonArguments& common);
ExitStatus execute(const FmtArguments& arguments, const CommonArguments& common);
ExitStatus execute(const LintArguments& arguments, const CommonArguments& common);
/// `props` with `--rules`.
ExitStatus checkRules(const PropsArguments& arguments, const CommonArguments& common);
/// `props` with `--interpreter`.
ExitStatus checkInterpreter(const PropsArguments& arguments, CommonArguments common);

}  // namespace impcheck
