#include "properties/dialect_printer.hpp"

#include <fmt/core.h>

#include "language/terms/traversal.hpp"
#include "testing/space/case_space.hpp"

namespace impcheck {
namespace {

using Bodies = Dialect::Bodies;

/// A word that stands on a line of its own, if there is one.
std::string onNextLine(std::string_view word) {
  return word.empty() ? "" : "\n" + std::string(word);
}

Spelling spellingOf(const Dialect& dialect, Spelling spelling, bool marksReads) {
  for (const auto& [kind, word] : dialect.spellings) spelling.setWord(kind, std::string(word));
  if (marksReads) spelling.setWord(Kind::Var, std::string(dialect.readPrefix));
  spelling.setWord(Kind::Skip, std::string(dialect.skip));
  spelling.setWord(Kind::Assign, std::string(dialect.becomes));
  spelling.notations[Kind::If] =
      Notation(fmt::format("{}$1{}$2\n{}$3{}", dialect.ifWord, dialect.thenWord, dialect.elseWord,
                           onNextLine(dialect.ifCloser)));
  spelling.notations[Kind::While] = Notation(fmt::format(
      "{}$1{}$2{}", dialect.whileWord, dialect.doWord, onNextLine(dialect.whileCloser)));
  return spelling;
}

/// Puts each command on a line of its own, and shows where bodies end as the dialect does.
class DialectPrinter final : public Printer {
 public:
  DialectPrinter(const Dialect& dialect, const Terms& terms, const Spelling& spelling)
      : Printer(terms, spelling), dialect_(dialect) {}

  const std::string& text() const { return text_; }

 private:
  void emit(TextRole /*role*/, std::string_view text) override {
    if (text == "\n") return lineBreak();
    if (text != " " || !text_.ends_with(dialect_.oneLine ? " " : indentation())) text_ += text;
  }

  std::string indentation() const { return '\n' + std::string(2 * depth_, ' '); }
  void lineBreak() { text_ += dialect_.oneLine ? " " : indentation(); }

  void sequence(TermId command) override {
    const std::vector<TermId> items = commandsOf(terms(), command);
    for (const TermId& item : items) {
      single(item);
      const bool last = &item == &items.back();
      // A block right after `if (b) { … }` would look like a branch without its `else`.
      const bool terminated = !endsInBody(item) || (!last && isBracketed((&item)[1]));
      if (dialect_.terminates ? terminated : !last) text_ += dialect_.separator;
      if (!last) lineBreak();
    }
  }

  void single(TermId command) {
    const Node& node = terms()[command];
    if (node.kind() == Kind::Seq) return block(command);
    if (couldTakeACloser(command)) {
      text_ += fmt::format("{} ", dialect_.open);
      construct(command);
      text_ += fmt::format(" {}", dialect_.close);
      return;
    }
    if (dialect_.abbreviates && node.kind() == Kind::If &&
        terms().kind(node.third()) == Kind::Skip) {
      return construct(command,
                       Notation(fmt::format("{}$1{}$2{}", dialect_.ifWord, dialect_.thenWord,
                                            onNextLine(dialect_.ifCloser))));
    }
    if (!dialect_.abbreviates || !isUpdate(node)) return construct(command);
    const Node& value = terms()[node.first()];
    text_ += fmt::format("{} {}= ", terms().name(node.var()), impcheck::spellingOf(value.kind()));
    write(value.second());
  }

  void body(TermId owner, std::size_t child) override {
    const Node& node = terms()[owner];
    const TermId command = node.child(child);
    if (dialect_.close == "end" && node.kind() == kindNamed("do-while")) {
      text_ += '(';  // since `end while` is a closer
      indented(command);
      text_ += ')';
      return;
    }
    if (node.kind() == Kind::If || node.kind() == Kind::While) {
      // Brackets win over indentation, so a body that starts with one needs its own.
      const bool bracketed = dialect_.bodies == Bodies::Bracketed ||
                             (dialect_.bodies == Bodies::Indented &&
                              isBracketed(commandsOf(terms(), command).front()));
      if (!bracketed) return indented(command);
      text_ += ' ';
    } else if (isClosedByItsOwnWord(node.kind(), child) && !isBracketed(owner)) {
      indented(command);
      return lineBreak();
    }
    block(command);
  }

  void indented(TermId command) {
    ++depth_;
    lineBreak();
    sequence(command);
    --depth_;
  }

  void block(TermId command) {
    text_ += dialect_.open;
    if (dialect_.open != "{" || terms().kind(command) != Kind::Skip) {
      indented(command);
      lineBreak();
    }
    text_ += dialect_.close;
  }

  bool isBracketed(TermId command) const {
    return (isCompound(command) && isInfix(terms().kind(command))) || couldTakeACloser(command);
  }

  /// Some courses close a `var` or a `for` with `end`, so it would take that of a loop around it.
  bool couldTakeACloser(TermId command) const {
    return !dialect_.whileCloser.empty() && isWider(terms().kind(command)) && endsInBody(command);
  }

  /// As the body of `repeat` is by `until`. The dialects say nothing of the wider language, so its
  /// bodies are all in brackets.
  static bool isClosedByItsOwnWord(Kind kind, std::size_t child) {
    return !isWider(kind) && sortOf(kind) == Sort::Com &&
           !(notationOf(kind).endsInHole() && child + 1 == arity(kind));
  }

  bool endsInBody(TermId command) const {
    const Kind kind = terms().kind(command);
    return notationOf(kind).endsInHole() && constructOf(kind).holes().back().sort == Sort::Com;
  }

  /// Whether the node is `x := x + a`, or the same with `-` or `*`.
  bool isUpdate(const Node& node) const {
    if (node.kind() != Kind::Assign) return false;
    const Node& value = terms()[node.first()];
    return (value.kind() == Kind::Add || value.kind() == Kind::Sub || value.kind() == Kind::Mul) &&
           terms()[value.first()] == Node(Kind::Var, node.var());
  }

  const Dialect& dialect_;
  std::string text_;
  std::size_t depth_ = 0;
};

}  // namespace

std::string printIn(const Dialect& dialect, const Terms& terms, TermId command,
                    const Spelling& base) {
  // Reads are marked everywhere or nowhere. A name that a function binds is no read, and the
  // courses that mark them have none of the wider language.
  bool marksReads = true;
  forEachNode(terms, command, [&](TermId, const Node& node) {
    marksReads = marksReads && !isFunctionForm(node.kind()) && !isWider(node.kind());
  });
  const Spelling spelling = spellingOf(dialect, base, marksReads);
  DialectPrinter printer(dialect, terms, spelling);
  printer.write(command);
  return fmt::format("{}{}{}", dialect.before, printer.text(), dialect.after);
}

}  // namespace impcheck
