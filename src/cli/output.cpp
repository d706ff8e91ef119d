#include "cli/output.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <system_error>

namespace impcheck {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void failToWrite(const std::string& path, int error) {
  throw InputError(
      Diagnostic{.message = "cannot write the results: " + std::generic_category().message(error),
                 .file = path});
}

bool put(std::FILE* file, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), file) == text.size() && std::fflush(file) == 0;
}

/// 0, or the error.
int writeFile(const fs::path& path, std::string_view text) {
  std::FILE* file = std::fopen(path.c_str(), "wb");
  if (file == nullptr) return errno;
  const int error = put(file, text) ? 0 : errno;
  return std::fclose(file) != 0 && error == 0 ? errno : error;
}

std::string_view environment(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets variables
  return value == nullptr ? "" : value;
}

}  // namespace

void writeOutput(std::string_view text) {
  if (!put(stdout, text)) failToWrite("", errno);
}

void writeError(std::string_view text) { put(stderr, text); }

void flushDiagnostics(Diagnostics& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) writeError(render(diagnostic));
  diagnostics.clear();
}

void checkWritable(const std::string& path) {
  if (path.empty() || path == "-") return;
  std::error_code ignored;
  if (fs::is_directory(path, ignored)) failToWrite(path, EISDIR);
  const fs::path needed =
      fs::exists(path, ignored) ? fs::path(path) : fs::absolute(path).parent_path();
  if (access(needed.c_str(), W_OK) != 0) failToWrite(path, errno);
}

void writeResults(const std::string& path, std::string_view text) {
  if (path.empty() || path == "-") return writeOutput(text);
  std::error_code code;
  const fs::file_status status = fs::status(path, code);
  if (fs::exists(status) && !fs::is_regular_file(status)) {  // a device or a pipe is not replaced
    if (const int error = writeFile(path, text)) failToWrite(path, error);
    return;
  }
  const fs::path target = fs::exists(status) ? fs::canonical(path) : fs::path(path);
  const fs::path draft = target.parent_path() / fmt::format(".impcheck-{}.tmp", getpid());
  int error = writeFile(draft, text);
  if (error == 0 && fs::exists(status)) fs::permissions(draft, status.permissions(), code);
  if (error == 0 && std::rename(draft.c_str(), target.c_str()) != 0) error = errno;
  if (error != 0) {
    fs::remove(draft, code);
    failToWrite(path, error);
  }
}

std::size_t columnsOf(int descriptor) {
  winsize size{};
  const bool known = ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0;
  return known ? size.ws_col : TextStyle().width;
}

TextStyle terminalStyle() {
  TextStyle style;
  if (isatty(STDOUT_FILENO) == 0) return style;
  style.colour = environment("NO_COLOR").empty() && environment("TERM") != "dumb";
  style.width = columnsOf(STDOUT_FILENO);
  return style;
}

}  // namespace impcheck
