#include "language/tokens/lexer.hpp"

#include <algorithm>
#include <optional>

#include "base/unicode.hpp"
#include "language/messages/limits.hpp"
#include "language/tokens/comment_marks.hpp"
#include "language/tokens/latex.hpp"
#include "language/tokens/symbols.hpp"

namespace impcheck {
namespace {

bool isDigit(char32_t code) { return code >= '0' && code <= '9'; }
bool isPrime(char32_t code) { return code == '\'' || code == U'’' || code == U'′' || code == U'‘'; }
bool startsName(char32_t code) { return code == '_' || (isLetter(code) && code != U'λ'); }
bool isSubscript(char32_t code) { return code >= U'₀' && code <= U'₉'; }
bool continuesName(char32_t code) {
  return code == '_' || isLetter(code) || isDigit(code) || isPrime(code) || isInvisible(code) ||
         isSubscript(code);
}

/// The length of the quotation that `text` starts with; 0 if it does not end on its line.
std::size_t textLength(std::string_view text) {
  for (std::size_t i = 1; i < text.size() && text[i] != '\n'; ++i) {
    if (text[i] == text.front()) return i + 1;
    if (text[i] == '\\') ++i;
  }
  return 0;
}

/// What may follow a letter of a judgement, as in `s₁″`, besides what continues any name.
bool continuesLetter(char32_t code) {
  return isSubscript(code) || code == U'″' || code == U'‴' || isPrime(code);
}

/// Whether `text`, which starts with a backslash, goes on like the function `\x y. a`.
bool looksLikeLambda(std::string_view text) {
  constexpr std::size_t longest = 80;
  const std::string_view head = text.substr(1, longest);
  const std::size_t end = head.find_first_of(".-=\\\n{}()[];<>$,");
  const std::string_view after = head.substr(std::min(end, head.size()));
  return end > 0 && (after.starts_with('.') || after.starts_with("->") || after.starts_with("=>"));
}

class Lexer {
 public:
  Lexer(std::string_view text, Vocabulary vocabulary, bool collectsComments)
      : text_(text), vocabulary_(vocabulary), collectsComments_(collectsComments) {}

  /// The tokens, or else the comments.
  std::vector<Token> run() {
    readAll();
    // One `--` that can only be a comment makes comments of those before it too.
    if (at_.marks.dashesComment()) {
      tokens_.clear();
      at_ = {.marks = CommentMarks(text_, vocabulary_, true)};
      readAll();
    }
    if (at_.offset < text_.size()) emit(Symbol::TooMany, 0);
    at_.startsLine = true;
    emit(Symbol::End, 0);
    return std::move(tokens_);
  }

 private:
  /// All that is needed to read on from some place.
  struct Position {
    CommentMarks marks;
    std::size_t offset = 0;
    std::uint32_t column = 0;
    std::uint32_t lineIndent = 0;
    bool startsLine = true;
    Token previous;
  };

  std::string_view rest() const { return text_.substr(at_.offset); }

  /// Whether a text is LaTeX shows only on the way, so each item of a claim file is read again if
  /// it is. The other items keep their `~` and `&`.
  void readAll() {
    Position start = at_;
    std::size_t tokensBefore = 0;
    isLatex_ = false;
    while (at_.offset < text_.size() && tokens_.size() < limits::tokens) {
      if (at_.column == 0 && at_.startsLine && at_.offset > start.offset && startsItem()) {
        start = at_;
        tokensBefore = tokens_.size();
        isLatex_ = false;
        braces_.clear();
      }
      const std::optional<Markup> markup = markupHere();
      if (markup && !isLatex_) {
        at_ = start;
        tokens_.resize(tokensBefore);
        braces_.clear();
        isLatex_ = true;
      } else if (markup) {
        readMarkup(*markup);
      } else if (!skipBlank()) {
        readToken();
      }
    }
  }

  bool startsItem() const {
    return rest().starts_with("claim ") || rest().starts_with("program ") ||
           rest().starts_with("rule ");
  }

  std::optional<Markup> markupHere() const {
    const std::optional<Markup> markup = markupAt(rest());
    if (!markup || isLatex_) return markup;
    const bool binds = markup->look == "∀" || markup->look == "∃" || markup->look == "λ";
    const bool isFunction = rest().front() == '\\' && !binds && looksLikeLambda(rest()) &&
                            (markup->role != Markup::Role::Sign || !at_.marks.followsOperand());
    return markup->mayBePlain || isFunction || isInAName() ? std::nullopt : markup;
  }

  /// The name of a rule or a derivation is any text up to the end of its line.
  bool isInAName() const {
    if (!hasJudgements()) return false;
    constexpr std::size_t longestName = 200;
    std::string_view line = text_.substr(0, at_.offset);
    line.remove_prefix(line.size() - std::min(line.size(), longestName));
    line.remove_prefix(line.rfind('\n') + 1);
    line.remove_prefix(std::min(line.size(), line.find_first_not_of(" \t")));
    return line.starts_with("rule ") || line.starts_with("derivation ");
  }

