#pragma once

#include <optional>
#include <string_view>

#include "language/bodies/piece.hpp"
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
        expressions_(builder, ExpressionParser::Forms::Programs,
                     triple == Triple::Total ? ExpressionParser::Site::TotalTriple
                                             : ExpressionParser::Site::Command),
        triple_(triple) {}

  /// Reads up to the first token that cannot go on with the command. Call it once.
  Pieces read();
  /// Says that the `(` which comes next belongs to a statement such as `terminates (C)`.
  void startAtStatementBracket() { statementBracket_ = &reader_.peek(); }
  /// Says that the word just taken opens the command, which an `end` closes.
  void startAfterWord() { add(Role::Open, Symbol::Begin, reader_.previous()).isScope = false; }

  /// An assertion in `{ }`, `{{ }}` or `[ ]`; `role` names it in errors.
  TermId bracketedAssertion(std::string_view role);
  /// Outlines often write `{A} => {B}` for a step by the rule of consequence.
  void acceptConsequenceArrow();
  /// Fails at the next token, which should have been `what`, with a hint if one fits.
  [[noreturn]] void failAfter(Sort read, std::string_view what) const;

 private:
  using Role = Piece::Role;

  /// One variable of a declaration.
  struct Declarator {
    TermId command;  ///< what gives it its first value
    const Token* first;
    const Token* last;
    bool lacksValue;
  };

  Piece& add(Role role, Symbol mark, const Token& first, TermId term = noTerm);
  bool goOn();
  bool closeBracket();
  bool closeWithWord();
  bool separated() const;
  void refuseOpenBracket() const;
  void start();
  bool emptyBody();
  void openBracket(Symbol mark);
  void byNotation(const Token& first, NotationReader notation, Piece piece);
  void header(Role role);
  TermId guard(Role role);
  void endLoopHeader(const Token& keyword, Piece piece, bool bracketed);
  Symbol endOfHeader(const Token& keyword, Role role, bool bracketedGuard);
  Piece& addHeader(Symbol mark, const Token& first, const Piece& parts);

  // These are in simple_commands.cpp.
  TermId simpleCommand();
  TermId named();
  TermId assignment();
  TermId count();
  TermId updated(Node target, Kind operation, TermId amount, const Token& place);
  [[noreturn]] void refuseName() const;

  // These are in word_commands.cpp.
  std::optional<TermId> commandByWord();
  TermId eachOperand(TermId (PieceReader::*command)(const Token&));
  TermId printed(const Token& first);
  TermId filled(const Token& first);
  TermId returned();
  TermId thrown();

  // These are in handlers.cpp.
  bool exceptionNameAt(std::size_t ahead) const;
  Symbol markBeforeBody();
  bool handler();
  std::optional<Var> caughtName();

  // These are in for_loops.cpp.
  void forLoop();
  void countingLoop(const Token& keyword, Var variable, TermId from, bool bracketed);
  void steppedLoop(const Token& keyword, HeaderExtras extras, bool bracketed);
  void repeatedLoop(const Token& keyword);
  TermId commandsInHeader(Symbol separator);

  // These are in guarded_commands.cpp.
  void guarded(Kind kind);
  TermId guardedCommand(Symbol closer);
  bool endsGuardedCommand();

  // These are in procedures.cpp.
  void procedure();
  bool localsBeforeBegin() const;
  void parameters(ProcedureHeader& header);
  bool parameter(ProcedureHeader& header, bool isResult);
  bool endOfProcedures();

  // These are in declaration_parser.cpp.
  bool declarationAt() const;
  bool typedNamesAt() const;
  void declaration();
  std::vector<Declarator> declarators();
  Declarator declarator(const Token& first);
  TermId declaredArray(const Token& name, Var variable);
  void type();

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

  /// In a guarded command: its `fi` or `od`, and how many constructs inside still await that word.
  Symbol listCloser_ = Symbol::End;
  std::size_t awaitingCloser_ = 0;
  const Token* start_ = nullptr;
  const Token* statementBracket_ = nullptr;
  Pieces pieces_;
  /// The indices of the `Open` pieces that are not closed yet. A `begin` is matched later.
  std::vector<std::size_t> open_;
  /// For the open pieces that are not brackets: how far their notation has been read.
  std::vector<NotationReader> unfinished_;
  const Token* semicolon_ = nullptr;
  bool commandIsDue_ = true;
  /// Whether a comma ends the command in hand, as in `for c1, b, c2 do`.
  bool inLoopHeader_ = false;
  bool hasProcedures_ = false;
  bool hasTry_ = false;
  /// How many procedures a `.` could still close.
  std::size_t awaitingDot_ = 0;
  std::optional<bool> assignsPlainly_;
};

}  // namespace impcheck
