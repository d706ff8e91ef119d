#include "check/replay/merge_shards.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "language/messages/diagnostic.hpp"
#include "testing/search/run_test_plan.hpp"
#include "testing/search/suspects.hpp"

namespace impcheck {
namespace {

/// The first thing in which two runs differ, in words; empty if there is none.
std::string differenceOfRuns(const ShardStamp& here, const ShardStamp& there) {
  if (here.shard.count != there.shard.count) {
    return fmt::format("it is one of {} shards, not {}", here.shard.count, there.shard.count);
  }
  for (const ShardStamp* stamp : {&here, &there}) {
    for (const auto& [name, value] : stamp->run) {
      if (here.valueOf(name) == there.valueOf(name)) continue;
      const auto shown = [](const std::string& text) {
        return text.empty() ? "not given" : quoted(text);
      };
      return fmt::format("{} is {} here and {} there", name, shown(here.valueOf(name)),
                         shown(there.valueOf(name)));
    }
  }
  return "";
}

/// Such as "shards 2, 5 of 8 are missing".
std::string missingShards(const std::map<std::uint64_t, std::size_t>& present,
                          std::uint64_t count) {
  constexpr std::uint64_t mostNamed = 10;
  const std::uint64_t missing = count - present.size();
  std::string numbers;
  for (std::uint64_t index = 0, named = 0; named < std::min(missing, mostNamed); ++index) {
    if (!present.contains(index))
      numbers += fmt::format("{}{}", named++ > 0 ? ", " : "", index + 1);
  }
  if (missing > mostNamed) numbers += fmt::format(" and {} more", missing - mostNamed);
  return missing == 1 ? fmt::format("shard {} of {} is missing", numbers, count)
                      : fmt::format("shards {} of {} are missing", numbers, count);
}

/// What examining the suspects of all shares in one process would have ended with.
///
/// Cut down to one share, each list is the start of that share's own list. So the first case in it
/// that settles the result is one that its shard has examined.
std::optional<Result> upshotOfSuspects(const std::vector<ShardPart>& shares) {
  Suspects suspects;
  for (const ShardPart& share : shares) {
    for (const SuspectCase& suspect : share.log.suspects) suspects.add(suspect);
  }
  for (const std::vector<SuspectCase>& list : suspects.lists()) {
    for (const SuspectCase& suspect : list) {
      if (suspect.upshot) return suspect.upshot;
    }
  }
  return {};
}

Result mergeShares(const std::vector<ShardPart>& shares) {
  const auto whole = std::find_if(shares.begin(), shares.end(),
                                  [](const ShardPart& share) { return !share.log.searched; });
  if (whole != shares.end()) return whole->result;
  CaseCounts counts;
  bool timedOut = false;
  std::optional<Result> merged;
  for (const ShardPart& share : shares) {
    counts += share.result.cases;
    timedOut = timedOut || share.result.timedOut;
    if (!share.log.failed) continue;
    merged = share.result;  // one process would have stopped here
    break;
  }
  if (!merged) merged = upshotOfSuspects(shares);
  Result result = merged.value_or(shares.front().result);
  result.cases = counts;
  result.timedOut = timedOut;
  if (merged) return result;
  result.witness.reset();
  result.suspect.reset();
  concludeFromCounts(shares.front().log.needed, result);
  return result;
}

}  // namespace

std::vector<std::size_t> orderOfShards(const std::vector<ShardStamp>& stamps,
                                       const std::vector<std::string>& files) {
  std::map<std::uint64_t, std::size_t> places;
  for (std::size_t i = 0; i < stamps.size(); ++i) {
    const Shard& shard = stamps[i].shard;
    std::string problem = differenceOfRuns(stamps[i], stamps.front());
    if (!problem.empty()) {
      problem =
          fmt::format("this shard is from a different run than {}: {}", files.front(), problem);
    } else if (const auto [earlier, added] = places.emplace(shard.index, i); !added) {
      problem = fmt::format("shard {} of {} is given twice, here and in {}", shard.index + 1,
                            shard.count, files[earlier->second]);
    }
    if (!problem.empty()) throw InputError(Diagnostic{.message = problem, .file = files[i]});
  }
  const std::uint64_t count = stamps.front().shard.count;
  if (places.size() < count) throw InputError(missingShards(places, count));
  std::vector<std::size_t> order;
  order.reserve(places.size());
  for (const auto& entry : places) order.push_back(entry.second);
  return order;
}

std::vector<Result> mergeParts(std::vector<ShardPart> parts) {
  std::map<std::size_t, std::vector<ShardPart>> byPlace;
  for (ShardPart& part : parts) byPlace[part.place].push_back(std::move(part));
  std::vector<Result> results;
  for (const auto& [place, shares] : byPlace) {
    Result& result = results.emplace_back(mergeShares(shares));
    result.seconds.reset();
    for (const ShardPart& share : shares) {
      if (share.result.seconds) result.seconds = result.seconds.value_or(0) + *share.result.seconds;
    }
  }
  return results;
}

}  // namespace impcheck
