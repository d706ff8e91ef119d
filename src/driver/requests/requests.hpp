#pragma once

#include <optional>
#include <string>
#include <vector>

#include "check/programs/run_program.hpp"
#include "courses/protocols/options.hpp"
#include "driver/requests/operands.hpp"
#include "language/claims/typed_claims.hpp"
#include "testing/search/options.hpp"

/// What each command is asked to do. A member without a comment means what the flag of its name
/// does.
namespace impcheck {

/// What all requests have in common. A command ignores what has no meaning for it.
struct RequestOptions {
  Settings settings;
  bool greedyBodies = false;
  CheckOptions effort;
  /// Whether the user chose these parts of `effort`. Some commands have defaults of their own.
  bool casesGiven = false;
  bool fuelGiven = false;
  /// Whether results say how long they took.
  bool timings = true;
  /// For a shard: which one it is, and of what run.
  std::optional<ShardStamp> stamp;
  /// The claim file in which witnesses are kept; empty for none.
  std::string failures;
  /// The folder for the conditions of proofs; empty for none.
  std::string smtFolder;
};

/// Claims to check. A folder among the operands stands for the claim files below it.
struct CheckRequest {
  Operands claims;
  std::vector<FlagClause> clauses;
  /// Lists of names, with commas. If there are none, every claim is checked.
  std::vector<std::string> only;
  RequestOptions options;
};

/// Two programs or expressions to compare.
struct EquivRequest {
  Operands sides;
  std::vector<FlagClause> clauses;
  bool moduloTermination = false;
  bool contrastCalls = false;
  RequestOptions options;
};

/// Properties of the built-in semantics, of rule sets, or of someone else's interpreter.
struct PropsRequest {
  /// If there are none, all that apply.
  std::vector<std::string> names;
  std::vector<std::string> rules;
  bool hasInterpreter = false;
  InterpreterOptions interpreter;
  RequestOptions options;
};

/// One program or expression to run.
struct ProgramRequest {
  /// Needs exactly one word.
  Operands program;
  /// Such as `x=3,y=4`.
  std::vector<std::string> state;
  /// Such as `3,4`. Without an input, a program that reads asks `Progress` for one.
  std::optional<std::string> input;
  std::string choices;
  /// Whether `Progress` hears of the output as it comes, where there is just one run.
  bool isWatched = false;
  std::optional<Style> style;
  /// A rule file or shipped set; empty for the built-in semantics.
  std::string rules;
  Show show = Show::Nothing;
  /// Whether the report is for a page, which has every view unless `show` picks one.
  bool forPage = false;
  bool fine = false;
  bool normalOrder = false;
  std::uint64_t fuel = RunRequest().fuel;
  RequestOptions options;
};

/// Written derivations to check.
struct StepsRequest {
  Operands derivations;
  std::vector<std::string> rules;
  bool normalOrder = false;
  RequestOptions options;
};

/// Submissions to mark.
struct GradeRequest {
  std::string assignment;
  /// A file for each student, or folders with an entry for each.
  std::vector<std::string> submissions;
  /// If this is not empty, all the submissions are this student's.
  std::string student;
  /// Whether the marks are for Gradescope, which takes one student at a time.
  bool forGradescope = false;
  /// A folder to make ready for feedback, which the caller writes; empty for none.
  std::string feedbackFolder;
  std::uint64_t testedPercent = 100;
  std::uint64_t megabytes = 1024;
  RequestOptions options;
};

/// The JSON reports of shards to join.
struct MergeRequest {
  std::vector<std::string> files;
  /// As in a `GradeRequest`.
  std::string feedbackFolder;
  RequestOptions options;
};

/// Programs or claim files to put into canonical form.
struct FormatRequest {
  Operands inputs;
  /// Only says which would change.
  bool check = false;
  /// Replaces the files.
  bool write = false;
  RequestOptions options;
};

/// Programs or claim files to search for likely mistakes.
struct LintRequest {
  Operands inputs;
  /// Lists of the variables that have values at the start.
  std::vector<std::string> variables;
  RequestOptions options;
};

}  // namespace impcheck
