#include "platform/files.hpp"

#include <fcntl.h>
#include <sys/file.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <filesystem>

#include "platform/posix/descriptor.hpp"
#include "platform/posix/replace_file.hpp"

namespace impcheck {
namespace {

namespace fs = std::filesystem;

FileKind kindIn(fs::file_status status) {
  if (fs::is_regular_file(status)) return FileKind::Regular;
  if (fs::is_directory(status)) return FileKind::Folder;
  if (fs::is_symlink(status)) return FileKind::Link;
  return fs::exists(status) ? FileKind::Other : FileKind::Missing;
}

std::string readUpTo(int file, std::size_t mostBytes, std::error_code& error) {
  std::string bytes;
  std::array<char, 1 << 14> buffer{};
  error.clear();
  while (bytes.size() <= mostBytes && !error) {
    const ssize_t count = read(file, buffer.data(), buffer.size());
    if (count == 0) break;
    if (count > 0) bytes.append(buffer.data(), static_cast<std::size_t>(count));
    if (count < 0 && errno != EINTR) error = lastError();
  }
  return bytes;
}

class PosixFiles final : public Files {
 public:
  FileKind kindOf(const std::string& path) const override {
    std::error_code ignored;
    return kindIn(fs::status(path, ignored));
  }

  FileKind kindOfEntry(const std::string& path, std::error_code& error) const override {
    return kindIn(fs::symlink_status(path, error));
  }

  std::vector<std::string> entriesOf(const std::string& folder,
                                     std::error_code& error) const override {
    std::vector<std::string> entries;
    for (fs::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
      entries.push_back(entry->path());
    }
    std::sort(entries.begin(), entries.end());
    return entries;
  }

  bool areSame(const std::string& a, const std::string& b) const override {
    std::error_code ignored;
    return fs::equivalent(a, b, ignored);
  }

  std::string resolved(const std::string& path) const override {
    std::error_code ignored;
    return fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  }

  std::string read(const std::string& path, std::size_t mostBytes,
                   std::error_code& error) const override {
    const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
    if (file.isOpen()) return readUpTo(file.number(), mostBytes, error);
    error = lastError();
    return {};
  }

  std::string readInput(std::size_t mostBytes, std::error_code& error) const override {
    return readUpTo(STDIN_FILENO, mostBytes, error);
  }

  std::error_code replace(const std::string& path, std::string_view text) override {
    return replaceFile(path, text);
  }

  std::error_code whyNotReplaceable(const std::string& path) const override {
    return impcheck::whyNotReplaceable(path);
  }

  std::error_code makeFolder(const std::string& path) override {
    std::error_code error;
    fs::create_directories(path, error);
    return error;
  }

  void whileLocked(const std::string& path, const std::function<void()>& work) override {
    // Replacing a file would leave its lock behind, so the folder is locked instead.
    const Descriptor folder(open(fs::absolute(path).parent_path().c_str(), O_RDONLY | O_CLOEXEC));
    flock(folder.number(), LOCK_EX);
    work();
  }
};

}  // namespace

Files& systemFiles() {
  static PosixFiles files;  // it has no state
  return files;
}

}  // namespace impcheck
