#pragma once

#include <span>

#include "language/claims/claim_text.hpp"
#include "language/reading/term_builder.hpp"
#include "language/terms/claim.hpp"

namespace impcheck {

/// Reads the clauses and the statement into `claim`, and infers the metavariables that are not
/// declared. `warnings` must be those of the text's readers. Throws an `InputError` with the error
/// of each clause that has one.
void parseClaim(const ClaimText& text, ParseContext context, Claim& claim, Diagnostics& warnings);

/// As `parseClaim`, for the tokens that follow a claim's name.
void parseClaimBody(const Source& source, std::span<const Token> tokens, ParseContext context,
                    Claim& claim, Diagnostics& warnings);

}  // namespace impcheck
