#include "language/messages/diagnostic.hpp"

#include <fmt/core.h>

#include <set>

#include "base/unicode.hpp"

namespace impcheck {

InputError::InputError(const std::string& message) : InputError(Diagnostic{.message = message}) {}

InputError::InputError(Diagnostic diagnostic) : InputError(Diagnostics{std::move(diagnostic)}) {}

InputError::InputError(Diagnostics diagnostics)
    : std::runtime_error(render(diagnostics.at(0))), diagnostics_(std::move(diagnostics)) {
  std::set<std::string> undeclared;
  std::erase_if(diagnostics_, [&](const Diagnostic& each) {
    return !each.undeclared.empty() && !undeclared.insert(each.undeclared).second;
  });
}

std::string render(const Diagnostic& diagnostic) {
  std::string text = diagnostic.file.empty() ? "impcheck" : printable(diagnostic.file);
  if (diagnostic.line > 0) text += fmt::format(":{}:{}", diagnostic.line, diagnostic.column);
  text += fmt::format(": {}: {}\n",
                      diagnostic.severity == Diagnostic::Severity::Error ? "error" : "warning",
                      printable(diagnostic.message));
  const std::string number = fmt::format("{:5}", diagnostic.line);
  if (diagnostic.line > 0) {
    text += fmt::format("{} | {}\n", number, diagnostic.excerpt);
    text += fmt::format("{:{}} | {:{}}^\n", "", number.size(), "", diagnostic.caret);
  }
  for (const std::string& note : diagnostic.notes) {
    text += fmt::format("{:{}} = {}\n", "", number.size(), printable(note));
  }
  return text;
}

std::string quoted(std::string_view text) {
  constexpr std::size_t longest = 60;
  return fmt::format("`{}`", shortened(text, longest));
}

}  // namespace impcheck
