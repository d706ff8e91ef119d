#include "report/markup.hpp"

#include <algorithm>
#include <filesystem>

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

std::string junitClassName(const std::vector<std::string>& parts) {
  std::string name;
  for (std::string part : parts) {
    std::replace(part.begin(), part.end(), '.', '_');
    name += (name.empty() ? "" : ".") + part;
  }
  return escapedForXml(name.empty() ? "impcheck" : name);
}

std::vector<std::string> partsOfPath(const std::string& path) {
  std::vector<std::string> parts;
  std::filesystem::path bare = std::filesystem::path(path).lexically_normal().relative_path();
  for (const auto& part : bare.replace_extension()) {
    if (!part.empty() && part != "." && part != "..") parts.push_back(part.string());
  }
  return parts;
}

}  // namespace impcheck
