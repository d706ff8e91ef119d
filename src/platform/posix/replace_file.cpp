#include "platform/posix/replace_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

#include "platform/posix/descriptor.hpp"

namespace impcheck {
namespace {

namespace fs = std::filesystem;

/// Writes all of `text`, and closes the file whatever happens.
std::error_code writeAndClose(int file, std::string_view text, bool durably) {
  std::error_code error = writeAll(file, text);
  if (!error && durably && fsync(file) != 0 && errno != EINVAL) error = lastError();
  if (close(file) != 0 && !error) error = lastError();
  return error;
}

/// Where a chain of links leads, even if nothing is there yet.
fs::path behindLinks(fs::path path) {
  constexpr int mostLinks = 40;  // as in Linux, which refuses a longer chain
  std::error_code ignored;
  for (int i = 0; i < mostLinks && fs::is_symlink(path, ignored); ++i) {
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  return path;
}

/// Opens a file that nobody else has, in the folder of `target` so that renaming it is atomic.
int openDraft(const fs::path& target, fs::path& draft) {
  constexpr mode_t asUmaskAllows = 0666;
  for (int attempt = 0;; ++attempt) {
    draft = target.parent_path() / fmt::format(".impcheck-{}-{}.tmp", getpid(), attempt);
    const int file = open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, asUmaskAllows);
    if (file >= 0 || errno != EEXIST) return file;
  }
}

}  // namespace

std::error_code whyNotReplaceable(const fs::path& path) {
  struct stat old {};
  if (stat(path.c_str(), &old) == 0) {
    if (S_ISDIR(old.st_mode)) return std::make_error_code(std::errc::is_a_directory);
    if (access(path.c_str(), W_OK) != 0) return lastError();
    if (!S_ISREG(old.st_mode)) return {};
  } else if (errno != ENOENT) {
    return lastError();
  }
  const fs::path folder = behindLinks(path).parent_path() / ".";
  return access(folder.c_str(), W_OK) == 0 ? std::error_code() : lastError();
}

std::error_code replaceFile(const fs::path& path, std::string_view text) {
  if (const std::error_code error = whyNotReplaceable(path)) return error;
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (exists && !S_ISREG(old.st_mode)) {
    const int device = open(path.c_str(), O_WRONLY | O_CLOEXEC);
    return device < 0 ? lastError() : writeAndClose(device, text, false);
  }
  const fs::path target = behindLinks(path);
  fs::path draft;
  const int file = openDraft(target, draft);
  if (file < 0) return lastError();
  if (exists) fchmod(file, old.st_mode & ALLPERMS);  // some file systems have no permissions
  std::error_code error = writeAndClose(file, text, true);
  if (!error) fs::rename(draft, target, error);
  if (error) unlink(draft.c_str());
  return error;
}

}  // namespace impcheck
