#include "cli/failures.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <filesystem>
#include <map>
#include <set>

#include "cli/output.hpp"
#include "courses/protocols/descriptor.hpp"

namespace impcheck {
namespace {

Source failuresAt(const std::string& path) {
  return std::filesystem::exists(path) ? Source::fromFile(path) : Source(path, "");
}

std::vector<FailureEntry> entriesOf(const std::string& path, const Report& report,
                                    std::span<const Claim> claims, const Settings& settings) {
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
      writeError(
          render({Diagnostic::Severity::Warning,
                  result.name + ": its witness cannot be kept as a claim: " + error.what()}));
    }
  }
  return entries;
}

}  // namespace

FailureFile loadFailures(const std::string& path) {
  if (path.empty()) return {};
  if (path == "-") throw InputError("--failures takes a file, which it both reads and writes");
  checkWritable(path);
  return readFailureFile(failuresAt(path));
}

void saveFailures(const std::string& path, const Report& report, std::span<const Claim> claims,
                  const Settings& settings) {
  if (path.empty()) return;
  const std::vector<FailureEntry> entries = entriesOf(path, report, claims, settings);
  if (entries.empty()) return;
  // The file is replaced, not changed, so it is the folder that is locked.
  const std::filesystem::path folder = std::filesystem::absolute(path).parent_path();
  const Descriptor lock(open(folder.c_str(), O_RDONLY | O_CLOEXEC));
  flock(lock.number(), LOCK_EX);
  const Source source = failuresAt(path);
  const std::vector<std::string> names = readFailureFile(source).claimNames;
  std::set<std::string> kept(names.begin(), names.end());
  std::string text(source.text());
  for (const FailureEntry& entry : entries) {
    if (!kept.insert(entry.name).second) continue;
    text.append(text.empty() ? "" : text.ends_with('\n') ? "\n" : "\n\n").append(entry.text);
  }
  if (text != source.text()) writeResults(path, text);
}

}  // namespace impcheck
