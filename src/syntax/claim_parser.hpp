#pragma once

#include <span>

#include "syntax/claim.hpp"
#include "syntax/term_builder.hpp"

namespace impcheck {

/// Reads the clauses and the statement that follow a claim's name into `claim`.
/// Throws an `InputError` with the error of each clause that has one.
void parseClaimBody(const Source& source, std::span<const Token> tokens, ParseContext context,
                    Claim& claim, Diagnostics& warnings);

}  // namespace impcheck
