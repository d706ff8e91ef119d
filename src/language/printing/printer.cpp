#include "language/printing/printer.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "language/terms/precedence.hpp"
#include "language/tokens/lexer.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {
namespace {

class Printer {
 public:
  explicit Printer(const Terms& terms) : terms_(terms) {}

  std::string run(TermId term) {
    if (terms_.sortOf(term) == Sort::Com) {
      sequence(term);
    } else {
      expression(term);
    }
    return std::move(text_);
  }

 private:
  bool isSigned(TermId term) const {
    const Node& node = terms_[term];
    return node.kind() == Kind::Neg ||
           (node.kind() == Kind::Num && terms_.valueOf(node).isNegative());
  }

  void operand(TermId term, bool bracketed) {
    if (bracketed) text_ += '(';
    expression(term);
    if (bracketed) text_ += ')';
  }

  void infix(Kind kind) { text_.append(" ").append(spellingOf(kind)).append(" "); }

  void scope(const Node& binder) {
    parameters_.push_back(binder.var());
    expression(binder.child(arity(binder.kind()) - 1));
    parameters_.pop_back();
  }

  bool looksLikeKeyword(const Node& node) const {
    if (node.kind() != Kind::Var && node.kind() != Kind::Meta) return false;
    const std::string& name = terms_.name(node.var());
    return mayFollowExpression(name) || mayOpenExpression(name);
  }

  /// `NOT - 1 < 0` would be read as `not (-1 < 0)`.
  bool looksLikeNegation(const Node& node) const {
    const Node& left = terms_[node.first()];
    return node.kind() == Kind::Sub && left.kind() == Kind::Var &&
           keywordOf(terms_.name(left.var())) == Symbol::Not;
  }

  /// `2 y` and `x y` are refused as missing an operator, so a number that is applied is bracketed.
  void application(const Node& node) {
    const Node& head = terms_[node.first()];
    const bool isParameter =
        head.kind() == Kind::Var &&
        std::find(parameters_.begin(), parameters_.end(), head.var()) != parameters_.end();
    const bool applies = isParameter || head.kind() == Kind::App ||
                         (head.kind() == Kind::Meta && head.metaSort() == Sort::Aexp);
    operand(node.first(), !applies || looksLikeKeyword(head));
    text_ += ' ';
    const Node& argument = terms_[node.second()];
    operand(node.second(),
            arity(argument.kind()) > 0 || isSigned(node.second()) || looksLikeKeyword(argument));
  }

  void expression(TermId term) {
    const Node& node = terms_[term];
    const auto level = [&](TermId child) { return precedence::of(terms_.kind(child)); };
    const auto compound = [&](TermId child) {
      return level(child) < precedence::atom || isSigned(child);
    };
    switch (node.kind()) {
      case Kind::Num: text_ += terms_.valueOf(node).toString(); break;
      case Kind::Var:
      case Kind::Meta: text_ += terms_.name(node.var()); break;
      case Kind::True:
      case Kind::False: text_ += spellingOf(node.kind()); break;
      case Kind::Neg:  // `-3` is a numeral, so the negation of 3 is `-(3)`
        text_ += '-';
        operand(node.first(), compound(node.first()) || terms_.kind(node.first()) == Kind::Num);
        break;
      case Kind::Not:
        text_ += "not ";
        operand(node.first(), compound(node.first()));
        break;
      case Kind::Fun:
        text_.append("fun ").append(terms_.name(node.var())).append(" -> ");
        scope(node);
        break;
      case Kind::App: application(node); break;
      case Kind::Let:
        text_.append("let ").append(terms_.name(node.var())).append(" = ");
        operand(node.first(), terms_.kind(node.first()) == Kind::Let);
        text_ += " in ";
        scope(node);
        break;
      case Kind::Factorial:  // `n!!` would look like a double factorial
        operand(node.first(), compound(node.first()) || terms_.kind(node.first()) == node.kind());
        text_ += '!';
        break;
      case Kind::Sum:
        text_.append("sum(").append(terms_.name(node.var()));
        for (std::size_t i = 0; i < arity(Kind::Sum); ++i) {
          text_ += ", ";
          expression(node.child(i));
        }
        text_ += ')';
        break;
      case Kind::Forall:
      case Kind::Exists:
        text_.append(spellingOf(node.kind())).append(" ").append(terms_.name(node.var()));
        text_ += ". ";
        expression(node.first());
        break;
      case Kind::Implies:
        operand(node.first(), level(node.first()) <= level(term));
        infix(node.kind());
        operand(node.second(), level(node.second()) < level(term));
        break;
      case Kind::Subst:
        operand(node.first(), compound(node.first()));
        text_.append("[").append(terms_.name(node.var())).append(" |-> ");
        expression(node.second());
        text_ += ']';
        break;
      default:
        operand(node.first(), level(node.first()) < level(term) || looksLikeNegation(node));
        infix(node.kind());
        operand(node.second(), level(node.second()) <= level(term) ||
                                   (isArithmetic(node.kind()) && isSigned(node.second())));
    }
  }

