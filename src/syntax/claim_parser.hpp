#pragma once

#include <span>

#include "syntax/claim.hpp"
#include "syntax/claim_text.hpp"
#include "syntax/term_builder.hpp"

namespace impcheck {

/// Reads the clauses and the statement into `claim`, and infers the metavariables that are not
/// declared. `warnings` must be those of the text's readers. Throws an `InputError` with the error
/// of each clause that has one.
void parseClaim(const ClaimText& text, ParseContext context, Claim& claim, Diagnostics& warnings);

/// The same for the tokens that follow a claim's name.
void parseClaimBody(const Source& source, std::span<const Token> tokens, ParseContext context,
                    Claim& claim, Diagnostics& warnings);

}  // namespace impcheck
