#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "language/elaboration/calls.hpp"
#include "language/terms/term.hpp"
#include "language/tokens/lexer.hpp"

namespace impcheck {

/// What few headers have.
struct HeaderExtras {
  ProcedureHeader procedure;
  /// The locals that it declares, each as the command that gives it its first value.
  std::vector<TermId> locals;
  /// Of a `for` in the style of C: what runs before the loop, and after each round.
  TermId start = noTerm;
  TermId step = noTerm;
};

/// A part of a command that reads the same in every layout. Dialects differ in whether `else` and
/// `end` are there at all, so a command is first cut into pieces, and then put together.
struct Piece {
  enum class Role : std::uint8_t {
    Command,    ///< one without a body: `term`
    Assertion,  ///< `term`
    If,         ///< `if term then`
    While,      ///< `while b do`, or whatever else comes before a construct's last body
    Try,
    Else,
    Handler,  ///< `catch`, `catch E do` or `finally`: `node`
    In,       ///< the one after procedures
    Closer,   ///< `end`, `fi`, `od` or the like
    Open,     ///< a bracket, `begin`, or what comes before a body that a word ends
    Close,    ///< a bracket, the `end` of a `begin`, or that word and what follows it
    Choice,   ///< `[]` or `par`
    End,      ///< follows the last piece
  };
  /// The index of no piece. The first piece is never an `else` or a closer.
  static constexpr std::uint32_t none = 0;

  Role role = Role::End;
  /// The symbol or keyword that it starts with. For a header, the one that ends it: `Then`, `Do`,
  /// `Colon`, `LaterWord`, or `End` if the body follows at once, as in C.
  Symbol mark = Symbol::End;
  const Token* first = nullptr;
  const Token* last = nullptr;
  const Token* semicolon = nullptr;  ///< the one before it, if any
  TermId term = noTerm;
  /// For a construct with bodies, other than `if`: its other parts so far, and the child whose body
  /// comes next, if one does.
  Node node{Kind::Skip};
  std::optional<std::uint8_t> nextBody;
  TermId invariant = noTerm;
  TermId variant = noTerm;
  std::shared_ptr<const HeaderExtras> extras;
  /// For a header, once they are matched: the indices of its `else` or next handler, and of its
  /// closer. For a bracket: the index of the one that closes it.
  std::uint32_t otherwise = none;
  std::uint32_t closer = none;

  /// For a declaration: whether it gives no value, and so sets its variable to 0.
  bool lacksValue = false;
  /// For a bracket: whether declarations inside it are local.
  bool isScope = true;
  /// For an `end`: whether it follows `until b`, where it may be left out.
  bool mayEndRepeat = false;
  /// For a procedure: whether an `in` ends its group, and whether it is a later one of that group.
  bool isListed = false;
  bool continuesList = false;

  bool isHeader() const { return role == Role::If || role == Role::While || role == Role::Try; }
  bool isBareHeader() const { return (isHeader() || role == Role::Handler) && mark == Symbol::End; }
  bool isProcedure() const { return role == Role::While && node.kind() == Kind::Declaration; }
  bool opensBlock() const { return role == Role::Open && mark != Symbol::FirstWord; }
  /// Whether a body or an operand must come next.
  bool awaitsBody() const {
    return isHeader() || role == Role::Else || role == Role::Handler || role == Role::In ||
           role == Role::Choice || (role == Role::Open && mark == Symbol::FirstWord);
  }
  bool startsItem() const {
    return role == Role::Command || role == Role::Assertion || role == Role::Open ||
           (isHeader() && !continuesList);
  }
};
using Pieces = std::vector<Piece>;

/// Whether the piece at `index` is the `if` of an `else if` on one line.
inline bool continuesChain(const Pieces& pieces, std::size_t index) {
  const Piece& piece = pieces[index];
  return piece.role == Piece::Role::If && index > 0 &&
         pieces[index - 1].role == Piece::Role::Else &&
         (!piece.first->startsLine || piece.first == pieces[index - 1].first);
}

}  // namespace impcheck
