#pragma once

#include <string>
#include <vector>

#include "driver/requests/progress.hpp"
#include "driver/requests/reports.hpp"
#include "driver/requests/requests.hpp"
#include "semantics/rule_files/rule_view.hpp"

namespace impcheck {

/// Runs the commands. It never prints or exits, and it touches no file but through `files`.
///
/// Each function throws `InputError` for bad input, and needs the stack of `runOnDeepStack`.
class Driver {
 public:
  /// Both must outlive the driver.
  Driver(Files& files, Progress& progress) : files_(files), progress_(progress) {}

  /// `impcheck check`.
  VerdictReport check(const CheckRequest& request);
  /// The same, for claims that have been read.
  VerdictReport checkClaims(std::vector<Claim> claims, RequestOptions options);
  /// `impcheck equiv`.
  VerdictReport equiv(const EquivRequest& request);

  /// `impcheck props`.
  VerdictReport props(const PropsRequest& request);
  /// The names and statements of the properties that `props` would check.
  NamedValues listProps(const PropsRequest& request);
  /// The rule sets of the request as they are written, for typesetting.
  std::vector<RuleSetView> viewRules(const PropsRequest& request);

  /// `impcheck run`.
  ProgramReport run(const ProgramRequest& request);
  /// `impcheck steps`.
  VerdictReport steps(const StepsRequest& request);
  /// `impcheck fmt`.
  std::vector<InputReport> format(const FormatRequest& request);
  /// `impcheck lint`.
  std::vector<InputReport> lint(const LintRequest& request);
  /// `impcheck grade`.
  MarksReport grade(const GradeRequest& request);

  /// The first step of `impcheck merge`. The stamp tells the caller which step comes next.
  Shards readShards(const MergeRequest& request);
  /// Joins the shards of `check`, `equiv` or `props`.
  VerdictReport mergeVerdicts(Shards shards, const MergeRequest& request);
  /// Joins the shards of the request `graded`, and shares their counterexamples. For
  /// that it reads the assignment again, since no report holds it.
  GradeReport mergeMarks(const Shards& shards, const MergeRequest& request, GradeRequest graded);

 private:
  Files& files_;
  Progress& progress_;
};

}  // namespace impcheck
