#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "courses/lint/exits.hpp"
#include "language/reading/transcript.hpp"
#include "language/tokens/lexer.hpp"
#include "language/tokens/source.hpp"

namespace impcheck {

/// Something that is allowed, but was probably not meant.
struct LintWarning {
  std::size_t offset = 0;
  std::string_view kind;  ///< such as `constant-guard`
  std::string message;
};
using LintWarnings = std::vector<LintWarning>;

/// A command or an expression of a transcript, with what the checks need to know of it.
struct LintedTerm {
  const Transcript& transcript;
  TermId term = noTerm;
  const Settings& settings;
  ExitAnalysis exits{transcript.terms, term, settings};
};

/// Warns of the guards that have the same value in every state, and of divisions by 0.
void findConstantConditions(const LintedTerm& linted, LintWarnings& warnings);

/// Warns of reads before any write, of overwritten assignments, and of loops whose bodies cannot
/// change their guards. `inputs` have values at the start.
void findDataFlowMistakes(const Source& source, const LintedTerm& linted, const VarSet& inputs,
                          LintWarnings& warnings);

/// Warns of commands after a jump, of handlers that can catch nothing, and of locals, parameters
/// and procedures that are never used.
void findIdleCode(const LintedTerm& linted, LintWarnings& warnings);
/// Warns of the first `break` or `continue` that is in no loop.
void findStrayJump(const LintedTerm& linted, LintWarnings& warnings);

/// Warns of commands that are not lined up with the one before them in their sequence.
void findMisleadingIndentation(std::span<const Token> tokens, const Transcript& transcript,
                               TermId command, LintWarnings& warnings);

}  // namespace impcheck
