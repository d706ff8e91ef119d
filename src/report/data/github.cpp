#include <fmt/core.h>

#include "base/unicode.hpp"
#include "report/text/formats.hpp"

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

/// A remark that GitHub Actions shows at a place in a file, if it has one.
struct GithubAnnotation {
  bool isError = true;
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;
  std::string title;
  std::string message;
};

std::string commandOf(const GithubAnnotation& annotation) {
  const auto property = [](std::string_view text) { return escapedForGithub(text, "%\r\n:,"); };
  std::string place;
  if (!annotation.file.empty()) place = fmt::format("file={},", property(annotation.file));
  if (!annotation.file.empty() && annotation.line > 0) {
    place += fmt::format("line={},col={},", annotation.line, annotation.column);
  }
  return fmt::format("::{} {}title={}::{}\n", annotation.isError ? "error" : "warning", place,
                     property(annotation.title), escapedForGithub(annotation.message, "%\r\n"));
}

std::string headingOf(const GithubAnnotation& annotation) {
  std::string place = annotation.file;
  if (!place.empty() && annotation.line > 0) place += fmt::format(":{}", annotation.line);
  return printable(place + (place.empty() ? "" : ": ") + annotation.title);
}

/// For the log alone. The runner takes `::` at the start of a line for a command, even after
/// spaces, and `##[` anywhere.
std::string logLinesOf(const GithubAnnotation& annotation) {
  std::string text = "| ";
  for (const char c : headingOf(annotation) + "\n" + printableLines(annotation.message)) {
    if (c == '[' && text.ends_with("##")) text += ' ';
    text += c == '\n' ? std::string("\n|   ") : std::string(1, c);
  }
  return text + "\n";
}

/// GitHub shows ten errors and ten warnings of a step, and drops the others without a word. If
/// there are more, the tenth lists them, and the log has them in full.
std::string commandsOf(const std::vector<GithubAnnotation>& annotations) {
  constexpr std::size_t mostShown = 10;
  std::string text;
  for (const bool errors : {false, true}) {
    std::vector<GithubAnnotation> own = annotations;
    std::erase_if(own, [&](const GithubAnnotation& each) { return each.isError != errors; });
    const std::size_t shown = own.size() <= mostShown ? own.size() : mostShown - 1;
    for (std::size_t i = 0; i < shown; ++i) text += commandOf(own[i]);
    if (shown == own.size()) continue;
    GithubAnnotation rest{
        .isError = errors,
        .title = fmt::format("{} more {}", own.size() - shown, errors ? "errors" : "warnings"),
        .message = "The log of this step has each in full."};
    std::string log;
    for (std::size_t i = shown; i < own.size(); ++i) {
      rest.message += "\n" + headingOf(own[i]);
      log += logLinesOf(own[i]);
    }
    text += commandOf(rest) + log;
  }
  return text;
}

}  // namespace

std::string githubOf(const ErrorReport& report) {
  std::vector<GithubAnnotation> annotations;
  annotations.reserve(report.errors.size());
  for (const ErrorReport::Error& error : report.errors)
    annotations.push_back({true, error.file, error.line, error.column, "impcheck", error.message});
  return commandsOf(annotations);
}

std::string githubOf(const Report& report) {
  std::vector<GithubAnnotation> annotations;
  for (const Result& result : report.results) {
    const auto annotate = [&](bool isError, const std::string& title, const std::string& message) {
      annotations.push_back({isError, result.file, result.line, 1, result.name + title, message});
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
  return commandsOf(annotations) + fmt::format("{} (seed {})\n", report.summary(), report.seed);
}

}  // namespace impcheck
