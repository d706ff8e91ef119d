#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "language/terms/diagnostic.hpp"
#include "report/text/formats.hpp"

namespace impcheck {

/// Throws `InputError` if the text cannot be written.
void writeOutput(std::string_view text);
void writeError(std::string_view text);
/// Writes diagnostics to standard error, and forgets them.
void flushDiagnostics(Diagnostics& diagnostics);

/// Writes to the file `path`, or to standard output if that is empty or `-`. A regular file is
/// replaced whole or not at all. Throws `InputError`.
void writeResults(const std::string& path, std::string_view text);
/// Does work that follows the writing of results. If it fails, they are left as they are, the error
/// is shown, and the status is that of bad input; otherwise it is `status`.
ExitStatus afterResults(ExitStatus status, const std::function<void()>& work);
/// Throws the `InputError` that `writeResults` would, where that can be seen before the work.
void checkWritable(const std::string& path);

/// The width of the terminal behind a file descriptor, or the usual one if it has none.
std::size_t columnsOf(int descriptor);
/// Colour and width for standard output.
TextStyle terminalStyle();

}  // namespace impcheck
