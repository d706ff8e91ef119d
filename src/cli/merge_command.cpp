#include "check/replay/merge_shards.hpp"
#include "cli/arguments.hpp"
#include "cli/input_errors.hpp"
#include "cli/marks_output.hpp"
#include "cli/output.hpp"
#include "cli/verdicts.hpp"
#include "language/tokens/source.hpp"
#include "report/data/shard_report.hpp"

namespace impcheck {
namespace {

ShardReport shardIn(const Source& source) {
  try {
    ShardReport report = readShardReport(source.text());
    if (report.interrupted) throw std::invalid_argument("this shard was interrupted; run it again");
    return report;
  } catch (const std::invalid_argument& error) {
    throw InputError(Diagnostic{.message = error.what(), .file = source.name()});
  }
}

}  // namespace

ExitStatus execute(const MergeArguments& arguments, const CommonArguments& common) {
  if (arguments.files.empty())
    throw MissingOperand("merge takes the JSON reports of all the shards");
  std::vector<Source> sources;
  std::vector<ShardReport> shards;
  std::vector<ShardStamp> stamps;
  for (const std::string& file : arguments.files) {
    sources.push_back(Source::fromFile(file));
    shards.push_back(shardIn(sources.back()));
    stamps.push_back(shards.back().stamp);
  }
  const std::vector<std::size_t> order = orderOfShards(stamps, arguments.files);

  if (stamps.front().valueOf("the command") == "grade") {
    std::vector<Source> ordered;
    ordered.reserve(order.size());
    for (const std::size_t i : order) ordered.push_back(std::move(sources[i]));
    return mergeMarks(ordered, stamps.front(), arguments.feedbackFolder, common);
  }
  if (common.format == "csv" || !arguments.feedbackFolder.empty()) {
    throw InputError("--format csv and --feedback are for the shards of `grade`");
  }
  std::vector<ShardPart> parts;
  for (const std::size_t i : order) {
    std::move(shards[i].parts.begin(), shards[i].parts.end(), std::back_inserter(parts));
  }
  return reportFinished({shards.front().seed, mergeParts(std::move(parts))}, common);
}

}  // namespace impcheck