  void readMarkup(const Markup& markup) {
    // Indentation is as it would be typeset.
    const auto column = static_cast<std::uint32_t>(at_.column + displayWidth(markup.look));
    if (markup.role != Markup::Role::Sign) {
      if (markup.role == Markup::Role::Wrapper) braces_.push_back(Symbol::End);
      advance(markup.length);
    } else if (startsName(firstCharacter(markup.look).code)) {
      readName(markup.length);
    } else {
      readSign(markup.look, markup.length);
    }
    at_.column = column;
  }

  /// In LaTeX, the braces of a wrapper are nothing, and those of an exponent are parentheses.
  void readBraceOfLatex() {
    if (rest().front() == '{') {
      const bool raised = at_.previous.symbol == Symbol::Power;
      braces_.push_back(raised ? Symbol::Close : Symbol::CloseBrace);
      return emit(raised ? Symbol::Open : Symbol::OpenBrace, 1);
    }
    const Symbol closer = braces_.empty() ? Symbol::CloseBrace : braces_.back();
    if (!braces_.empty()) braces_.pop_back();
    if (closer != Symbol::End) return emit(closer, 1);
    ++at_.offset;
  }

  void advance(std::size_t bytes) {
    for (const std::size_t end = at_.offset + bytes; at_.offset < end;) {
      const Character next = firstCharacter(rest());
      at_.offset += next.bytes;
      if (next.code == '\n') {
        at_.column = 0;
        at_.startsLine = true;
      } else if (next.code == '\t') {
        at_.column += tabWidth - at_.column % tabWidth;
      } else if (next.bytes == 1 || !isInvisible(next.code)) {
        ++at_.column;
      }
    }
  }

  bool skipBlank() {
    const Character next = firstCharacter(rest());
    if (next.code == '\n' || isSpace(next.code) || isInvisible(next.code)) {
      advance(next.bytes);
      return true;
    }
    if (std::string_view("#/(-{").find(rest().front()) == std::string_view::npos) return false;
    const std::size_t length = at_.marks.lengthAt(at_.offset, at_.startsLine);
    if (length == CommentMarks::unclosed) {
      emit(Symbol::UnclosedComment, 2);
      advance(rest().size());
    } else if (length > 0) {
      if (collectsComments_) tokens_.push_back(tokenHere(Symbol::Comment, length));
      advance(length);
    }
    return length > 0;
  }

  std::size_t lengthWhile(bool (*accepts)(char32_t), std::size_t length = 0) const {
    while (length < rest().size()) {
      const Character next = firstCharacter(rest().substr(length));
      if (!accepts(next.code)) break;
      length += next.bytes;
    }
    return length;
  }

  bool hasJudgements() const { return vocabulary_ >= Vocabulary::Judgements; }

  void readToken() {
    const Character next = firstCharacter(rest());
    if (isDigit(next.code)) return emit(Symbol::Number, lengthWhile(isDigit));
    if (startsName(next.code)) return readName();
    // Pascal has single quotes, which elsewhere are primes.
    const bool mayQuote = at_.previous.role == WordRole::Print ||
                          isAmong(at_.previous.symbol, {Symbol::Open, Symbol::Comma});
    if (next.code == '"' || (next.code == '\'' && mayQuote)) {
      if (const std::size_t length = textLength(rest())) return emit(Symbol::Text, length);
    }
    if (next.code == '#') return emit(Symbol::NotEqual, 1);
    if (isLatex_ && (next.code == '{' || next.code == '}')) return readBraceOfLatex();
    if (isLatex_ && rest().starts_with("/\\") && !rest().starts_with("/\\ "))
      return emit(Symbol::Divide, 1);
    if (rest().starts_with("=<{")) return emit(Symbol::Equal, 1);  // as in `program p =<{ c }>`
    if (hasJudgements() && rest().starts_with(">=>")) {            // as in `<c, s>=>s`
      emit(Symbol::Greater, 1);
      return emit(Symbol::Arrow, 2);
    }
    readSign(rest(), 0);
  }

  /// `known` bytes of it have been seen already.
  void readName(std::size_t known = 0) {
    std::size_t length = lengthWhile(continuesName, known);
    for (;;) {
      // The `_` of `c_{1}` has been taken for a part of the name.
      const bool open =
          rest().substr(length - 1).starts_with("_{") && length > 1 && rest()[length - 2] != '\\';
      const std::size_t start = length - (open ? 1 : 0);
      const std::size_t subscript = markedSubscriptLength(rest().substr(start));
      if (subscript == 0) break;
      length = lengthWhile(continuesName, start + subscript);
    }
    const std::string name = normalName(rest().substr(0, length));
    const Symbol reserved = reservedWord(name);
    if (reserved != Symbol::Name) return emit(reserved, length);
    const Symbol keyword = keywordOf(name, vocabulary_);
    if (hasJudgements()) length = lengthWhile(continuesLetter, length);
    // No letter of a rule can have these names, so there they are always keywords.
    const std::string_view written = rest().substr(0, length);
    const bool always = vocabulary_ == Vocabulary::Rules && (written == "tt" || written == "ff" ||
                                                             written == "div" || written == "mod");
    emit(always ? keyword : Symbol::Name, length, keyword, roleOfName(name));
  }

