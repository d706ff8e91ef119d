#pragma once

#include <string_view>

#include "syntax/claim.hpp"
#include "syntax/expression_parser.hpp"
#include "syntax/term_builder.hpp"

namespace impcheck {

/// Reads commands, and decides from brackets and indentation where each body ends.
class CommandParser {
 public:
  explicit CommandParser(TermBuilder& builder)
      : builder_(builder), reader_(builder.reader()), expressions_(builder) {}

  /// A whole sequence, up to the first token that cannot go on with it. Its annotations are
  /// read and dropped.
  TermId command();
  /// As `command`, but with the annotations.
  TermId outline();
  /// A triple that starts at its `{` or `[`, and ends with the tokens.
  Statement triple();
  /// Whether a command, rather than an expression, starts here.
  bool atCommand() const;
  /// A command or an expression, whichever starts here.
  TermId term();
  /// Fails, with a hint if one fits, unless the next token is `closer`; then takes it.
  void expectAfter(TermId term, Symbol closer, std::string_view what);

 private:
  /// Where the construct that owns a body stands.
  struct Header {
    const Token& start;    ///< `while` or `if`
    const Token& keyword;  ///< the token whose place the body's indentation is measured from
    std::string_view name;
  };

  struct LoopAnnotations {
    TermId invariant = noTerm;
    TermId variant = noTerm;
  };

  TermId item();
  TermId guard();
  TermId alternatives();
  TermId single();
  TermId named();
  TermId conditional();
  TermId loop();
  TermId repeatLoop();
  TermId chain(const std::vector<TermId>& commands, const Token& place);
  bool startsCommand(std::size_t ahead) const;
  const Token* nextItem() const;
  [[noreturn]] void failAfter(TermId term, std::string_view what) const;

  // These are in annotation_parser.cpp.
  std::size_t bracketedAssertionAt(std::size_t ahead) const;
  bool postconditionAt(std::size_t ahead) const;
  bool outlineAssertionAt(std::size_t ahead) const;
  bool commandFollowsAssertions() const;
  TermId bracketedAssertion(std::string_view role);
  TermId outlineAssertion();
  void acceptConsequenceArrow();
  std::vector<TermId> leadingAssertions();
  LoopAnnotations loopAnnotations();
  TermId annotated(TermId loop, LoopAnnotations parts, const Token& start);

  // These are in body_layout.cpp.
  TermId body(const Header& header);
  void bracketedBody(const Header& header, const Token& first, std::vector<TermId>& items);
  bool indentedInto(const Header& header, const Token& first, const Token& next);
  void warnOfTwoReadings(const Header& header, const Token& first);
  void warnOfMixedTabs(const Token& a, const Token& b);

  TermBuilder& builder_;
  TokenReader& reader_;
  ExpressionParser expressions_;
  /// The column at which the innermost sequence began.
  std::uint32_t sequenceColumn_ = 0;
  /// The `;` that was last warned of, so that nested bodies warn of it once.
  const Token* warnedAt_ = nullptr;
  bool warnedOfTabs_ = false;
  /// The last token of the assertion that was read last. No `;` is needed after it.
  const Token* assertionEnd_ = nullptr;
  bool inTriple_ = false;
  bool inTotalTriple_ = false;
};

}  // namespace impcheck
