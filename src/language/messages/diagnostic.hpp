#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace impcheck {

/// An error or warning about input, complete enough to be shown after its source is gone.
struct Diagnostic {
  enum class Severity : std::uint8_t { Error, Warning };

  Severity severity = Severity::Error;
  std::string message;
  std::string file;        ///< empty if it is about no file
  std::size_t line = 0;    ///< from 1; 0 if it is about the whole file
  std::size_t column = 0;  ///< from 1, in characters
  std::string excerpt;     ///< the source line, or the part of a long one around the place
  std::size_t caret = 0;   ///< the place in `excerpt`, in terminal cells from 0
  std::vector<std::string> notes;
  /// Whether the text may well be right in a language that has more than this one.
  bool beyondTheLanguage = false;
  /// The name whose declaration is missing, if that is the mistake.
  std::string undeclared;
};
using Diagnostics = std::vector<Diagnostic>;

/// Input that cannot be used, with every error that was found in it. A missing declaration is one
/// error, however often the name is used.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& message);
  explicit InputError(Diagnostic diagnostic);
  explicit InputError(Diagnostics diagnostics);
  const Diagnostics& diagnostics() const { return diagnostics_; }

 private:
  Diagnostics diagnostics_;
};

/// In the style of a compiler: place, message, source line and caret.
std::string render(const Diagnostic& diagnostic);

/// `text` in backquotes for a message, cut short if it is long.
std::string quoted(std::string_view text);
/// Without these, lookup by argument would prefer `std::quoted`.
inline std::string quoted(const std::string& text) { return quoted(std::string_view(text)); }
inline std::string quoted(std::string& text) { return quoted(std::string_view(text)); }
inline std::string quoted(const char* text) { return quoted(std::string_view(text)); }

}  // namespace impcheck
