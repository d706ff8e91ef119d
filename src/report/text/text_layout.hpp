#pragma once

#include <string>
#include <string_view>

#include "report/text/formats.hpp"

/// What the reports for a terminal share.
namespace impcheck {

enum class Ink : std::uint8_t { Red = 31, Green = 32, Yellow = 33, Faint = 2, Bold = 1 };

std::string painted(std::string_view text, Ink ink, const TextStyle& style);
/// `text` with spaces after it, up to `width` terminal cells.
std::string padded(const std::string& text, std::size_t width);
/// Rows of a label and its text, which may have several lines.
std::string table(const NamedValues& rows, std::string_view margin, const TextStyle& style);

}  // namespace impcheck
