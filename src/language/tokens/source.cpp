#include "language/tokens/source.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"
#include "language/messages/limits.hpp"

namespace impcheck {
namespace {

[[noreturn]] void refuse(const std::string& file, std::string message) {
  throw InputError(Diagnostic{.message = std::move(message), .file = file});
}

bool isFence(std::string_view line) {
  line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t")));
  return line.starts_with("```") || line.starts_with("~~~");
}

bool continuesCharacter(char byte) { return (byte & 0xC0) == 0x80; }

}  // namespace

Source::Source(std::string name, std::string_view bytes) : name_(std::move(name)), lineStarts_{0} {
  if (bytes.size() > limits::fileBytes) {
    refuse(name_,
           fmt::format("the file is larger than the limit of {} MiB", limits::fileBytes >> 20));
  }
  auto decoded = decodeText(bytes);
  if (!decoded) refuse(name_, "this is not a text file in UTF-8, UTF-16 or Windows-1252");
  text_ = std::move(*decoded);
  keepInsideFences();
  for (std::size_t i = 0; i < text_.size(); ++i) {
    if (text_[i] == '\n') lineStarts_.push_back(i + 1);
  }
}

/// If the text has Markdown fences, empties every line outside them. Line numbers stay.
void Source::keepInsideFences() {
  std::string kept;
  std::vector<std::pair<std::size_t, std::size_t>> fences;
  for (std::size_t start = 0; start < text_.size();) {
    const std::size_t end = std::min(text_.find('\n', start), text_.size());
    const std::string_view line = text().substr(start, end - start);
    if (isFence(line)) {
      fences.emplace_back(start, end + 1);
    } else if (fences.size() % 2 == 1) {
      kept += line;
    }
    kept += '\n';
    start = end + 1;
  }
  // An odd fence could be the first or the last, so it stays for the parser to refuse.
  if (fences.empty() || fences.size() % 2 == 1) return;
  fencedBlocks_ = fences.size() / 2;
  beforeCode_ = text_.substr(0, fences.front().second);
  afterCode_ = text_.substr(fences.back().first);
  text_ = std::move(kept);
}

std::size_t Source::lineOf(std::size_t offset) const {
  const auto after = std::upper_bound(lineStarts_.begin(), lineStarts_.end(), offset);
  return static_cast<std::size_t>(after - lineStarts_.begin());
}

Diagnostic Source::error(std::size_t offset, std::string message) const {
  constexpr std::size_t reach = 90;  // bytes of a long line shown on each side of the place
  const std::size_t line = lineOf(offset);
  const std::size_t start = lineStarts_[line - 1];
  const std::size_t end = line < lineStarts_.size() ? lineStarts_[line] - 1 : text_.size();
  std::size_t from = offset - std::min(reach, offset - start);
  std::size_t to = std::min(end, offset + reach);
  while (from > start && continuesCharacter(text_[from])) --from;
  while (to < end && continuesCharacter(text_[to])) ++to;
  const std::string before =
      (from > start ? "…" : "") + printable(text().substr(from, offset - from));
  return {.message = std::move(message),
          .file = name_,
          .line = line,
          .column = offset - start + 1 -
                    static_cast<std::size_t>(std::count_if(
                        text().begin() + start, text().begin() + offset, continuesCharacter)),
          .excerpt = before + printable(text().substr(offset, to - offset)) + (to < end ? "…" : ""),
          .caret = displayWidth(before)};
}

Diagnostic Source::warning(std::size_t offset, std::string message) const {
  Diagnostic diagnostic = error(offset, std::move(message));
  diagnostic.severity = Diagnostic::Severity::Warning;
  return diagnostic;
}

}  // namespace impcheck
