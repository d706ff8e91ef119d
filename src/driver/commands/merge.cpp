#include "check/replay/merge_shards.hpp"
#include "driver/commands/driver.hpp"
#include "driver/verdicts/workload.hpp"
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

Shards Driver::readShards(const MergeRequest& request) {
  if (request.files.empty()) throw MissingOperand("merge takes the JSON reports of all the shards");
  std::vector<Source> sources;
  std::vector<ShardReport> reports;
  std::vector<ShardStamp> stamps;
  for (const std::string& file : request.files) {
    sources.push_back(loadSource(files_, file));
    reports.push_back(shardIn(sources.back()));
    stamps.push_back(reports.back().stamp);
  }
  Shards shards{.stamp = stamps.front(), .seed = reports.front().seed};
  for (const std::size_t i : orderOfShards(stamps, request.files)) {
    shards.sources.push_back(std::move(sources[i]));
    std::move(reports[i].parts.begin(), reports[i].parts.end(), std::back_inserter(shards.parts));
  }
  return shards;
}

VerdictReport Driver::mergeVerdicts(Shards shards, const MergeRequest& request) {
  return reportOn({shards.seed, mergeParts(std::move(shards.parts))}, request.options, progress_);
}

}  // namespace impcheck
