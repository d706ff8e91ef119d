#include "language/printing/printer.hpp"

#include <algorithm>
#include <utility>

#include "language/tokens/lexer.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {
namespace {

template <class Sink>
class PrinterInto final : public Printer {
 public:
  PrinterInto(const Terms& terms, const Spelling& spelling, Sink sink)
      : Printer(terms, spelling), sink_(sink) {}

 private:
  void emit(TextRole role, std::string_view text) override { sink_(role, text); }

  Sink sink_;
};

}  // namespace

void Printer::write(TermId term) {
  if (terms_.sortOf(term) == Sort::Com) return sequence(term);
  construct(term);
}

void Printer::writeIn(const Notation& brackets, bool bracketed, TermId term) {
  if (!bracketed) return write(term);
  fill(brackets, [&](std::size_t) { write(term); });
}

void Printer::construct(TermId term, const Notation& notation) {
  const Node& node = terms_[term];
  if (node.kind() == Kind::Num) return numeral(terms_.valueOf(node));
  if (node.kind() == Kind::Meta) return emit(TextRole::Name, terms_.name(node.var()));
  if (node.kind() == Kind::AssignAll) return assignments(node.first());
  if (node.kind() == Kind::ArrayOf) return array(node);
  if (sortOf(node.kind()) == Sort::Part) return list(term);
  // A loop's annotations stand inside it: after its guard or bound, or before its guarded commands.
  const bool annotated = node.kind() == Kind::Annotated;
  const TermId shown = annotated ? node.first() : term;
  const std::span<const Hole> holes = constructOf(terms_.kind(shown)).holes();
  bool afterList = false;
  for (const Notation::Item& item :
       (annotated ? spelling_.notations[terms_.kind(shown)] : notation).items()) {
    if (std::exchange(afterList, false) && item.text == " ") {
      partList(shown);
    } else if (!item.isHole()) {
      emit(item.role, item.text);
    } else {
      const Hole& hole = holes[item.hole];
      if (annotated && hole.sort == Sort::Part) annotations(node, true);
      part(shown, hole);
      const bool endsHead = item.hole + 1 == holes.size() || holes[item.hole + 1].sort == Sort::Com;
      if (annotated && endsHead && (hole.sort == Sort::Bexp || hole.sort == Sort::Aexp))
        annotations(node, false);
      afterList = hole.sort == Sort::Part;
    }
  }
}

void Printer::part(TermId owner, const Hole& hole) {
  const Node& node = terms_[owner];
  if (hole.sort == Sort::Var) return emit(TextRole::Name, terms_.name(node.var()));
  if (hole.sort == Sort::Com) return body(owner, hole.child);
  const bool isScope =
      isFunctionForm(node.kind()) && isBinder(node.kind()) && hole.child + 1 == arity(node.kind());
  if (isScope) parameters_.push_back(node.var());
  // `print -x` on its own subtracts from a variable.
  const bool bracketed = terms_.sortOf(owner) < Sort::Com
                             ? needsBrackets(node, hole)
                             : sortOf(node.kind()) == Sort::Com &&
                                   constructOf(node.kind()).holes().size() == 1 &&
                                   startsWithMinus(node.child(hole.child));
  writeIn(spelling_.group, bracketed, node.child(hole.child));
  if (isScope) parameters_.pop_back();
}

/// If they `lead`, a guard follows them, so each is in braces.
void Printer::annotations(const Node& annotated, bool lead) {
  for (const auto& [word, term] : {std::pair("invariant", terms_.invariantOf(annotated)),
                                   std::pair("variant", terms_.variantOf(annotated))}) {
    if (term == noTerm) continue;
    if (!lead) emit(TextRole::Space, " ");
    emit(TextRole::Keyword, word);
    emit(TextRole::Space, " ");
    if (lead) emit(TextRole::Sign, "{");
    write(term);
    if (lead) literal("} ");
  }
}

void Printer::literal(std::string_view text) {
  fill(Notation(std::string(text)), [](std::size_t) {});
}

/// A negative numeral is written like the negation of its magnitude.
void Printer::numeral(const Integer& value) {
  if (!value.isNegative()) return emit(TextRole::Number, value.toString());
  fill(spelling_.notations[Kind::Neg], [&](std::size_t) { numeral(-value); });
}

void Printer::body(TermId owner, std::size_t child) {
  const Node& node = terms_[owner];
  const TermId command = node.child(child);
  const bool chains = child == 0 && isInfix(node.kind()) && terms_.kind(command) == node.kind();
  const bool bracketed =
      node.kind() == Kind::Seq
          ? child == 0 && (terms_.kind(command) == Kind::Seq || endsOpen(command))
          : isCompound(command) && !chains && spelling_.notations[node.kind()].endsInHole();
  writeIn(spelling_.block, bracketed, command);
}

void Printer::sequence(TermId command) {
  // Where the rest is written last, a loop does, so that a long sequence takes no call stack.
  const std::vector<Notation::Item>& items = spelling_.notations[Kind::Seq].items();
  for (; terms_.kind(command) == Kind::Seq && items.back().hole == 1;
       command = terms_[command].second()) {
    const Node& node = terms_[command];
    const bool separates = terms_.kind(node.first()) != Kind::Assert && hasCommand(node.second());
    for (const Notation::Item& item : std::span(items).first(items.size() - 1)) {
      if (item.isHole()) {
        body(command, item.hole);
      } else if (separates || item.role == TextRole::Space) {
        emit(item.role, item.text);
      }
    }
  }
  construct(command);
}

