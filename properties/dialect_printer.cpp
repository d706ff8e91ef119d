#include "properties/dialect_printer.hpp"

#include <algorithm>

#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

class DialectPrinter {
 public:
  using Bodies = Dialect::Bodies;

  DialectPrinter(const Dialect& dialect, const Terms& terms,
                 const std::function<std::string(const Terms&, TermId)>& print)
      : dialect_(dialect), terms_(terms), print_(print) {}

  std::string run(TermId command) {
    // Reads are marked everywhere or nowhere, and those inside functions are not.
    marksReads_ = !hasFunctionForms(terms_, command);
    text_ = dialect_.before;
    sequence(command);
    return text_.append(dialect_.after);
  }

 private:
  void lineBreak() {
    text_ += dialect_.oneLine ? ' ' : '\n';
    if (!dialect_.oneLine) text_.append(2 * depth_, ' ');
  }

  std::string_view spelt(Symbol symbol, std::string_view canonical) const {
    const auto found = std::find_if(dialect_.spellings.begin(), dialect_.spellings.end(),
                                    [&](const auto& entry) { return entry.first == symbol; });
    return found == dialect_.spellings.end() ? canonical : found->second;
  }

  void expression(TermId term) {
    const std::string canonical = print_(terms_, term);
    // The `=` of a `let` is no comparison, and a bound name is no read.
    if (hasFunctionForms(terms_, term)) {
      text_ += canonical;
      return;
    }
    std::size_t written = 0;
    for (const Token& token : tokenize(canonical)) {
      text_.append(canonical, written, token.offset - written);
      if (token.symbol == Symbol::Name && marksReads_) text_ += dialect_.readPrefix;
      text_ += spelt(token.symbol, std::string_view(canonical).substr(token.offset, token.length));
      written = token.end();
    }
  }

  void sequence(TermId command) {
    const std::vector<TermId> items = commandsOf(terms_, command);
    for (const TermId& item : items) {
      single(item);
      const bool last = &item == &items.back();
      const Kind kind = terms_.kind(item);
      // A block right after `if (b) { … }` would look like a branch without its `else`.
      const bool terminated =
          arity(kind) < 2 || kind == Kind::Repeat || (!last && isBracketed((&item)[1]));
      if (dialect_.terminates ? terminated : !last) text_ += dialect_.separator;
      if (!last) lineBreak();
    }
  }

  void indented(TermId command) {
    ++depth_;
    lineBreak();
    sequence(command);
    --depth_;
  }

  void block(TermId command) {
    text_ += dialect_.open;
    if (dialect_.open == "{" && terms_.kind(command) == Kind::Skip) {
      text_ += '}';
      return;
    }
    indented(command);
    lineBreak();
    text_ += dialect_.close;
  }

  bool isBracketed(TermId command) const {
    const Kind kind = terms_.kind(command);
    return kind == Kind::Seq || kind == Kind::Choice || kind == Kind::Par;
  }

  /// Brackets win over indentation, so a body that starts with one needs its own.
  bool takesBrackets(TermId body) const {
    return dialect_.bodies == Bodies::Bracketed ||
           (dialect_.bodies == Bodies::Indented && isBracketed(commandsOf(terms_, body).front()));
  }

  void body(TermId command) {
    if (!takesBrackets(command)) return indented(command);
    text_ += ' ';
    block(command);
  }

  void wordOnNextLine(std::string_view word) {
    if (word.empty()) return;
    lineBreak();
    text_ += word;
  }

  void assignment(const Node& node) {
    text_.append(terms_.name(node.var())).append(" ");
    const Node& value = terms_[node.first()];
    const bool updates = dialect_.abbreviates && value.kind() >= Kind::Add &&
                         value.kind() <= Kind::Mul && terms_.kind(value.first()) == Kind::Var &&
                         terms_[value.first()].var() == node.var();
    text_ += !updates                    ? dialect_.becomes
             : value.kind() == Kind::Add ? "+="
             : value.kind() == Kind::Sub ? "-="
                                         : "*=";
    text_ += ' ';
    expression(updates ? value.second() : node.first());
  }

  void conditional(const Node& node) {
    text_ += dialect_.ifWord;
    expression(node.first());
    text_ += dialect_.thenWord;
    body(node.second());
    if (!dialect_.abbreviates || terms_.kind(node.third()) != Kind::Skip) {
      wordOnNextLine(dialect_.elseWord);
      body(node.third());
    }
    wordOnNextLine(dialect_.ifCloser);
  }

  void single(TermId command) {
    const Node& node = terms_[command];
    switch (node.kind()) {
      case Kind::Skip: text_ += dialect_.skip; return;
      case Kind::Assign: return assignment(node);
      case Kind::Seq: return block(command);
      case Kind::If: return conditional(node);
      case Kind::While:
        text_ += dialect_.whileWord;
        expression(node.first());
        text_ += dialect_.doWord;
        body(node.second());
        return wordOnNextLine(dialect_.whileCloser);
      case Kind::Repeat:
        text_ += "repeat";
        indented(node.first());
        wordOnNextLine("until ");
        return expression(node.second());
      case Kind::Choice:
      case Kind::Par:
        block(node.first());
        text_ += node.kind() == Kind::Par ? " par " : " [] ";
        return block(node.second());
      default: text_ += print_(terms_, command);
    }
  }

  const Dialect& dialect_;
  const Terms& terms_;
  const std::function<std::string(const Terms&, TermId)>& print_;
  std::string text_;
  bool marksReads_ = true;
  std::size_t depth_ = 0;
};

}  // namespace

std::string printIn(const Dialect& dialect, const Terms& terms, TermId command,
                    const std::function<std::string(const Terms&, TermId)>& print) {
  return DialectPrinter(dialect, terms, print).run(command);
}

}  // namespace impcheck
