#include "report/text/markup.hpp"

#include <algorithm>

#include "base/unicode.hpp"

namespace impcheck {

std::string escapedForXml(std::string_view text) {
  std::string safe;
  for (const char c : printableLines(text)) {
    switch (c) {
      case '&': safe += "&amp;"; break;
      case '<': safe += "&lt;"; break;
      case '>': safe += "&gt;"; break;
      case '"': safe += "&quot;"; break;
      default: safe += c;
    }
  }
  return safe;
}

std::string junitClassName(const std::vector<std::string>& parts) {
  std::string name;
  for (std::string part : parts) {
    std::replace(part.begin(), part.end(), '.', '_');
    name += (name.empty() ? "" : ".") + part;
  }
  return escapedForXml(name.empty() ? "impcheck" : name);
}

}  // namespace impcheck
