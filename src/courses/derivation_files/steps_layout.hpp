#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "courses/derivation_files/chain_scanner.hpp"

namespace impcheck {

/// `NAME = …`, perhaps after `program` or `state`.
struct DefinitionText {
  enum class Kind : std::uint8_t { Any, Program, State };
  Kind kind = Kind::Any;
  Token name;
  TokenSpan body;
};

/// The chains of one sequence or tree, or else the tokens of an outline.
struct DerivationText {
  std::vector<ChainText> chains;
  TokenSpan outline;
};

/// What stands under one `derivation NAME` line, or before the first.
struct SectionText {
  std::string name;
  /// The `set` and `rules` lines.
  std::vector<TokenSpan> choices;
  std::vector<DefinitionText> definitions;
  std::vector<DerivationText> derivations;
};

/// If `text` is what `run` writes for a program that prints: its listings, without the printed
/// lines and the outcome that follow them. Otherwise all of it.
std::string_view withoutPrintedOutput(std::string_view text);

/// Finds the parts of a text of derivations, without reading any term or state. There is always a
/// first section, whose choices and definitions hold for the others too. Throws `InputError`.
std::vector<SectionText> sectionsOf(const Source& source, TokenSpan tokens);

}  // namespace impcheck
