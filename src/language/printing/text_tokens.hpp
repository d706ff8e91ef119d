#pragma once

#include "language/printing/printer.hpp"

namespace impcheck {

/// Cuts text that is no single term, such as a rule as it was written or a part of a sentence, into
/// tokens like those of the printer. Joined, they give the text back.
std::vector<PrintedToken> tokensOfText(std::string_view text);

}  // namespace impcheck
