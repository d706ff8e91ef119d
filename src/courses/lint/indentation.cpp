#include "courses/lint/checks.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// The first token of the line that the command at `offset` starts, if it starts one. Brackets
/// after `earliest` count as part of the command.
const Token* lineStartedAt(std::span<const Token> tokens, std::size_t offset,
                           std::size_t earliest) {
  auto token = std::partition_point(tokens.begin(), tokens.end(),
                                    [&](const Token& t) { return t.offset < offset; });
  while (!token->startsLine && (token - 1)->offset >= earliest &&
         isAmong((token - 1)->symbol, {Symbol::Open, Symbol::OpenBrace})) {
    --token;
  }
  const bool inOwnBlock = token != tokens.begin() && (token - 1)->offset >= earliest &&
                          (isAmong((token - 1)->symbol, {Symbol::Open, Symbol::OpenBrace}) ||
                           (token - 1)->keyword == Symbol::Begin);
  return token->startsLine && !inOwnBlock ? &*token : nullptr;
}

}  // namespace

void findMisleadingIndentation(std::span<const Token> tokens, const Transcript& transcript,
                               TermId command, LintWarnings& warnings) {
  const Terms& terms = transcript.terms;
  const Token* reference = nullptr;
  std::size_t earliest = SIZE_MAX;
  for (const TermId item : commandsOf(terms, command)) {
    const Node& node = terms[item];
    if (node.kind() == Kind::Assert) continue;
    const Place place = transcript.placeOf(item);
    const Token* token = place.declared || place.end == 0 || terms.sortOf(item) != Sort::Com
                             ? nullptr
                             : lineStartedAt(tokens, place.begin, earliest);
    earliest = place.end;
    if (token != nullptr && reference != nullptr && token->column != reference->column) {
      warnings.push_back(
          {token->offset, "misleading-indentation",
           token->column > reference->column
               ? "this is indented further than the command before it, but is not part of it"
               : "this is indented less than the command before it, but is in the same sequence"});
    }
    if (reference == nullptr) reference = token;
    if (node.kind() == Kind::Seq) {
      findMisleadingIndentation(tokens, transcript, item, warnings);
      continue;
    }
    for (std::size_t i = 0; i < arity(node.kind()); ++i) {
      // The commands of a multiple assignment are not written one by one.
      const Sort sort = terms.sortOf(node.child(i));
      if ((sort == Sort::Com || sort == Sort::Part) && node.kind() != Kind::AssignAll)
        findMisleadingIndentation(tokens, transcript, node.child(i), warnings);
    }
  }
}

}  // namespace impcheck
