#pragma once

#include <atomic>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

namespace impcheck {

/// Standard output or standard error.
enum class Stream : std::uint8_t { Output, Error };

/// Writes all of `text` at once, with no buffer.
std::error_code writeTo(Stream stream, std::string_view text);

/// Waits until standard input has some bytes, and gives them. They are empty at its end, and once
/// `interrupt` is set, which may be null.
std::string readSomeInput(const std::atomic<bool>* interrupt);

/// Whether a person is likely to be watching the stream.
bool isTerminal(Stream stream);
/// The width of the terminal behind a stream, if there is one.
std::optional<std::size_t> columnsOf(Stream stream);
/// Whether the stream is a terminal that has colours, and the user has not turned them off.
bool showsColour(Stream stream);

/// From now on, the first Ctrl-C or request to terminate only sets the flag that this returns, and
/// a second one kills. Writing to a closed pipe becomes an error like any other.
const std::atomic<bool>& catchInterrupts();

}  // namespace impcheck
