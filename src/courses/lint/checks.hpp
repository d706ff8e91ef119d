#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>
#include <vector>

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

/// Warns of the guards of `term` that have the same value in every state, and of divisions by 0.
void findConstantConditions(const Transcript& transcript, TermId term, const Settings& settings,
                            LintWarnings& warnings);

/// Warns of reads before any write, of overwritten assignments, and of loops whose bodies cannot
/// change their guards. `inputs` have values at the start.
void findDataFlowMistakes(const Source& source, const Transcript& transcript, TermId command,
                          const VarSet& inputs, LintWarnings& warnings);

/// Warns of commands that are not lined up with the one before them in their sequence.
void findMisleadingIndentation(std::span<const Token> tokens, const Transcript& transcript,
                               TermId command, LintWarnings& warnings);

}  // namespace impcheck
