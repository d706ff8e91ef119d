#include "cli/output.hpp"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <system_error>

#include "platform/replace_file.hpp"

namespace impcheck {
namespace {

[[noreturn]] void failToWrite(const std::string& path, int error) {
  throw InputError(
      Diagnostic{.message = "cannot write the results: " + std::generic_category().message(error),
                 .file = path});
}

bool put(std::FILE* file, std::string_view text) {
  return std::fwrite(text.data(), 1, text.size(), file) == text.size() && std::fflush(file) == 0;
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
  if (const std::error_code error = whyNotReplaceable(path)) failToWrite(path, error.value());
}

void writeResults(const std::string& path, std::string_view text) {
  if (path.empty() || path == "-") return writeOutput(text);
  if (const std::error_code error = replaceFile(path, text)) failToWrite(path, error.value());
}

ExitStatus afterResults(ExitStatus status, const std::function<void()>& work) {
  try {
    work();
  } catch (const InputError& error) {
    for (const Diagnostic& diagnostic : error.diagnostics()) writeError(render(diagnostic));
    return ExitStatus::BadInput;
  }
  return status;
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
