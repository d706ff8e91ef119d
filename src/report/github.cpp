#include <fmt/core.h>

#include "report/formats.hpp"
#include "text/unicode.hpp"

namespace impcheck {
namespace {

std::string escapedForGithub(std::string_view text, std::string_view special) {
  std::string safe;
  for (const char c : text) {
    const bool escapes = special.find(c) != std::string_view::npos;
    safe += escapes ? fmt::format("%{:02X}", static_cast<int>(c)) : std::string(1, c);
  }
  return printable(safe);
}

}  // namespace

std::string githubOf(const GithubAnnotation& annotation) {
  const auto property = [](std::string_view text) { return escapedForGithub(text, "%\r\n:,"); };
  std::string place;
  if (!annotation.file.empty()) place = fmt::format("file={},", property(annotation.file));
  if (!annotation.file.empty() && annotation.line > 0) {
    place += fmt::format("line={},col={},", annotation.line, annotation.column);
  }
  return fmt::format("::{} {}title={}::{}\n", annotation.isError ? "error" : "warning", place,
                     property(annotation.title), escapedForGithub(annotation.message, "%\r\n"));
}

std::string githubOf(const Report& report) {
  std::string text;
  for (const Result& result : report.results) {
    const auto annotate = [&](bool isError, const std::string& title, const std::string& message) {
      text += githubOf({isError, result.file, result.line, 1, result.name + title, message});
    };
    for (const std::string& warning : result.warnings) annotate(false, "", warning);
    if (result.status() == ExitStatus::Success) continue;
    // The first line of the text says what the title does.
    std::string details = textOf(result, {});
    details.erase(0, details.find('\n'));
    details.erase(details.find_last_not_of('\n') + 1);
    // `unknown` fails the run as well, so it is an error too.
    annotate(true, ": " + result.headline(), result.statement + details);
  }
  return text + fmt::format("{} (seed {})\n", report.summary(), report.seed);
}

}  // namespace impcheck
