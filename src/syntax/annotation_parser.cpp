// What a proof adds to a command: assertions between commands, invariants and variants, and the
// two ends of a triple.

#include <fmt/core.h>

#include <algorithm>

#include "syntax/annotations.hpp"
#include "syntax/command_parser.hpp"

namespace impcheck {

/// The number of tokens of an assertion in brackets that starts `ahead`; 0 if none does.
std::size_t CommandParser::bracketedAssertionAt(std::size_t ahead) const {
  const Symbol opener = reader_.peek(ahead).symbol;
  if (opener != Symbol::OpenBrace && !(opener == Symbol::OpenSquare && inTotalTriple_)) return 0;
  // Braces around a command are a block.
  if (startsCommand(ahead + 1) || reader_.peek(ahead + 1).symbol == Symbol::CloseBrace) return 0;
  for (std::size_t length = 1, depth = 1;; ++length) {
    const Symbol symbol = reader_.peek(ahead + length).symbol;
    if (symbol == Symbol::OpenBrace || symbol == Symbol::OpenSquare) ++depth;
    if (symbol == Symbol::CloseBrace || symbol == Symbol::CloseSquare) --depth;
    // One that is not closed is still an assertion, so that its error says what is missing.
    if (depth == 0 || symbol == Symbol::End || symbol == Symbol::Becomes) return length + 1;
  }
}

bool CommandParser::postconditionAt(std::size_t ahead) const {
  if (!inTriple_) return false;
  const std::size_t length = bracketedAssertionAt(ahead);
  if (length == 0) return reader_.peek(ahead).symbol == Symbol::OpenSquare;
  return reader_.peek(ahead + length).symbol == Symbol::End;
}

bool CommandParser::outlineAssertionAt(std::size_t ahead) const {
  return bracketedAssertionAt(ahead) > 0 && !postconditionAt(ahead);
}

/// Whether there is another command once the assertions and `;` that come next are passed.
bool CommandParser::commandFollowsAssertions() const {
  std::size_t ahead = 0;
  while (reader_.peek(ahead).symbol == Symbol::Semicolon || bracketedAssertionAt(ahead) > 0) {
    ahead += std::max<std::size_t>(1, bracketedAssertionAt(ahead));
  }
  return startsCommand(ahead);
}

TermId CommandParser::bracketedAssertion(std::string_view role) {
  const bool square = reader_.take().symbol == Symbol::OpenSquare;
  const TermId assertion = expressions_.assertion();
  reader_.expect(square ? Symbol::CloseSquare : Symbol::CloseBrace,
                 fmt::format("an operator, or `{}` after the {}", square ? ']' : '}', role));
  return assertion;
}

TermId CommandParser::outlineAssertion() {
  const Token& start = reader_.peek();
  const Node node(Kind::Assert, bracketedAssertion("assertion"));
  acceptConsequenceArrow();
  assertionEnd_ = &reader_.previous();
  return builder_.add(node.atLine(reader_.source().lineOf(start.offset)), start);
}

/// Outlines often write `{A} => {B}` for a step by the rule of consequence.
void CommandParser::acceptConsequenceArrow() {
  if ((reader_.at(Symbol::Implies) || reader_.at(Symbol::Arrow)) && bracketedAssertionAt(1) > 0) {
    reader_.take();
  }
}

std::vector<TermId> CommandParser::leadingAssertions() {
  std::vector<TermId> assertions;
  while (outlineAssertionAt(0)) {
    assertions.push_back(outlineAssertion());
    reader_.accept(Symbol::Semicolon);
  }
  return assertions;
}

CommandParser::LoopAnnotations CommandParser::loopAnnotations() {
  LoopAnnotations found;
  for (;;) {
    const Token& word = reader_.peek();
    if (reader_.acceptWord("invariant")) {
      const TermId next = reader_.at(Symbol::OpenBrace) ? bracketedAssertion("invariant")
                                                        : expressions_.assertion();
      found.invariant = found.invariant == noTerm
                            ? next
                            : builder_.add(Node(Kind::And, found.invariant, next), word);
    } else if (reader_.acceptWord("variant")) {
      if (found.variant != noTerm) reader_.fail(word, "this loop has two variants");
      const Token& start = reader_.peek();
      found.variant = expressions_.assertionNumber();
      if (isInfix(reader_.peek().symbol)) {
        reader_.fail(start, "a variant is a number that falls, such as `n - i`, not a condition");
      }
    } else {
      return found;
    }
  }
}

TermId CommandParser::annotated(TermId loop, LoopAnnotations parts, const Token& start) {
  if (parts.invariant == noTerm && parts.variant == noTerm) return loop;
  const auto orAbsent = [&](TermId part) {
    return part == noTerm ? builder_.terms().skip() : part;
  };
  const TermId invariant = orAbsent(parts.invariant);
  const Node node(Kind::Annotated, loop, invariant, orAbsent(parts.variant));
  return builder_.add(node.atLine(reader_.source().lineOf(start.offset)), start);
}

Statement CommandParser::triple() {
  inTriple_ = true;
  inTotalTriple_ = reader_.at(Symbol::OpenSquare);
  Statement triple{inTotalTriple_ ? Statement::Form::TotalTriple : Statement::Form::PartialTriple};
  triple.pre = bracketedAssertion("precondition");
  acceptConsequenceArrow();
  const TermId written = outline();
  const Symbol opener = inTotalTriple_ ? Symbol::OpenSquare : Symbol::OpenBrace;
  if (!reader_.at(opener)) {
    if (reader_.at(Symbol::OpenSquare) || reader_.at(Symbol::OpenBrace)) {
      reader_.fail(reader_.peek(),
                   "the brackets of a triple must match: `{P} C {Q}` is partial, and `[P] C [Q]` "
                   "is total");
    }
    failAfter(written, inTotalTriple_ ? "a postcondition in `[ ]`" : "a postcondition in `{ }`");
  }
  triple.post = bracketedAssertion("postcondition");
  reader_.expect(Symbol::End, "the end of the triple");
  triple.left = withoutAnnotations(builder_.terms(), written);
  if (triple.left != written) triple.annotated = written;
  return triple;
}

}  // namespace impcheck
