#include "check/merge_shards.hpp"
#include "cli/arguments.hpp"
#include "cli/output.hpp"
#include "cli/verdicts.hpp"
#include "report/shard_report.hpp"
#include "syntax/source.hpp"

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
  if (arguments.files.empty()) throw InputError("merge takes the JSON reports of all the shards");
  std::vector<Source> sources;
  std::vector<ShardReport> shards;
  std::vector<ShardStamp> stamps;
  for (const std::string& file : arguments.files) {
    sources.push_back(Source::fromFile(file));
    shards.push_back(shardIn(sources.back()));
    stamps.push_back(shards.back().stamp);
  }
  const std::vector<std::size_t> order = orderOfShards(stamps, arguments.files);

  std::vector<ShardPart> parts;
  for (const std::size_t i : order) {
    std::move(shards[i].parts.begin(), shards[i].parts.end(), std::back_inserter(parts));
  }
  return reportFinished({shards.front().seed, mergeParts(std::move(parts))}, common);
}

}  // namespace impcheck
