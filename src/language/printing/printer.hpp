#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "language/printing/spelling.hpp"
#include "language/terms/term.hpp"

namespace impcheck {

/// Writes terms by the notations of a spelling, on one line, with the brackets that reading them
/// back needs. A derived class says where the text goes, and may lay commands out in its own way.
class Printer {
 public:
  Printer(const Terms& terms, const Spelling& spelling) : terms_(terms), spelling_(spelling) {}
  Printer(const Printer&) = delete;
  Printer& operator=(const Printer&) = delete;
  virtual ~Printer() = default;

  void write(TermId term);

 protected:
  virtual void emit(TextRole role, std::string_view text) = 0;
  /// Writes the commands of a sequence, or any other command.
  virtual void sequence(TermId command);
  /// Writes the child of `owner` at this index, which is a command.
  virtual void body(TermId owner, std::size_t child);
  /// Writes the space before `next`, which is a further guarded command or procedure of a list, or
  /// else the construct whose list has ended.
  virtual void partList(TermId /*next*/) { emit(TextRole::Space, " "); }

  /// Writes one node in its notation, and its parts in turn.
  void construct(TermId term) { construct(term, spelling_.notations[terms_.kind(term)]); }
  void construct(TermId term, const Notation& notation);

  const Terms& terms() const { return terms_; }
  /// Whether a command has commands inside it.
  bool isCompound(TermId command) const {
    const Kind kind = terms_.kind(command);
    return hasPart(kind, Sort::Com) || kind == Kind::GuardedIf || kind == Kind::GuardedDo;
  }
  /// Whether a command is written as a sign between two commands.
  static bool isInfix(Kind kind) {
    return notationOf(kind).startsWithHole() && constructOf(kind).holes().front().sort == Sort::Com;
  }
  /// Writes words, signs and spaces.
  void literal(std::string_view text);

 private:
  template <class WriteHole>
  void fill(const Notation& notation, WriteHole writeHole) {
    for (const Notation::Item& item : notation.items()) {
      if (item.isHole()) {
        writeHole(item.hole);
      } else {
        emit(item.role, item.text);
      }
    }
  }
  void writeIn(const Notation& brackets, bool bracketed, TermId term);
  void part(TermId owner, const Hole& hole);
  void annotations(const Node& annotated, bool lead);
  void numeral(const Integer& value);
  bool endsOpen(TermId command) const;
  bool hasCommand(TermId rest) const;
  bool startsWithMinus(TermId term) const;
  int levelOf(TermId expression) const;
  bool needsBrackets(const Node& owner, const Hole& hole) const;
  bool bracketsInApplication(const Node& application, std::size_t child) const;

  // These are in list_printer.cpp.
  void list(TermId first);
  void declaration(TermId link);
  void assignments(TermId first);
  void array(const Node& node);

  const Terms& terms_;
  const Spelling& spelling_;
  /// What the `let`s and `fun`s around the term in hand bind.
  std::vector<Var> parameters_;
};

struct PrintedToken {
  TextRole role;
  std::string text;
};

/// A term on one line. Reading the canonical form gives the same term back, with no warning.
std::string print(const Terms& terms, TermId term, const Spelling& spelling = canonicalSpelling());
/// A loop's guard with the word before it, such as `while x > 0`. Any other term is given whole.
std::string headOf(const Terms& terms, TermId term);
/// The canonical form, cut into its words, signs and spaces.
std::vector<PrintedToken> printTokens(const Terms& terms, TermId term);

}  // namespace impcheck
