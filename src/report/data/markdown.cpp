#include <fmt/core.h>

#include "base/unicode.hpp"
#include "report/text/formats.hpp"

namespace impcheck {
namespace {

std::string escapedForMarkdown(std::string_view text) {
  constexpr std::string_view special = "\\`*_[]<>|&#~$!";
  std::string safe;
  for (const char c : printable(text)) {
    if (special.find(c) != std::string_view::npos) safe += '\\';
    safe += c;
  }
  return safe;
}

/// A code block whose fence is longer than any run of backquotes in it.
std::string fenced(const std::string& text) {
  std::string fence = "```";
  while (text.find(fence) != std::string::npos) fence += '`';
  return fmt::format("\n{0}text\n{1}{0}\n", fence, printableLines(text));
}

std::string section(const Result& result) {
  const auto& shown = result.witness ? result.witness : result.suspect;
  NamedValues rows = result.proof;
  rows.insert(rows.end(), result.notes.begin(), result.notes.end());
  if (!shown && result.reason.empty() && rows.empty() && result.given.empty()) return "";
  std::string text = fmt::format("\n## {}\n\n{}", escapedForMarkdown(result.name),
                                 escapedForMarkdown(result.headline()));
  if (!result.file.empty())
    text += fmt::format(" ({}:{})", escapedForMarkdown(result.file), result.line);
  if (!result.reason.empty()) text += ": " + escapedForMarkdown(result.reason);
  std::string block =
      (result.given.empty() ? "" : "given " + result.given + "\n") + result.statement + "\n";
  if (shown) block += "\n" + plainTextOf(*shown);
  if (!rows.empty()) block += '\n';
  for (const auto& [label, line] : rows) block += fmt::format("{:<10} {}\n", label, line);
  return text + ".\n" + fenced(block);
}

}  // namespace

std::string markdownOf(const ErrorReport& report) {
  return fmt::format("# impcheck report\n\nError: {}.\n{}", ErrorReport::headline,
                     fenced(textOf(report)));
}

std::string markdownOf(const Report& report) {
  std::string text =
      fmt::format("# impcheck report\n\n{} (seed {}).\n\n", report.summary(), report.seed);
  text +=
      "| | Name | Verdict | Method | Range | Cases | Decided | Looping "
      "|\n|---|---|---|---|---|--:|--:|--:|\n";
  for (const Result& result : report.results) {
    const ExitStatus status = result.status();
    text += fmt::format("| {} | {} | {} | {} | {} | {} | {} | {} |\n",
                        status == ExitStatus::Success   ? "✓"
                        : status == ExitStatus::Unknown ? "?"
                                                        : "✗",
                        escapedForMarkdown(result.name), nameOf(result.verdict),
                        escapedForMarkdown(result.method), escapedForMarkdown(result.range),
                        withCommas(result.cases.run), withCommas(result.cases.decided),
                        withCommas(result.cases.looping));
  }
  for (const Result& result : report.results) text += section(result);
  return text;
}

}  // namespace impcheck
