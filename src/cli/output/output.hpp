#pragma once

#include <string>
#include <string_view>

#include "language/messages/diagnostic.hpp"
#include "report/text/formats.hpp"

namespace impcheck {

/// Where and how the results of a command are written.
struct Output {
  std::string format = "text";
  /// Empty or `-` for standard output.
  std::string path;
  /// For `--format gradescope`: when students see their marks.
  std::string visibility = "visible";

  /// Whether results are shown one by one as they come.
  bool streams() const { return path.empty() && format == "text"; }
  /// Colour and widths for text in which no name is longer than `nameWidth`.
  TextStyle style(std::size_t nameWidth) const;
  /// Writes the results. A regular file is replaced whole or not at all. Throws `InputError`.
  void write(std::string_view text) const;
  /// Throws the `InputError` that `write` would, where that can be seen before the work.
  void checkWritable() const;
};

/// Writes to standard output. Throws `InputError` if it cannot.
void writeOutput(std::string_view text);
/// Writes to standard error, if it can.
void writeError(std::string_view text);
/// Shows errors and warnings on standard error.
void writeDiagnostics(const Diagnostics& diagnostics);

}  // namespace impcheck
