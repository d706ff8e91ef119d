#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"
#include "report/text/formats.hpp"
#include "report/text/text_layout.hpp"
#include "results/witness_words.hpp"

namespace impcheck {
namespace {

void addSchedule(NamedValues& rows, const OutcomeView& outcome) {
  constexpr std::size_t mostShown = 40;
  std::string text;
  for (std::size_t i = 0; i < std::min(outcome.schedule.size(), mostShown); ++i) {
    text += (i == 0 ? "" : "  →  ") + outcome.schedule[i];
  }
  if (outcome.schedule.size() > mostShown) text += "  →  …";
  if (!text.empty()) rows.emplace_back("", "  by  " + text);
}

void addSides(NamedValues& rows, const Witness& witness, std::size_t room) {
  std::size_t programWidth = 0;
  std::size_t outcomeWidth = 0;
  for (const Side& side : witness.sides) {
    programWidth = std::max(programWidth, displayWidth(side.program.text()));
    outcomeWidth = std::max(outcomeWidth, displayWidth(inWords(side.outcome)));
  }
  constexpr std::size_t gap = 4;
  const bool sideBySide = programWidth + gap + outcomeWidth <= room;
  const auto addRun = [&](const std::string& label, const std::string& program,
                          const OutcomeView& outcome) {
    if (sideBySide) {
      rows.emplace_back(label, padded(program, programWidth + gap) + inWords(outcome));
    } else {
      rows.emplace_back(label, program);
      rows.emplace_back("", "  " + inWords(outcome));
    }
    addSchedule(rows, outcome);
  };
  for (const Side& side : witness.sides) {
    addRun(side.label, side.program.text(), side.outcome);
    if (witness.otherRun) {
      addRun("another", side.program.text(), *witness.otherRun);
    } else if (side.outcomes.size() > 1) {
      rows.emplace_back("", fmt::format("  (one of {}{} outcomes)",
                                        side.isSample ? "a sample of " : "", side.outcomes.size()));
    }
  }
}

NamedValues rowsOf(const Witness& witness, std::size_t room) {
  NamedValues rows;
  for (const auto& [name, term] : witness.bindings) {
    rows.emplace_back(rows.empty() ? "with" : "", bindingText(name, term));
  }
  rows.emplace_back("from", startText(witness));
  addSides(rows, witness, room);
  if (!witness.difference.empty()) rows.emplace_back("so", witness.difference);
  rows.insert(rows.end(), witness.details.begin(), witness.details.end());
  for (std::size_t i = 0; i < witness.replay.size(); ++i) {
    if (i == 0) rows.emplace_back();
    rows.emplace_back(i == 0 ? "replay" : "", witness.replay[i]);
  }
  return rows;
}

std::string rulesFiredText(const Result& result, std::size_t room) {
  std::string text;
  std::size_t lineStart = 0;
  for (const auto& [rule, count] : result.rulesFired) {
    const std::string entry = fmt::format("{} {}", rule, withCommas(count));
    if (!text.empty()) {
      const bool fits = text.size() - lineStart + entry.size() + 3 <= room;
      text += fits ? ";  " : ";\n";
      if (!fits) lineStart = text.size();
    }
    text += entry;
  }
  return text;
}

/// Whether a result is long enough to have blank lines around its table.
bool isSpaced(const Result& result) {
  return result.witness || result.suspect || !result.notes.empty();
}

Ink inkOf(ExitStatus status) {
  if (status == ExitStatus::Success) return Ink::Green;
  return status == ExitStatus::Unknown ? Ink::Yellow : Ink::Red;
}

}  // namespace

std::string plainTextOf(const Witness& witness) {
  constexpr std::size_t room = 90;
  return table(rowsOf(witness, room), "", {});
}

std::string textOf(const Result& result, const TextStyle& style) {
  constexpr std::size_t labelsAndMargin = 13;
  const std::size_t room = style.width - std::min(style.width, labelsAndMargin);
  const ExitStatus status = result.status();
  const std::string_view mark = status == ExitStatus::Success   ? "✓"
                                : status == ExitStatus::Unknown ? "?"
                                                                : "✗";
  std::string text =
      fmt::format("{} {}   {}", painted(mark, inkOf(status), style),
                  painted(padded(printable(result.name), style.nameWidth), Ink::Bold, style),
                  result.headline());
  if (status != ExitStatus::Success && !result.file.empty()) {
    text +=
        painted(fmt::format("   {}:{}", printable(result.file), result.line), Ink::Faint, style);
  }
  text += '\n';
  if (!result.given.empty()) text += "    given " + printable(result.given) + '\n';

  NamedValues rows;
  if (!result.reason.empty()) rows.emplace_back("reason", result.reason);
  if (const auto& shown = result.witness ? result.witness : result.suspect) {
    const NamedValues lines = rowsOf(*shown, room);
    rows.insert(rows.end(), lines.begin(), lines.end());
  }
  rows.insert(rows.end(), result.proof.begin(), result.proof.end());
  if (!rows.empty() && !result.notes.empty()) rows.emplace_back();
  rows.insert(rows.end(), result.notes.begin(), result.notes.end());
  if (!result.rulesFired.empty()) rows.emplace_back("fired", rulesFiredText(result, room));
  if (rows.empty()) return text;
  const bool spaced = isSpaced(result);
  return text + (spaced ? "\n" : "") + table(rows, "    ", style) + (spaced ? "\n" : "");
}

std::string textOf(const ErrorReport& report) {
  std::string text;
  for (const ErrorReport::Error& error : report.errors) text += error.text;
  return text;
}

std::string summaryTextOf(const Report& report, const TextStyle& style) {
  if (report.results.size() == 1 && !report.interrupted) return "";
  const bool spaced = report.results.empty() || isSpaced(report.results.back());
  return fmt::format("{}{} (seed {})\n", spaced ? "" : "\n",
                     painted(report.summary(), inkOf(report.status()), style), report.seed);
}

}  // namespace impcheck
