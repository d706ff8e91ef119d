#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace impcheck {

/// The first character of some UTF-8. A byte that starts none is U+FFFD, one byte long.
struct Character {
  char32_t code = 0;
  std::size_t bytes = 0;
};
/// Requires text that is not empty.
Character firstCharacter(std::string_view text);

bool isAscii(std::string_view text);
bool isLetter(char32_t code);
/// Any kind of space, such as the no-break space.
bool isSpace(char32_t code);
/// A character that takes no room, such as the zero-width space.
bool isInvisible(char32_t code);

std::string lowerCase(std::string_view text);
/// `name` with the Latin letter in the place of each letter that looks like one, so that two names
/// which a reader cannot tell apart give the same.
std::string inLatinLetters(std::string_view name);

std::size_t characterCount(std::string_view text);
/// The number of terminal cells that `text` takes.
std::size_t displayWidth(std::string_view text);
/// `text` as valid UTF-8 with each control character replaced, so that it cannot drive a terminal.
std::string printable(std::string_view text);
/// As `printable`, but keeps line breaks.
std::string printableLines(std::string_view text);
/// At most `characters` characters of `text`, the last of them `…` if some were dropped.
std::string shortened(std::string_view text, std::size_t characters);

/// A file's bytes as composed UTF-8 with `\n` line ends, from UTF-8, UTF-16 or Windows-1252 with
/// or without a byte-order mark, and without a terminal's colour codes. Nothing if they are not
/// text.
std::optional<std::string> decodeText(std::string_view bytes);

}  // namespace impcheck
