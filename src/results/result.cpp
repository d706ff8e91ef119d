#include "results/result.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace impcheck {
namespace {

std::string countOfCases(std::uint64_t count) {
  return withCommas(count) + (count == 1 ? " case" : " cases");
}

}  // namespace

std::string_view nameOf(Verdict verdict) {
  constexpr std::array<std::string_view, 4> names{"proved", "tested", "refuted", "unknown"};
  return names.at(static_cast<std::size_t>(verdict));
}

ExitStatus worseOf(ExitStatus a, ExitStatus b) {
  for (const ExitStatus status : {ExitStatus::BadInput, ExitStatus::Failure, ExitStatus::Unknown}) {
    if (a == status || b == status) return status;
  }
  return ExitStatus::Success;
}

double CaseCounts::meanNodes() const {
  return run == 0 ? 0 : static_cast<double>(nodes) / static_cast<double>(run);
}

CaseCounts& CaseCounts::operator+=(const CaseCounts& other) {
  run += other.run;
  decided += other.decided;
  looping += other.looping;
  nodes += other.nodes;
  return *this;
}

ExitStatus Result::status() const {
  if (verdict == Verdict::Unknown) return ExitStatus::Unknown;
  const bool met = expect == "refuted"  ? verdict == Verdict::Refuted
                   : expect == "proved" ? verdict == Verdict::Proved
                                        : verdict != Verdict::Refuted;
  return met ? ExitStatus::Success : ExitStatus::Failure;
}

std::string Result::headline() const {
  const std::string counts = fmt::format("{} ({} decided, {} looping)", countOfCases(cases.run),
                                         withCommas(cases.decided), withCommas(cases.looping));
  std::string text(nameOf(verdict));
  if (verdict == Verdict::Tested) {
    text += " on " + counts;
  } else if (verdict == Verdict::Unknown) {
    if (method == "testing" || cases.run > 0) text += " after " + counts;
  } else {
    text += method == "testing" ? " after " + countOfCases(cases.run) : " by " + method;
  }
  if (!range.empty() && verdict != Verdict::Refuted) text += ", over " + range;
  if (timedOut) text += ", cut short by --timeout";
  if (interrupted) text += ", interrupted";
  if (status() == ExitStatus::Failure && !expect.empty() && expect != "holds") {
    text += ", but expected " + expect;
  } else if (expect == "refuted" && verdict == Verdict::Refuted) {
    text += ", as expected";
  }
  return text;
}

ExitStatus Report::status() const {
  ExitStatus worst = interrupted ? ExitStatus::Unknown : ExitStatus::Success;
  for (const Result& result : results) worst = worseOf(worst, result.status());
  return worst;
}

std::string Report::summary() const {
  std::string text;
  for (const Verdict verdict :
       {Verdict::Proved, Verdict::Tested, Verdict::Refuted, Verdict::Unknown}) {
    const auto count = std::count_if(results.begin(), results.end(), [&](const Result& result) {
      return result.verdict == verdict;
    });
    if (count > 0) text += fmt::format("{}{} {}", text.empty() ? "" : ", ", count, nameOf(verdict));
  }
  if (text.empty()) text = "no results";
  const auto failed = std::count_if(results.begin(), results.end(), [](const Result& result) {
    return result.status() == ExitStatus::Failure;
  });
  if (failed > 0) text += fmt::format("; {} failed", failed);
  if (status() == ExitStatus::Success) text += "; all passed";
  return interrupted ? text + "; interrupted" : text;
}

std::string withCommas(std::uint64_t number) {
  std::string text = std::to_string(number);
  for (std::size_t i = text.size(); i > 3; i -= 3) text.insert(i - 3, ",");
  return text;
}

}  // namespace impcheck
