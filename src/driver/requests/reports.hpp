#pragma once

#include <optional>
#include <string>
#include <vector>

#include "language/tokens/source.hpp"
#include "results/illustration.hpp"
#include "results/marks.hpp"
#include "results/shard.hpp"

/// What the commands give back. The layer `report` turns the results in them into text.
namespace impcheck {

/// The verdicts on claims, properties or derivations.
struct VerdictReport {
  Report report;
  /// The length of the longest name, even among results that are missing.
  std::size_t nameWidth = 0;
  /// Works out the runs and charts behind a result, for a page; may be empty.
  Illustrator illustrate;
  /// For a shard: what `merge` needs.
  std::optional<ShardStamp> stamp;
  std::vector<ShardPart> parts;
  /// Why the witnesses could not be kept. The results stand all the same.
  Diagnostics errors;

  ExitStatus status() const { return errors.empty() ? report.status() : ExitStatus::BadInput; }
};

/// What became of a run.
struct ProgramReport {
  RunReport run;
  /// Only for a page: the program in canonical form, and the state that it started from.
  std::string program;
  NamedValues state;
};

/// The marks of a class. Those of a shard have a stamp, and are not final.
struct MarksReport {
  GradeReport marks;
  std::optional<ShardStamp> stamp;
};

/// What `fmt` or `lint` made of one input. A bad input stops no other.
struct InputReport {
  ExitStatus status = ExitStatus::Success;
  /// The warnings and errors from reading or replacing it.
  Diagnostics diagnostics;
  /// From `fmt`: the canonical form, or a line that says where the input differs from it.
  std::string text;
  /// From `lint`: the likely mistakes.
  Diagnostics findings;
};

/// All the shards of one run, in order.
struct Shards {
  std::vector<Source> sources;
  /// Of any of them. They differ only in their numbers.
  ShardStamp stamp;
  std::uint64_t seed = 0;
  /// None for the shards of `grade`.
  std::vector<ShardPart> parts;
};

}  // namespace impcheck
