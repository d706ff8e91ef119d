#include "driver/verdicts/failures.hpp"

#include <map>
#include <set>

#include "driver/requests/write_error.hpp"
#include "loading/load.hpp"

namespace impcheck {
namespace {

Source failuresAt(const Files& files, const std::string& path) {
  return files.kindOf(path) == FileKind::Missing ? Source(path, "") : loadSource(files, path);
}

std::vector<FailureEntry> entriesOf(const std::string& path, const Report& report,
                                    std::span<const Claim> claims, const Settings& settings,
                                    Diagnostics& warnings) {
  std::map<std::pair<std::string, std::string>, const Claim*> byName;
  for (const Claim& claim : claims) byName[{claim.file, claim.name}] = &claim;
  std::vector<FailureEntry> entries;
  for (const Result& result : report.results) {
    if (!result.witness || result.file == path) continue;
    const auto claim = byName.find({result.file, result.name});
    try {
      FailureEntry entry = claim == byName.end() ? failureEntry(result, settings)
                                                 : failureEntry(result, *claim->second);
      readFailureFile(Source(path, entry.text));  // one that cannot be read would spoil the file
      entries.push_back(std::move(entry));
    } catch (const InputError& error) {
      warnings.push_back(
          {Diagnostic::Severity::Warning,
           result.name + ": its witness cannot be kept as a claim: " + error.what()});
    }
  }
  return entries;
}

}  // namespace

FailureFile loadFailures(const Files& files, const std::string& path) {
  if (path.empty()) return {};
  if (path == "-") throw InputError("--failures takes a file, which it both reads and writes");
  requireWritten(files.whyNotReplaceable(path), path);
  return readFailureFile(failuresAt(files, path));
}

void saveFailures(Files& files, const std::string& path, const Report& report,
                  std::span<const Claim> claims, const Settings& settings, Diagnostics& warnings) {
  if (path.empty()) return;
  const std::vector<FailureEntry> entries = entriesOf(path, report, claims, settings, warnings);
  if (entries.empty()) return;
  files.whileLocked(path, [&] {
    const Source source = failuresAt(files, path);
    const std::vector<std::string> names = readFailureFile(source).claimNames;
    std::set<std::string> kept(names.begin(), names.end());
    std::string text(source.text());
    for (const FailureEntry& entry : entries) {
      if (!kept.insert(entry.name).second) continue;
      text.append(text.empty() ? "" : text.ends_with('\n') ? "\n" : "\n\n").append(entry.text);
    }
    if (text != source.text()) requireWritten(files.replace(path, text), path);
  });
}

}  // namespace impcheck
