#include <fmt/core.h>

#include <algorithm>

#include "report/formats.hpp"
#include "report/markup.hpp"

namespace impcheck {
namespace {

std::string testCase(const Result& result) {
  std::string xml =
      fmt::format(R"(    <testcase name="{}" classname="{}")", escapedForXml(result.name),
                  escapedForXml(result.file.empty() ? "impcheck" : result.file));
  if (result.line > 0)
    xml += fmt::format(R"( file="{}" line="{}")", escapedForXml(result.file), result.line);
  if (result.seconds) xml += fmt::format(R"( time="{:.3f}")", *result.seconds);
  const std::string text = escapedForXml(result.statement + "\n" + textOf(result, {}));
  if (result.status() == ExitStatus::Success) {
    return xml + fmt::format(">\n      <system-out>{}</system-out>\n    </testcase>\n", text);
  }
  // `unknown` fails the run, so it must not look like a skipped test.
  return xml +
         fmt::format(">\n      <{0} type=\"{1}\" message=\"{2}\">{3}</{0}>\n    </testcase>\n",
                     result.status() == ExitStatus::Unknown ? "error" : "failure",
                     nameOf(result.verdict), escapedForXml(result.headline()), text);
}

}  // namespace

std::string junitOf(const Report& report) {
  const auto count = [&](ExitStatus status) {
    return std::count_if(report.results.begin(), report.results.end(),
                         [&](const Result& result) { return result.status() == status; });
  };
  const int interruptions = report.interrupted ? 1 : 0;
  const std::string totals =
      fmt::format(R"(name="impcheck" tests="{}" failures="{}" errors="{}")",
                  report.results.size() + (report.interrupted ? 1 : 0), count(ExitStatus::Failure),
                  count(ExitStatus::Unknown) + interruptions);
  std::string xml = fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites {0}>
  <testsuite {0} skipped="0">
    <properties><property name="seed" value="{1}"/></properties>
)",
                                totals, report.seed);
  for (const Result& result : report.results) xml += testCase(result);
  if (report.interrupted) {
    xml +=
        R"(    <testcase name="interrupted" classname="impcheck"><error message="the run was interrupted"/></testcase>)"
        "\n";
  }
  return xml + "  </testsuite>\n</testsuites>\n";
}

}  // namespace impcheck
