#include "cli/verdicts.hpp"

#include <algorithm>

#include "base/checksum.hpp"
#include "check/claims/check_claim.hpp"
#include "check/claims/other_reading.hpp"
#include "cli/failures.hpp"
#include "cli/output.hpp"
#include "cli/progress_line.hpp"
#include "language/printing/claim_printer.hpp"
#include "report/data/shard_report.hpp"
#include "report/html/html.hpp"

namespace impcheck {
namespace {

std::string formatted(const Report& report, const CommonArguments& common, const TextStyle& style) {
  const std::string& format = common.format;
  if (format == "html") return htmlOf(report, common.illustrate);
  if (format == "github") return githubOf(report);
  if (format == "json") return jsonOf(report);
  if (format == "junit") return junitOf(report);
  if (format == "markdown") return markdownOf(report);
  std::string text;
  for (const Result& result : report.results) text += textOf(result, style);
  return text + summaryTextOf(report, style);
}

/// The tasks of one command.
struct Workload {
  std::vector<Task> tasks;
  std::size_t nameWidth = 0;
  Split split = Split::Tasks;
  /// Those that the tasks check, if they check claims.
  std::span<const Claim> claims;
};

Task taskOf(const Claim& claim) {
  return [&claim](CheckOptions options) {
    if (!options.timeout) options.timeout = defaultClaimSeconds;
    return checkAsTyped(claim, options);
  };
}

std::string checksumOfClaims(const std::vector<Claim>& claims) {
  std::string all;
  for (const Claim& claim : claims) all += claim.name + print(claim.terms, claim.statement);
  return checksumOf(all);
}

bool streams(const CommonArguments& common) {
  return common.output.empty() && common.format == "text";
}

TextStyle styleFor(const CommonArguments& common, std::size_t nameWidth) {
  constexpr std::size_t widestName = 40;
  TextStyle style = streams(common) ? terminalStyle() : TextStyle{};
  style.nameWidth = std::min(nameWidth, widestName);
  return style;
}

void writeWarnings(const Result& result) {
  for (const std::string& warning : result.warnings) {
    writeError(render({Diagnostic::Severity::Warning, result.name + ": " + warning, result.file}));
  }
}

/// A shard's share of the tasks, and what it learns from them. Without `--shard` it has them all.
class Share {
 public:
  /// The first `whole` tasks are never divided.
  Share(const Workload& work, std::size_t whole, Shard shard) {
    parts_.reserve(work.tasks.size());  // tasks keep pointers into it
    for (std::size_t place = 0; place < work.tasks.size(); ++place) {
      const bool divided = work.split == Split::Cases && place >= whole && shard.count > 1;
      if (!divided && !shard.owns(place)) continue;
      ShareLog* log = &parts_.emplace_back(ShardPart{place}).log;
      tasks_.emplace_back([=, &task = work.tasks[place]](CheckOptions options) {
        if (divided) options.share = {shard, log};
        return task(options);
      });
    }
  }

  const std::vector<Task>& tasks() const { return tasks_; }
  /// `report` is that of `tasks()`.
  std::vector<ShardPart> partsOf(const Report& report) const {
    std::vector<ShardPart> parts = report.interrupted ? std::vector<ShardPart>() : parts_;
    for (std::size_t i = 0; i < parts.size(); ++i) parts[i].result = report.results[i];
    return parts;
  }

 private:
  std::vector<Task> tasks_;
  std::vector<ShardPart> parts_;
};

Report runShown(const std::vector<Task>& tasks, CheckOptions options, const TextStyle* streamed) {
  ProgressLine progress(tasks.size());
  options.progress = [&](const std::string& name, std::uint64_t cases) {
    progress.working(name, cases);
  };
  return runBatch(tasks, options, [&](const Result& result) {
    progress.finished([&] {
      writeWarnings(result);
      if (streamed != nullptr && !isIdle(result)) writeOutput(textOf(result, *streamed));
    });
  });
}

void dropTimingsIfAsked(Report& report, const CommonArguments& common) {
  for (Result& result : report.results) {
    if (!common.timings) result.seconds.reset();
  }
}

ExitStatus reportWork(Workload work, const CommonArguments& common) {
  checkWritable(common.output);
  const FailureFile failures = loadFailures(common.failures);
  std::optional<ShardStamp> stamp = common.stamp;
  // Tasks are dealt by their places, which these claims shift.
  if (stamp)
    stamp->run.emplace_back("the checksum of the claims added to --failures",
                            checksumOfClaims(failures.others));
  std::vector<Task> first;
  for (const Claim& claim : failures.others) {
    first.push_back(taskOf(claim));
    work.nameWidth = std::max(work.nameWidth, claim.name.size());
  }
  work.tasks.insert(work.tasks.begin(), first.begin(), first.end());
  CheckOptions options = common.options;
  options.saved = &failures.saved;

  const Share share(work, first.size(), stamp ? stamp->shard : Shard{});
  const TextStyle style = styleFor(common, work.nameWidth);
  Report report = runShown(share.tasks(), options, streams(common) ? &style : nullptr);
  dropTimingsIfAsked(report, common);
  const bool stamps = stamp && common.format == "json";
  const std::vector<ShardPart> parts = stamps ? share.partsOf(report) : std::vector<ShardPart>();
  std::erase_if(report.results, isIdle);
  const std::string text =
      streams(common) ? summaryTextOf(report, style) : formatted(report, common, style);
  writeResults(common.output, stamps ? stamped(text, *stamp, parts) : text);
  return afterResults(report.status(),
                      [&] { saveFailures(common.failures, report, work.claims, common.settings); });
}

}  // namespace

ExitStatus reportVerdicts(const std::vector<Task>& tasks, std::size_t nameWidth,
                          const CommonArguments& common, Split split) {
  return reportWork({tasks, nameWidth, split}, common);
}

ExitStatus reportVerdicts(const std::vector<Claim>& claims, CommonArguments common) {
  Workload work{.claims = claims};
  for (const Claim& claim : claims) {
    work.tasks.push_back(taskOf(claim));
    work.nameWidth = std::max(work.nameWidth, claim.name.size());
  }
  if (common.stamp) {
    // Claims may come from standard input, of which the flags say nothing.
    common.stamp->run.emplace_back("the checksum of the claims", checksumOfClaims(claims));
    const auto divisible = [&](const Claim& claim) {
      return hasCasesToShare(claim, common.options);
    };
    if (claims.size() < common.stamp->shard.count &&
        std::all_of(claims.begin(), claims.end(), divisible)) {
      work.split = Split::Cases;
    }
  }
  return reportWork(std::move(work), common);
}

ExitStatus reportFinished(Report report, const CommonArguments& common) {
  std::size_t nameWidth = 0;
  for (const Result& result : report.results) {
    writeWarnings(result);
    nameWidth = std::max(nameWidth, result.name.size());
  }
  dropTimingsIfAsked(report, common);
  writeResults(common.output, formatted(report, common, styleFor(common, nameWidth)));
  return report.status();
}

}  // namespace impcheck
