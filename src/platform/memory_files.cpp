#include "platform/memory_files.hpp"

#include <set>

#include "platform/path.hpp"

namespace impcheck {
namespace {

std::error_code errorIf(bool fails, std::errc cause) {
  return fails ? std::make_error_code(cause) : std::error_code();
}

}  // namespace

MemoryFiles::MemoryFiles(const std::map<std::string, std::string>& texts) {
  for (const auto& [path, text] : texts) texts_[resolved(path)] = text;
}

std::string MemoryFiles::resolved(const std::string& path) const {
  std::string absolute = normalPath("/" + path);
  if (absolute.ends_with('/')) absolute.pop_back();
  return absolute;
}

FileKind MemoryFiles::kindOf(const std::string& path) const {
  const std::lock_guard lock(mutex_);
  if (texts_.contains(resolved(path))) return FileKind::Regular;
  std::error_code ignored;
  return entriesOf(path, ignored).empty() ? FileKind::Missing : FileKind::Folder;
}

FileKind MemoryFiles::kindOfEntry(const std::string& path, std::error_code& error) const {
  const FileKind kind = kindOf(path);
  error = errorIf(kind == FileKind::Missing, std::errc::no_such_file_or_directory);
  return kind;
}

std::vector<std::string> MemoryFiles::entriesOf(const std::string& folder,
                                                std::error_code& error) const {
  const std::lock_guard lock(mutex_);
  const std::string prefix = resolved(folder) + "/";
  std::set<std::string> entries;
  for (const auto& [path, text] : texts_) {
    if (!path.starts_with(prefix)) continue;
    const std::string below = path.substr(prefix.size());
    entries.insert(pathIn(folder, below.substr(0, below.find('/'))));
  }
  error = errorIf(entries.empty(), std::errc::no_such_file_or_directory);
  return {entries.begin(), entries.end()};
}

bool MemoryFiles::areSame(const std::string& a, const std::string& b) const {
  return resolved(a) == resolved(b) && kindOf(a) != FileKind::Missing;
}

std::string MemoryFiles::read(const std::string& path, std::size_t mostBytes,
                              std::error_code& error) const {
  const std::lock_guard lock(mutex_);
  if (kindOfEntry(path, error) == FileKind::Folder) error = whyNotReplaceable(path);
  return error ? "" : texts_.at(resolved(path)).substr(0, mostBytes + 1);
}

std::string MemoryFiles::readInput(std::size_t mostBytes, std::error_code& error) const {
  return read("-", mostBytes, error);
}

std::error_code MemoryFiles::replace(const std::string& path, std::string_view text) {
  const std::lock_guard lock(mutex_);
  const std::error_code error = whyNotReplaceable(path);
  if (!error) texts_[resolved(path)] = text;
  return error;
}

std::error_code MemoryFiles::whyNotReplaceable(const std::string& path) const {
  return errorIf(kindOf(path) == FileKind::Folder, std::errc::is_a_directory);
}

void MemoryFiles::whileLocked(const std::string& /*path*/, const std::function<void()>& work) {
  const std::lock_guard lock(mutex_);
  work();
}

}  // namespace impcheck
