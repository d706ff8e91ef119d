#pragma once

#include <map>
#include <span>
#include <vector>

#include "language/tokens/lexer.hpp"
#include "language/tokens/source.hpp"

namespace impcheck {

using TokenSpan = std::span<const Token>;

/// The source text of a token, or from the first of `tokens` to the last.
std::string_view textOf(const Source& source, const Token& token);
std::string_view textOf(const Source& source, TokenSpan tokens);

/// Tokens as they are written, on one line, but with `⟨` and `⟩` at the offsets of `brackets`.
std::string writtenText(const Source& source, TokenSpan tokens,
                        const std::map<std::uint32_t, std::string_view>& brackets = {});

/// Splits tokens at line breaks, except where a line plainly goes on, as after an arrow.
std::vector<TokenSpan> logicalLines(const Source& source, TokenSpan tokens);

/// The number of tokens of the bar between premises and conclusion that `line` starts with, or 0.
std::size_t barLength(const Source& source, TokenSpan line);

/// Whether there is an arrow outside square brackets, which makes a line a judgement.
bool hasArrow(TokenSpan tokens);

}  // namespace impcheck
