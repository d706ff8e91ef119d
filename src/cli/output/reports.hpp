#pragma once

#include <string>
#include <vector>

#include "cli/output/output.hpp"
#include "driver/requests/reports.hpp"

/// Puts the reports of the driver into the format that the flags ask for. A function that writes
/// returns the command's exit status, and throws `InputError`.
namespace impcheck {

/// Writes all the verdicts.
ExitStatus writeVerdicts(const VerdictReport& verdicts, const Output& output);
/// The same, without the results that a `ConsoleProgress` has shown.
ExitStatus writeRemainingVerdicts(const VerdictReport& verdicts, const Output& output);
/// Writes the marks, and each student's feedback if a folder is named.
ExitStatus writeMarks(const MarksReport& report, const std::string& feedbackFolder,
                      const Output& output);
/// Writes what `fmt` or `lint` found, to the standard streams.
ExitStatus writeEachInput(const std::vector<InputReport>& reports);

/// Names and statements, in two columns.
std::string listingOf(const NamedValues& properties);
/// A run in any format but SVG.
std::string formattedRun(const ProgramReport& report, const std::string& format);

}  // namespace impcheck
