#include "cli/verdicts.hpp"

#include <algorithm>

#include "check/check_claim.hpp"
#include "cli/output.hpp"
#include "cli/progress_line.hpp"

namespace impcheck {
namespace {

std::string formatted(const Report& report, const std::string& format, const TextStyle& style) {
  if (format == "json") return jsonOf(report);
  if (format == "junit") return junitOf(report);
  if (format == "markdown") return markdownOf(report);
  std::string text;
  for (const Result& result : report.results) text += textOf(result, style);
  return text + summaryTextOf(report, style);
}

}  // namespace

ExitStatus reportVerdicts(const std::vector<Task>& tasks, std::size_t nameWidth,
                          const CommonArguments& common) {
  constexpr std::size_t widestName = 40;
  checkWritable(common.output);
  const bool streams = common.output.empty() && common.format == "text";
  TextStyle style = streams ? terminalStyle() : TextStyle{};
  style.nameWidth = std::min(nameWidth, widestName);

  Report report;
  {
    ProgressLine progress(tasks.size());
    CheckOptions options = common.options;
    options.progress = [&](const std::string& name, std::uint64_t cases) {
      progress.working(name, cases);
    };
    report = runBatch(tasks, options, [&](const Result& result) {
      progress.finished([&] {
        for (const std::string& warning : result.warnings) {
          writeError(
              render({Diagnostic::Severity::Warning, result.name + ": " + warning, result.file}));
        }
        if (streams) writeOutput(textOf(result, style));
      });
    });
  }
  if (!common.timings) {
    for (Result& result : report.results) result.seconds.reset();
  }
  writeResults(common.output,
               streams ? summaryTextOf(report, style) : formatted(report, common.format, style));
  return report.status();
}

ExitStatus reportVerdicts(const std::vector<Claim>& claims, CommonArguments common) {
  if (!common.options.timeout) common.options.timeout = defaultClaimSeconds;
  std::vector<Task> tasks;
  std::size_t nameWidth = 0;
  for (const Claim& claim : claims) {
    tasks.emplace_back(
        [&claim](const CheckOptions& options) { return checkClaim(claim, options); });
    nameWidth = std::max(nameWidth, claim.name.size());
  }
  return reportVerdicts(tasks, nameWidth, common);
}

}  // namespace impcheck
