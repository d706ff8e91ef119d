#include "report/markup.hpp"

#include "text/unicode.hpp"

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

}  // namespace impcheck
