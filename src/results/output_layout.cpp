#include "results/output_layout.hpp"

#include <algorithm>
#include <utility>

#include "base/unicode.hpp"

namespace impcheck {

std::string OutputLayout::add(std::string_view item) {
  const auto isDigit = [](char c) { return c >= '0' && c <= '9'; };
  // Two numbers in a row must not look like one.
  const bool startsNumber =
      !item.empty() && isDigit(item[item.size() > 1 && item[0] == '-' ? 1 : 0]);
  std::string text = isDigit(last_) && startsNumber ? " " : "";
  for (std::size_t start = 0; start < item.size();) {
    const std::size_t tab = std::min(item.find('\t', start), item.size());
    text += printableLines(item.substr(start, tab - start)) + (tab < item.size() ? "\t" : "");
    start = tab + 1;
  }
  if (!programBreaksLines_) text += '\n';
  if (!text.empty()) last_ = text.back();
  return text;
}

std::string OutputLayout::finish() { return std::exchange(last_, '\n') == '\n' ? "" : "\n"; }

}  // namespace impcheck