/// Whether a `;` after `command` could be taken for part of its last body.
bool Printer::endsOpen(TermId command) const {
  const Node& node = terms_[command];
  if (node.kind() == Kind::Annotated) return endsOpen(node.first());
  if (!isCompound(command) || isInfix(node.kind())) return false;
  const Hole& last = constructOf(node.kind()).holes().back();
  return last.sort == Sort::Com && spelling_.notations[node.kind()].endsInHole() &&
         !isCompound(node.child(last.child));
}

/// Whether the rest of a sequence is more than assertions.
bool Printer::hasCommand(TermId rest) const {
  for (; terms_.kind(rest) == Kind::Seq; rest = terms_[rest].second()) {
    if (terms_.kind(terms_[rest].first()) != Kind::Assert) return true;
  }
  return terms_.kind(rest) != Kind::Assert;
}

bool Printer::startsWithMinus(TermId term) const {
  for (;; term = terms_[term].first()) {
    const Node& node = terms_[term];
    if (node.kind() == Kind::Num) return terms_.valueOf(node).isNegative();
    if (node.kind() == Kind::Neg) return true;
    const bool infix =
        isArithmetic(node.kind()) || isComparison(node.kind()) || isConnective(node.kind());
    if (!infix || !notationOf(node.kind()).startsWithHole() ||
        needsBrackets(node, constructOf(node.kind()).holes().front()))
      return false;
  }
}

/// How tightly an expression holds together as it is spelt.
int Printer::levelOf(TermId expression) const {
  const Node& node = terms_[expression];
  const bool negative = node.kind() == Kind::Num && terms_.valueOf(node).isNegative();
  const Kind kind = negative ? Kind::Neg : node.kind();
  const Notation& notation = spelling_.notations[kind];
  return notation.startsWithHole() || notation.endsInHole() ? constructOf(kind).level
                                                            : precedence::atom;
}

bool Printer::needsBrackets(const Node& owner, const Hole& hole) const {
  const Kind kind = owner.kind();
  if (kind == Kind::App) return bracketsInApplication(owner, hole.child);
  if (kind == Kind::Cell) return false;
  const Construct& row = constructOf(kind);
  const Notation& notation = notationOf(kind);
  const Node& child = terms_[owner.child(hole.child)];
  const int level = levelOf(owner.child(hole.child));
  const bool leads = notation.startsWithHole() && &hole == &row.holes().front();
  const bool trails = notation.endsInHole() && &hole == &row.holes().back();
  if (!leads && !trails) return kind == Kind::Let && child.kind() == kind;
  if (row.level == precedence::binder) return false;

  if (notation.startsWithHole() != notation.endsInHole()) {
    // `-3` is a numeral, so the negation of 3 is `-(3)`. `n!!` would look like a double factorial.
    return level < precedence::atom || (kind == Kind::Neg && child.kind() == Kind::Num) ||
           (kind == Kind::Factorial && child.kind() == kind);
  }
  const bool groupsRight = kind == Kind::Implies || kind == Kind::Pow;
  if (level < row.level || (level == row.level && leads == groupsRight)) return true;
  if (trails) return isArithmetic(kind) && level == precedence::sign;
  // `NOT - 1 < 0` would be read as `not (-1 < 0)`.
  return kind == Kind::Sub && child.kind() == Kind::Var &&
         keywordOf(terms_.name(child.var())) == Symbol::Not;
}

/// `2 y` and `x y` are refused as missing an operator, so a number that is applied is bracketed.
bool Printer::bracketsInApplication(const Node& application, std::size_t child) const {
  const Node& node = terms_[application.child(child)];
  const bool isParameter =
      node.kind() == Kind::Var &&
      std::find(parameters_.begin(), parameters_.end(), node.var()) != parameters_.end();
  if (node.kind() == Kind::Var || node.kind() == Kind::Meta) {
    const std::string& name = terms_.name(node.var());
    if (mayFollowExpression(name) ||
        (mayOpenExpression(name) && !(isParameter && isBuiltInFunction(name))))
      return true;
  }
  if (child == 1) return arity(node.kind()) > 0 || levelOf(application.second()) < precedence::atom;
  return !isParameter && node.kind() != Kind::App &&
         (node.kind() != Kind::Meta || node.metaSort() != Sort::Aexp);
}

std::string print(const Terms& terms, TermId term, const Spelling& spelling) {
  std::string text;
  PrinterInto(terms, spelling, [&](TextRole, std::string_view piece) {
    text += piece;
  }).write(term);
  return text;
}

std::string headOf(const Terms& terms, TermId term) {
  const Node& node = terms[term];
  std::string_view word;
  for (const Notation::Item& item : notationOf(node.kind()).items()) {
    if (!item.isHole() && item.role == TextRole::Keyword) word = item.text;
    if (!item.isHole() || !isLoop(node.kind())) continue;
    const Hole& hole = constructOf(node.kind()).holes()[item.hole];
    if (hole.sort == Sort::Bexp)
      return std::string(word) + " " + print(terms, node.child(hole.child));
  }
  return print(terms, term);
}

std::vector<PrintedToken> printTokens(const Terms& terms, TermId term) {
  std::vector<PrintedToken> tokens;
  PrinterInto(terms, canonicalSpelling(), [&](TextRole role, std::string_view piece) {
    tokens.push_back({role, std::string(piece)});
  }).write(term);
  return tokens;
}

}  // namespace impcheck
