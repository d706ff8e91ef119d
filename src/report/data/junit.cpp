#include <fmt/core.h>

#include <algorithm>

#include "platform/path.hpp"
#include "report/text/formats.hpp"
#include "report/text/markup.hpp"

namespace impcheck {
namespace {

/// The start of a `testcase` tag, which is left open.
std::string caseTag(const std::string& name, const std::string& file, std::size_t line) {
  std::string xml = fmt::format(R"(    <testcase name="{}" classname="{}")", escapedForXml(name),
                                junitClassName(partsOfPath(file)));
  if (line > 0) xml += fmt::format(R"( file="{}" line="{}")", escapedForXml(file), line);
  return xml;
}

std::string suiteOf(std::size_t tests, std::size_t failures, std::size_t errors,
                    const std::string& body) {
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites {0}>
  <testsuite {0} skipped="0">
{1}  </testsuite>
</testsuites>
)",
                     fmt::format(R"(name="impcheck" tests="{}" failures="{}" errors="{}")", tests,
                                 failures, errors),
                     body);
}

std::string testCase(const Result& result) {
  std::string xml = caseTag(result.name, result.file, result.line);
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

std::string junitOf(const ErrorReport& report) {
  std::string xml;
  for (const ErrorReport::Error& error : report.errors) {
    const std::string name =
        error.line == 0 ? "input" : fmt::format("input at line {}", error.line);
    xml +=
        fmt::format("{}>\n      <error type=\"input\" message=\"{}\">{}</error>\n    </testcase>\n",
                    caseTag(name, error.file, error.line), escapedForXml(error.message),
                    escapedForXml(error.text));
  }
  return suiteOf(report.errors.size(), 0, report.errors.size(), xml);
}

std::string junitOf(const Report& report) {
  const auto count = [&](ExitStatus status) -> std::size_t {
    return std::count_if(report.results.begin(), report.results.end(),
                         [&](const Result& result) { return result.status() == status; });
  };
  const std::size_t interruptions = report.interrupted ? 1 : 0;
  std::string xml = fmt::format(
      "    <properties><property name=\"seed\" value=\"{}\"/></properties>\n", report.seed);
  for (const Result& result : report.results) xml += testCase(result);
  if (report.interrupted) {
    xml +=
        R"(    <testcase name="interrupted" classname="impcheck"><error message="the run was interrupted"/></testcase>)"
        "\n";
  }
  return suiteOf(report.results.size() + interruptions, count(ExitStatus::Failure),
                 count(ExitStatus::Unknown) + interruptions, xml);
}

}  // namespace impcheck
