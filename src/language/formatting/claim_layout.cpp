#include "language/formatting/claim_layout.hpp"

#include "language/formatting/term_layout.hpp"
#include "language/printing/printer.hpp"
#include "language/tokens/token_reader.hpp"

namespace impcheck {
namespace {

class ItemLayout {
 public:
  ItemLayout(TokenReader& reader, const Transcript& item, LineWriter& out)
      : reader_(reader), item_(item), out_(out) {}

  void run() {
    out_.startLine(0, item_.begin);
    if (reader_.atWord("program") && item_.passages.front().statement) {
      out_.append("claim " + reader_.name(reader_.peek(1)));
      out_.openBody();
      statement(item_.passages.front());
    } else if (reader_.atWord("program")) {
      program();
    } else if (reader_.atWord("set")) {
      line();
    } else {
      claim();
    }
    out_.flushCommentsAfter(1, item_.end, 0);
  }

 private:
  void program() {
    const Passage& passage = item_.passages.front();
    out_.append("program " + reader_.name(reader_.peek(1)) + " =");
    const std::string text = print(item_.terms, passage.term);
    if (out_.fits(text.size() + 1) && !out_.hasCommentBefore(passage.end))
      return out_.append(" " + text);
    out_.openBody();
    layOut(item_, passage.term, 1, out_);
  }

  void claim() {
    out_.append(reader_.name(reader_.take()) + " ");
    while (!reader_.peek().startsLine) out_.append(reader_.name(reader_.take()));
    out_.openBody();
    const Passage& last = item_.passages.back();
    while (reader_.peek().offset < last.begin) {
      out_.startLine(1, reader_.peek().offset);
      line();
    }
    statement(last);
  }

  /// Writes a clause or a setting, with even spacing.
  void line() {
    const bool isSetting = reader_.atWord("set");
    out_.append(reader_.name(reader_.take()));
    for (bool first = true; !reader_.peek().startsLine; first = false) {
      const Token& token = reader_.peek();
      if (isSetting || first || isSpacedBefore(token))
        out_.append(token.symbol == Symbol::Comma ? "" : " ");
      if (!isSetting && token.offset == item_.passages[passage_].begin) {
        passage(item_.passages[passage_++]);
      } else {
        out_.append(canonical(reader_.take()));
      }
    }
  }

  bool isSpacedBefore(const Token& token) const {
    return reader_.previous().symbol != Symbol::Open &&
           !isAmong(token.symbol,
                    {Symbol::Comma, Symbol::And, Symbol::Colon, Symbol::Open, Symbol::Close});
  }

  std::string canonical(const Token& token) const {
    if (token.symbol == Symbol::NotEqual) return "!=";
    if (token.symbol == Symbol::NotIn) return "notin";
    return token.symbol == Symbol::And ? "," : reader_.name(token);
  }

  void passage(const Passage& passage) {
    out_.append(item_.textOf(passage));
    while (!reader_.at(Symbol::End) && reader_.peek().offset < passage.end) reader_.take();
  }

  /// Writes `text`, which stood from `begin` to `end`, if one line holds it and no comment is
  /// inside.
  bool onOneLine(const std::string& text, std::size_t begin, std::size_t end) {
    if (!LineWriter::fitsAlone(1, text.size()) || out_.hasCommentWithin(begin, end)) return false;
    out_.startLine(1, begin);
    out_.append(text);
    return true;
  }

  void side(TermId term) {
    const Place place = item_.placeOf(term);
    if (!onOneLine(print(item_.terms, term), place.begin, place.end)) layOut(item_, term, 1, out_);
  }

  void condition(TermId assertion, bool total) {
    out_.startLine(1, item_.placeOf(assertion).begin);
    out_.append((total ? "[" : "{") + print(item_.terms, assertion) + (total ? "]" : "}"));
  }

  void statement(const Passage& passage) {
    if (onOneLine(item_.textOf(passage), passage.begin, passage.end)) return;
    const Statement& statement = *passage.statement;
    if (statement.isTriple()) {
      const bool total = statement.form == Statement::Form::TotalTriple;
      condition(statement.pre, total);
      if (statement.annotated == noTerm) {
        side(statement.left);
      } else {
        layOut(item_, statement.annotated, 1, out_);
      }
      condition(statement.post, total);
    } else if (statement.right != noTerm) {
      if (looksLikeClause(print(item_.terms, statement.left))) {
        inParentheses("", statement.left, passage.begin, passage.relation);
      } else {
        side(statement.left);
      }
      out_.flushComments(1, passage.relation);
      out_.continueOnNextLine(1);
      out_.append(statement.form == Statement::Form::Refines ? "[=" : "===");
      side(statement.right);
    } else {
      const std::string text = item_.textOf(passage);
      inParentheses(text.substr(0, text.find('(')), statement.left, passage.begin, passage.end);
    }
  }

  void inParentheses(const std::string& before, TermId command, std::size_t begin,
                     std::size_t end) {
    out_.startLine(1, begin);
    out_.append(before + "(");
    out_.openBody();
    layOut(item_, command, 2, out_);
    out_.flushComments(2, end);
    out_.continueOnNextLine(1);
    out_.append(")");
  }

  TokenReader& reader_;
  const Transcript& item_;
  LineWriter& out_;
  std::size_t passage_ = 0;
};

}  // namespace

void layOutItem(const Source& source, std::span<const Token> tokens, const Transcript& item,
                LineWriter& out) {
  Diagnostics none;
  TokenReader reader(source, tokens, none);
  ItemLayout(reader, item, out).run();
}

}  // namespace impcheck
