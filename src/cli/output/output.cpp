#include "cli/output/output.hpp"

#include <algorithm>

#include "driver/requests/write_error.hpp"
#include "platform/console.hpp"
#include "platform/files.hpp"

namespace impcheck {

TextStyle Output::style(std::size_t nameWidth) const {
  constexpr std::size_t widestName = 40;
  TextStyle style{.nameWidth = std::min(nameWidth, widestName)};
  if (!streams()) return style;
  style.colour = showsColour(Stream::Output);
  style.width = columnsOf(Stream::Output).value_or(style.width);
  return style;
}

void Output::write(std::string_view text) const {
  if (path.empty() || path == "-") return writeOutput(text);
  requireWritten(systemFiles().replace(path, text), path);
}

void Output::checkWritable() const {
  if (!path.empty() && path != "-") requireWritten(systemFiles().whyNotReplaceable(path), path);
}

void writeOutput(std::string_view text) { requireWritten(writeTo(Stream::Output, text), ""); }

void writeError(std::string_view text) { writeTo(Stream::Error, text); }

void writeDiagnostics(const Diagnostics& diagnostics) {
  for (const Diagnostic& diagnostic : diagnostics) writeError(render(diagnostic));
}

}  // namespace impcheck