  bool isCompound(TermId command) const {
    return arity(terms_.kind(command)) > 1;  // not skip, abort, an assignment or a metavariable
  }

  /// Whether a `;` after `command` could be taken for part of its last body.
  bool endsOpen(TermId command) const {
    const Node& node = terms_[command];
    if (node.kind() == Kind::Annotated) return endsOpen(node.first());
    return (node.kind() == Kind::While && !isCompound(node.second())) ||
           (node.kind() == Kind::If && !isCompound(node.third()));
  }

  void part(TermId command, bool bracketed) {
    if (bracketed) text_ += '(';
    sequence(command);
    if (bracketed) text_ += ')';
  }

  void body(std::string_view keyword, TermId command) {
    text_ += keyword;
    part(command, isCompound(command));
  }

  void sequence(TermId command) {
    for (; terms_.kind(command) == Kind::Seq; command = terms_[command].second()) {
      const TermId first = terms_[command].first();
      part(first, terms_.kind(first) == Kind::Seq || endsOpen(first));
      const bool separates =
          terms_.kind(first) != Kind::Assert && hasCommand(terms_[command].second());
      text_ += separates ? "; " : " ";
    }
    single(terms_[command]);
  }

  /// Whether the rest of a sequence is more than assertions.
  bool hasCommand(TermId rest) const {
    for (; terms_.kind(rest) == Kind::Seq; rest = terms_[rest].second()) {
      if (terms_.kind(terms_[rest].first()) != Kind::Assert) return true;
    }
    return terms_.kind(rest) != Kind::Assert;
  }

  void annotation(std::string_view keyword, TermId term) {
    if (term == noTerm) return;
    text_ += keyword;
    expression(term);
  }

  void loop(const Node& node, TermId invariant, TermId variant) {
    const bool testsFirst = node.kind() == Kind::While;
    if (!testsFirst) body("repeat ", node.first());
    text_ += testsFirst ? "while " : " until ";
    expression(testsFirst ? node.first() : node.second());
    annotation(" invariant ", invariant);
    annotation(" variant ", variant);
    if (testsFirst) body(" do ", node.second());
  }

  void single(const Node& node) {
    switch (node.kind()) {
      case Kind::Meta: text_ += terms_.name(node.var()); break;
      case Kind::Assign:
        text_.append(terms_.name(node.var())).append(" := ");
        expression(node.first());
        break;
      case Kind::If:
        text_ += "if ";
        expression(node.first());
        body(" then ", node.second());
        body(" else ", node.third());
        break;
      case Kind::While:
      case Kind::Repeat: loop(node, noTerm, noTerm); break;
      case Kind::Annotated:
        loop(terms_[node.first()], terms_.invariantOf(node), terms_.variantOf(node));
        break;
      case Kind::Assert:
        annotation("{", node.first());
        text_ += '}';
        break;
      case Kind::Choice:
      case Kind::Par:
        part(node.first(), isCompound(node.first()) && terms_.kind(node.first()) != node.kind());
        infix(node.kind());
        body("", node.second());
        break;
      default: text_ += spellingOf(node.kind());
    }
  }

  const Terms& terms_;
  std::string text_;
  /// What the `let`s and `fun`s around the term in hand bind.
  std::vector<Var> parameters_;
};

}  // namespace

std::string print(const Terms& terms, TermId term) { return Printer(terms).run(term); }

std::string_view tagOf(Kind kind) {
  switch (kind) {
    case Kind::Num: return "num";
    case Kind::Var: return "var";
    case Kind::Neg: return "neg";
    case Kind::Seq: return "seq";
    case Kind::App: return "app";
    default: return spellingOf(kind);
  }
}

std::string_view spellingOf(Kind kind) {
  constexpr std::array<std::string_view, kindCount> spellings{
      // clang-format off
      "numeral", "variable", "-", "+", "-", "*", "/", "%", "fun", "application", "let", "!", "sum",
      "true", "false", "not", "and", "or", "=", "<=", "<", ">=", ">", "!=", "=>", "forall", "exists",
      "skip", "abort", ":=", ";", "if", "while", "repeat", "[]", "par",
      "assertion", "invariant", "metavariable", "|->",
      // clang-format on
  };
  return spellings.at(static_cast<std::size_t>(kind));
}

}  // namespace impcheck
