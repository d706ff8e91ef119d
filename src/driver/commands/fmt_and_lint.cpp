#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"
#include "courses/lint/lint.hpp"
#include "courses/submissions/assignment.hpp"
#include "driver/commands/driver.hpp"
#include "language/formatting/formatting.hpp"

namespace impcheck {
namespace {

/// Lets `fill` write the report on the input at each place. Its error goes into that report.
template <class Fill>
std::vector<InputReport> reportOnEach(const Operands& inputs, Fill fill) {
  std::vector<InputReport> reports(inputs.words.size());
  for (std::size_t place = 0; place < reports.size(); ++place) {
    InputReport& report = reports[place];
    try {
      fill(place, report);
    } catch (const InputError& error) {
      report.diagnostics.insert(report.diagnostics.end(), error.diagnostics().begin(),
                                error.diagnostics().end());
      report.status = ExitStatus::BadInput;
    }
  }
  return reports;
}

[[noreturn]] void refuseToFormat(const std::string& file, std::string message) {
  throw InputError(Diagnostic{.message = std::move(message), .file = file});
}

void formatOne(Files& files, const std::string& input, const FormatRequest& request,
               InputReport& report) {
  const bool isText = request.inputs.areTexts;
  const std::string bytes = isText ? input : loadBytes(files, input);
  const Source source(isText ? "<program>" : nameOfFile(input), bytes);
  refuseAssignment(source);
  std::string text = canonicalText(source, report.diagnostics, request.options.greedyBodies);
  if (!request.check && !request.write) {
    report.text = std::move(text);
    return;
  }
  if (source.fencedBlocks() > 1) {
    refuseToFormat(source.name(),
                   "the code is in several Markdown blocks, so it cannot be formatted in place");
  }
  const std::string whole = source.withCode(text);
  if (whole == bytes || (isText && whole == bytes + '\n')) return;
  if (request.check) {
    const auto differs =
        std::mismatch(bytes.begin(), bytes.end(), whole.begin(), whole.end()).first;
    report.text = fmt::format("{}:{}: not in canonical form\n", printable(source.name()),
                              std::count(bytes.begin(), differs, '\n') + 1);
    report.status = ExitStatus::Failure;
  } else if (const std::error_code error = files.replace(input, whole)) {
    refuseToFormat(input, "cannot write the file, which is left as it was: " + error.message());
  }
}

}  // namespace

std::vector<InputReport> Driver::format(const FormatRequest& request) {
  const std::vector<std::string>& inputs = request.inputs.words;
  if (inputs.empty()) throw InputError("fmt takes program or claim files, - or -e TEXT");
  if (request.check && request.write) throw InputError("--check and --write do not go together");
  if (request.write &&
      (request.inputs.areTexts || std::count(inputs.begin(), inputs.end(), "-") > 0)) {
    throw InputError("--write needs files, not a text or standard input");
  }
  if (!request.check && !request.write && inputs.size() > 1) {
    throw InputError("fmt prints one file at a time; for several, use --write or --check");
  }
  return reportOnEach(request.inputs, [&](std::size_t place, InputReport& report) {
    formatOne(files_, inputs[place], request, report);
  });
}

std::vector<InputReport> Driver::lint(const LintRequest& request) {
  if (request.inputs.words.empty())
    throw InputError("lint takes program or claim files, - or -e TEXT");
  const LintOptions options{request.options.settings, request.options.greedyBodies,
                            request.variables};
  return reportOnEach(request.inputs, [&](std::size_t place, InputReport& report) {
    const Source source = request.inputs.load(files_, place, "<program>");
    refuseAssignment(source);
    report.findings = impcheck::lint(source, options);
    if (!report.findings.empty()) report.status = ExitStatus::Failure;
  });
}

}  // namespace impcheck
