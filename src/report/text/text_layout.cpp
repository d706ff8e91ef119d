#include "report/text/text_layout.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"

namespace impcheck {

std::string painted(std::string_view text, Ink ink, const TextStyle& style) {
  if (!style.colour || text.empty()) return std::string(text);
  return fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(ink), text);
}

std::string padded(const std::string& text, std::size_t width) {
  return text + std::string(width - std::min(width, displayWidth(text)), ' ');
}

std::string table(const NamedValues& rows, std::string_view margin, const TextStyle& style) {
  std::size_t labelWidth = 7;
  for (const auto& row : rows) labelWidth = std::max(labelWidth, displayWidth(row.first));
  std::string text;
  for (const auto& [label, content] : rows) {
    std::string head = painted(padded(printable(label), labelWidth + 2), Ink::Faint, style);
    for (std::size_t start = 0; start < content.size();) {
      const std::size_t end = std::min(content.find('\n', start), content.size());
      text += fmt::format("{}{}{}\n", margin, head, printable(content.substr(start, end - start)));
      head = std::string(labelWidth + 2, ' ');
      start = end + 1;
    }
    if (content.empty()) text += '\n';
  }
  return text;
}

}  // namespace impcheck