  /// Reads the sign that `look` starts with. `length` is that of its markup, or 0 if it has none.
  void readSign(std::string_view look, std::size_t length) {
    const Character first = firstCharacter(look);
    if (vocabulary_ == Vocabulary::Rules && (first.code == U'⟦' || first.code == U'⟧')) {
      const Symbol bracket = first.code == U'⟦' ? Symbol::OpenSquare : Symbol::CloseSquare;
      push(bracket, std::max(length, first.bytes));
      return emit(bracket, std::max(length, first.bytes));
    }
    const SymbolSpelling* found = signAt(look, hasJudgements());
    if (found == nullptr) return emit(Symbol::Invalid, std::max(length, first.bytes));
    Symbol symbol = found->symbol;
    if (vocabulary_ == Vocabulary::Rules && isAmong(symbol, {Symbol::Implies, Symbol::Arrow}))
      symbol = followsParameters() ? Symbol::Dot : Symbol::Arrow;
    const bool tilde = first.code == '~' || first.code == U'∼';
    emit(symbol, length > 0 ? length : found->text.size(), tilde ? Symbol::Not : Symbol::Name);
  }

  /// Whether the tokens end in `fun x`, so that an arrow is the function's and no judgement's.
  bool followsParameters() const {
    for (auto token = tokens_.rbegin(); token != tokens_.rend() && token->symbol == Symbol::Name;
         ++token) {
      if (text_.substr(token->offset, token->length) == "fun") return token != tokens_.rbegin();
      if (token->startsLine) break;
    }
    return false;
  }

  Token tokenHere(Symbol symbol, std::size_t length) const {
    return {symbol,
            at_.startsLine,
            static_cast<std::uint32_t>(at_.offset),
            static_cast<std::uint32_t>(length),
            at_.column,
            at_.lineIndent};
  }

  void push(Symbol symbol, std::size_t length, Symbol keyword = Symbol::Name,
            WordRole role = WordRole::None) {
    if (at_.startsLine) at_.lineIndent = at_.column;
    at_.previous = tokenHere(symbol, length);
    at_.previous.keyword = keyword;
    at_.previous.role = role;
    at_.marks.note(at_.previous);
    if (!collectsComments_) tokens_.push_back(at_.previous);
    at_.startsLine = false;
  }
  void emit(Symbol symbol, std::size_t length, Symbol keyword = Symbol::Name,
            WordRole role = WordRole::None) {
    push(symbol, length, keyword, role);
    advance(length);
  }

  std::string_view text_;
  Vocabulary vocabulary_;
  bool collectsComments_;
  std::vector<Token> tokens_;
  Position at_{CommentMarks(text_, vocabulary_, false)};
  bool isLatex_ = false;
  /// In LaTeX, what each open `{` is closed by; `End` for that of a wrapper.
  std::vector<Symbol> braces_;
};

}  // namespace

std::vector<Token> tokenize(std::string_view text, Vocabulary vocabulary) {
  return Lexer(text, vocabulary, false).run();
}

std::vector<Token> commentsIn(std::string_view text) {
  return Lexer(text, Vocabulary::Programs, true).run();
}

std::string normalName(std::string_view spelling) {
  const bool isText = spelling.starts_with('"') || spelling.starts_with('\'');
  const bool marked = spelling.size() > 1 && spelling.find_first_of("\\{") != spelling.npos;
  if ((isText && spelling.size() > 1) || (isAscii(spelling) && !marked))
    return std::string(spelling);
  std::string name;
  if (const std::optional<Markup> markup = markupAt(spelling);
      markup && markup->role == Markup::Role::Sign) {
    name = markup->look;
    spelling.remove_prefix(markup->length);
  }
  while (!spelling.empty()) {
    const Character next = firstCharacter(spelling);
    const std::size_t subscript = markedSubscriptLength(spelling);
    if (subscript > 0) {
      name.append("_").append(spelling.substr(2, std::max<std::size_t>(subscript, 3) - 3));
    } else if (isPrime(next.code)) {
      name += '\'';
    } else if (isSubscript(next.code)) {
      name += static_cast<char>('0' + (next.code - U'₀'));
    } else if (next.bytes == 1 || !isInvisible(next.code)) {
      name += spelling.substr(0, next.bytes);
    }
    spelling.remove_prefix(std::max(subscript, next.bytes));
  }
  return name;
}

}  // namespace impcheck
