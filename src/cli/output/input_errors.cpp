#include "cli/output/input_errors.hpp"

#include <algorithm>

#include "cli/output/output.hpp"
#include "platform/files.hpp"
#include "platform/path.hpp"
#include "report/html/html.hpp"
#include "report/text/marks_formats.hpp"

namespace impcheck {
namespace {

/// Where and how a command line asks for its results. The error may be in the command line itself,
/// so this looks at the bare words.
struct Destination {
  explicit Destination(const std::vector<std::string>& words) {
    if (words.empty() || words[0] == "fmt" || words[0] == "lint" || words[0] == "help") return;
    if (words[0] == "merge") format = "json";
    for (std::size_t i = 1; i < words.size(); ++i) {
      const std::string& word = words[i];
      const std::size_t equals = word.starts_with("--") ? word.find('=') : std::string::npos;
      const std::string flag = word.substr(0, equals);
      std::string value = equals == std::string::npos ? word : word.substr(equals + 1);
      if (flag != "--output" && flag != "-o" && flag != "--format") {
        others.push_back(value);
        continue;
      }
      if (equals == std::string::npos) value = ++i < words.size() ? words[i] : "";
      (flag == "--format" ? format : path) = value;
    }
    if (format == "text" && path.ends_with(".svg")) format = "svg";
  }

  /// Whether the file cannot be one of the inputs.
  bool mayBeReplaced() const {
    const std::string extension = extensionOf(path);
    for (const char* ofInputs : {".claims", ".imp", ".rules", ".steps"}) {
      if (extension == ofInputs) return false;
    }
    return !path.empty() && !path.starts_with('-') &&
           std::none_of(others.begin(), others.end(), [&](const std::string& other) {
             return other == path || systemFiles().areSame(other, path);
           });
  }

  std::string path;
  std::string format = "text";
  std::vector<std::string> others;
};

std::string formattedErrors(const ErrorReport& report, const std::string& format) {
  if (format == "json") return jsonOf(report);
  if (format == "junit") return junitOf(report);
  if (format == "markdown") return markdownOf(report);
  if (format == "html") return htmlOf(report);
  if (format == "github") return githubOf(report);
  if (format == "csv") return csvOf(report);
  if (format == "gradescope") return gradescopeOf(report);
  if (format == "latex") return latexOf(report);
  if (format == "svg") return svgOf(report);
  return textOf(report);
}

}  // namespace

void reportErrors(const Diagnostics& errors, const std::vector<std::string>& words,
                  bool replacesOutput) {
  ErrorReport report;
  for (const Diagnostic& error : errors)
    report.errors.push_back({error.message, error.file, error.line, error.column, render(error)});
  const Destination destination(words);
  // GitHub's runner reads workflow commands from both streams.
  writeError(destination.format == "github" ? githubOf(report) : textOf(report));
  // If this fails too, the error above is still the one to mend first.
  if (replacesOutput && destination.mayBeReplaced())
    static_cast<void>(
        systemFiles().replace(destination.path, formattedErrors(report, destination.format)));
}

}  // namespace impcheck
