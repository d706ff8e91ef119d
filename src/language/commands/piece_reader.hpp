#pragma once

#include <optional>
#include <string_view>

#include "language/commands/piece.hpp"
#include "language/reading/expression_parser.hpp"
#include "language/reading/lookahead.hpp"

namespace impcheck {

/// Splits one command into pieces, and does the checks that do not depend on where bodies end.
class PieceReader {
 public:
  /// The triple that the command is part of, if any.
  enum class Triple : std::uint8_t { None, Partial, Total };

  explicit PieceReader(TermBuilder& builder, Triple triple = Triple::None)
      : builder_(builder),
        reader_(builder.reader()),
        look_(builder),
        expressions_(builder),
        triple_(triple) {}

  /// Reads up to the first token that cannot go on with the command. Call it once.
  Pieces read();
  /// Says that the `(` which comes next belongs to a statement such as `terminates (C)`.
  void startAtStatementBracket() { statementBracket_ = &reader_.peek(); }

  /// An assertion in `{ }`, `{{ }}` or `[ ]`; `role` names it in errors.
  TermId bracketedAssertion(std::string_view role);
  /// Outlines often write `{A} => {B}` for a step by the rule of consequence.
  void acceptConsequenceArrow();
  /// Fails at the next token, which should have been `what`, with a hint if one fits.
  [[noreturn]] void failAfter(Sort read, std::string_view what) const;

 private:
  using Role = Piece::Role;

  Piece& add(Role role, Symbol mark, const Token& first, TermId term = noTerm);
  bool goOn();
  bool closeBracket();
  bool closeWithWord();
  bool separated() const;
  void refuseOpenBracket() const;
  void start();
  void openBracket(Symbol mark);
  void byNotation(const Token& first, NotationReader notation, Piece piece);
  void header(Role role);
  Symbol endOfHeader(const Token& keyword, Role role, bool bracketedGuard);

  // These are in simple_commands.cpp.
  void named();
  void assignment();
  void multipleAssignment();
  Node target();
  [[noreturn]] void refuseName() const;

  /// Reads a command that the words or signs of a list end, with a reader of its own.
  TermId listedCommand(Kind list);
  bool endsListedCommand() const;

  // These are in guarded_commands.cpp.
  void guarded(Kind kind);

  // These are in procedures.cpp.
  void local();
  void procedures();
  TermId invocation();

  // These are in declarations.cpp.
  void declaration();
  bool wouldDeclareLocals() const;
  void checkDeclarationsReach() const;

  // These are in annotation_parser.cpp.
  bool bracketAt(std::size_t ahead) const;
  bool postconditionAt(std::size_t ahead) const;
  bool bodyIsDue() const;
  bool assignsPlainly();
  bool takesAsAssertion();
  bool atUnknownCommandInBraces() const;
  bool outlineAssertion();
  void refuseAssertionAsBody(const Piece& header, const Token& brace) const;
  void loopAnnotations(Piece& loop);

  TermBuilder& builder_;
  TokenReader& reader_;
  Lookahead look_;
  ExpressionParser expressions_;
  Triple triple_;

  /// `Arm` or `Declaration`, if the command is part of such a link; `Nil` otherwise.
  Kind list_ = Kind::Nil;
  const Token* start_ = nullptr;
  const Token* statementBracket_ = nullptr;
  Pieces pieces_;
  /// The indices of the `Open` pieces that are not closed yet. A `begin` is matched later.
  std::vector<std::size_t> open_;
  /// For the open pieces that are not brackets: how far their notation has been read.
  std::vector<NotationReader> unfinished_;
  const Token* semicolon_ = nullptr;
  bool commandIsDue_ = true;
  /// Whether there has been a command other than a declaration.
  bool begun_ = false;
  /// The last declaration, and the number of brackets around it.
  const Token* declaration_ = nullptr;
  std::size_t declarationDepth_ = 0;
  std::optional<bool> assignsPlainly_;
};

}  // namespace impcheck
