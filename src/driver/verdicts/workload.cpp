#include "driver/verdicts/workload.hpp"

#include <algorithm>

#include "base/checksum.hpp"
#include "check/claims/other_reading.hpp"
#include "driver/verdicts/failures.hpp"
#include "driver/verdicts/smt_files.hpp"
#include "language/printing/claim_printer.hpp"

namespace impcheck {
namespace {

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

void passOnWarnings(const Result& result, Progress& progress) {
  for (const std::string& warning : result.warnings) {
    progress.warned({Diagnostic::Severity::Warning, result.name + ": " + warning, result.file});
  }
}

Report runTasks(const std::vector<Task>& tasks, const RequestOptions& options,
                const FailureFile& failures, Files& files, Progress& progress) {
  CheckOptions effort = options.effort;
  effort.saved = &failures.saved;
  effort.progress = [&](const std::string& name, std::uint64_t cases) {
    progress.tested(name, cases);
  };
  if (!options.smtFolder.empty()) {
    effort.conditionsProved = [&](const Result& result, const NamedValues& conditions) {
      writeConditions(files, options.smtFolder, result, conditions);
    };
  }
  Report report = runBatch(tasks, effort, [&](const Result& result) {
    passOnWarnings(result, progress);
    progress.checked(result);
  });
  for (Result& result : report.results) {
    if (!options.timings) result.seconds.reset();
  }
  return report;
}

}  // namespace

void Workload::add(std::string_view name, Task task) {
  tasks.push_back(std::move(task));
  nameWidth = std::max(nameWidth, name.size());
}

void Workload::add(const Claim& claim) {
  add(claim.name, [&claim](CheckOptions effort) {
    if (!effort.timeout) effort.timeout = defaultClaimSeconds;
    return checkAsTyped(claim, effort);
  });
}

VerdictReport runWorkload(const Workload& work, const RequestOptions& options, Files& files,
                          Progress& progress) {
  progress.accepted();
  const FailureFile failures = loadFailures(files, options.failures);
  Workload all{.split = work.split, .nameWidth = work.nameWidth};
  for (const Claim& claim : failures.others) all.add(claim);
  all.tasks.insert(all.tasks.end(), work.tasks.begin(), work.tasks.end());
  const Share share(all, failures.others.size(), options.stamp ? options.stamp->shard : Shard{});

  progress.started(share.tasks().size(), all.nameWidth);
  VerdictReport verdicts{runTasks(share.tasks(), options, failures, files, progress), all.nameWidth,
                         work.illustrate, options.stamp};
  if (verdicts.stamp) {
    // Tasks are dealt by their places, which the claims of the failure file shift.
    verdicts.stamp->run.emplace_back("the checksum of the claims added to --failures",
                                     checksumOfClaims(failures.others));
    verdicts.parts = share.partsOf(verdicts.report);
  }
  std::erase_if(verdicts.report.results, isIdle);

  Diagnostics warnings;
  try {
    saveFailures(files, options.failures, verdicts.report, work.claims, options.settings, warnings);
  } catch (const InputError& error) {
    verdicts.errors = error.diagnostics();
  }
  progress.flush(warnings);
  return verdicts;
}

VerdictReport reportOn(Report report, const RequestOptions& options, Progress& progress) {
  std::size_t nameWidth = 0;
  for (Result& result : report.results) {
    passOnWarnings(result, progress);
    nameWidth = std::max(nameWidth, result.name.size());
    if (!options.timings) result.seconds.reset();
  }
  return {std::move(report), nameWidth};
}

std::string checksumOfClaims(std::span<const Claim> claims) {
  std::string all;
  for (const Claim& claim : claims) all += claim.name + print(claim.terms, claim.statement);
  return checksumOf(all);
}

}  // namespace impcheck
