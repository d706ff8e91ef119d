#pragma once

#include <string>
#include <string_view>

// The label of a `PrintText` is its text as a program spells it, in quotes. So it is printed like
// any name, and cannot be taken for a variable.

namespace impcheck {

/// `text` in double quotes, with `\\`, `\"`, `\n`, `\r` and `\t` for those characters.
std::string literalOf(std::string_view text);
/// The reverse. A backslash before any other character stays as it is.
std::string textOf(std::string_view literal);

}  // namespace impcheck
