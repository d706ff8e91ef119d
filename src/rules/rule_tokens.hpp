#pragma once

#include <span>
#include <vector>

#include "syntax/lexer.hpp"
#include "syntax/source.hpp"

namespace impcheck {

using TokenSpan = std::span<const Token>;

/// The tokens of a rule file, without the `End`. They are those of programs, except that every
/// arrow is an `Arrow`, `⟦` is two square brackets, and subscripts belong to their name.
std::vector<Token> ruleTokens(const Source& source);

/// Splits tokens at line breaks, except where a line plainly goes on, as after an arrow.
std::vector<TokenSpan> logicalLines(const Source& source, TokenSpan tokens);

/// The number of tokens of the bar between premises and conclusion that `line` starts with, or 0.
std::size_t barLength(const Source& source, TokenSpan line);

/// Whether there is an arrow outside square brackets, which makes a line a judgement.
bool hasArrow(TokenSpan tokens);

}  // namespace impcheck
