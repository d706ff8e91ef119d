#include "language/terms/texts.hpp"

namespace impcheck {
namespace {

constexpr std::string_view escapedCharacters = "\\\"\n\r\t";
constexpr std::string_view escapeLetters = "\\\"nrt";

}  // namespace

std::string literalOf(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    const std::size_t escape = escapedCharacters.find(c);
    if (escape != std::string_view::npos) literal += '\\';
    literal += escape != std::string_view::npos ? escapeLetters[escape] : c;
  }
  return literal + '"';
}

std::string textOf(std::string_view literal) {
  std::string text;
  for (std::size_t i = 1; i + 1 < literal.size(); ++i) {
    const std::size_t escape =
        literal[i] == '\\' ? escapeLetters.find(literal[i + 1]) : std::string_view::npos;
    text += escape != std::string_view::npos ? escapedCharacters[escape] : literal[i];
    if (escape != std::string_view::npos) ++i;
  }
  return text;
}

}  // namespace impcheck
