#include "language/tokens/lexer.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "base/unicode.hpp"
#include "language/terms/limits.hpp"

namespace impcheck {
namespace {

struct Spelling {
  std::string_view text;
  Symbol symbol;
};

// Only these words are reserved. Others, such as `repeat` and `claim`, are keywords only where
// a variable cannot stand, which the readers decide.
constexpr auto reservedWords = std::to_array<Spelling>({
    // clang-format off
    {"skip", Symbol::Skip}, {"if", Symbol::If}, {"then", Symbol::Then}, {"else", Symbol::Else},
    {"while", Symbol::While}, {"do", Symbol::Do}, {"true", Symbol::True}, {"false", Symbol::False},
    {"not", Symbol::Not}, {"and", Symbol::And}, {"or", Symbol::Or},
    // clang-format on
});

// These, and the reserved words, are keywords in any case of letters.
constexpr auto softWords = std::to_array<Spelling>({
    // clang-format off
    {"ifb", Symbol::If}, {"elif", Symbol::ElseIf}, {"elsif", Symbol::ElseIf},
    {"elseif", Symbol::ElseIf}, {"begin", Symbol::Begin}, {"end", Symbol::EndWord},
    {"fi", Symbol::EndIf}, {"endif", Symbol::EndIf}, {"od", Symbol::EndWhile},
    {"done", Symbol::EndWhile}, {"endwhile", Symbol::EndWhile}, {"repeat", Symbol::Repeat},
    {"until", Symbol::Until}, {"abort", Symbol::Abort}, {"par", Symbol::Par},
    {"int", Symbol::Declare}, {"var", Symbol::Declare}, {"tt", Symbol::True}, {"ff", Symbol::False},
    {"div", Symbol::Divide}, {"mod", Symbol::Modulo},
    // clang-format on
});

// The first match wins, so a spelling stands before its prefixes.
constexpr auto punctuation = std::to_array<Spelling>({
    // clang-format off
    {":=", Symbol::Becomes}, {"≔", Symbol::Becomes}, {"::=", Symbol::Becomes},
    {"←", Symbol::Becomes}, {"⟵", Symbol::Becomes}, {";", Symbol::Semicolon},
    {"+=", Symbol::Update}, {"-=", Symbol::Update}, {"−=", Symbol::Update}, {"–=", Symbol::Update},
    {"*=", Symbol::Update}, {"<>", Symbol::NotEqual}, {"/=", Symbol::NotEqual},
    {"=/=", Symbol::NotEqual}, {"=<", Symbol::LessEqual}, {"⩽", Symbol::LessEqual},
    {"⩾", Symbol::GreaterEqual}, {"/\\", Symbol::And}, {"\\/", Symbol::Or},
    {"∗", Symbol::Times}, {"⋅", Symbol::Times}, {"‐", Symbol::Minus}, {"‑", Symbol::Minus},
    {"(", Symbol::Open}, {")", Symbol::Close}, {",", Symbol::Comma}, {":", Symbol::Colon},
    {"===", Symbol::Equivalent}, {"≡", Symbol::Equivalent}, {"~", Symbol::Equivalent},
    {"[=", Symbol::Refines}, {"⊑", Symbol::Refines}, {"[]", Symbol::Choice},
    {"|->", Symbol::MapsTo}, {"↦", Symbol::MapsTo}, {"->", Symbol::Arrow}, {"→", Symbol::Arrow},
    {"⇓", Symbol::Arrow}, {"=>", Symbol::Implies}, {"⇒", Symbol::Implies},
    {"==>", Symbol::Implies}, {"⟹", Symbol::Implies},
    {"==", Symbol::Equal}, {"=", Symbol::Equal}, {"!=", Symbol::NotEqual}, {"≠", Symbol::NotEqual},
    {"<=", Symbol::LessEqual}, {"≤", Symbol::LessEqual}, {"<", Symbol::Less},
    {">=", Symbol::GreaterEqual}, {"≥", Symbol::GreaterEqual}, {">", Symbol::Greater},
    {"+", Symbol::Plus}, {"-", Symbol::Minus}, {"−", Symbol::Minus}, {"–", Symbol::Minus},
    {"*", Symbol::Times}, {"×", Symbol::Times}, {"⋆", Symbol::Times}, {"·", Symbol::Times},
    {"/", Symbol::Divide}, {"÷", Symbol::Divide}, {"%", Symbol::Modulo},
    {"!", Symbol::Bang}, {"¬", Symbol::Not}, {"∧", Symbol::And}, {"&&", Symbol::And},
    {"∨", Symbol::Or}, {"||", Symbol::Or}, {"&", Symbol::And}, {"|", Symbol::Or},
    {"∉", Symbol::NotIn},
    {"[", Symbol::OpenSquare}, {"]", Symbol::CloseSquare},
    {"{", Symbol::OpenBrace}, {"}", Symbol::CloseBrace},
    {"⟨", Symbol::OpenAngle}, {"⟩", Symbol::CloseAngle},
    {"∀", Symbol::Quantifier}, {"∃", Symbol::Quantifier}, {"∑", Symbol::BigSum},
    {"λ", Symbol::Lambda}, {"\\", Symbol::Lambda}, {".", Symbol::Dot},
    // clang-format on
});

bool isDigit(char32_t code) { return code >= '0' && code <= '9'; }
bool isPrime(char32_t code) { return code == '\'' || code == U'’' || code == U'′' || code == U'‘'; }
bool startsName(char32_t code) { return code == '_' || (isLetter(code) && code != U'λ'); }
bool continuesName(char32_t code) {
  return code == '_' || isLetter(code) || isDigit(code) || isPrime(code) || isInvisible(code);
}

/// The length of the comment that `text` starts with; 0 if it has no end. As in Coq, `(* *)` nests.
std::size_t blockCommentLength(std::string_view text) {
  const bool nests = text.front() == '(';
  for (std::size_t i = 2, depth = 1; i + 1 < text.size(); ++i) {
    const std::string_view pair = text.substr(i, 2);
    if (pair == (nests ? "*)" : "*/")) {
      if (--depth == 0) return i + 2;
      ++i;
    } else if (nests && pair == "(*") {
      ++depth;
      ++i;
    }
  }
  return 0;
}

Symbol lookUp(std::span<const Spelling> words, std::string_view name) {
  const auto found = std::find_if(words.begin(), words.end(),
                                  [&](const Spelling& word) { return word.text == name; });
  return found == words.end() ? Symbol::Name : found->symbol;
}

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

  /// The tokens, or else the comments.
  std::vector<Token> run(bool comments) {
    collectsComments_ = comments;
    while (offset_ < text_.size() && tokens_.size() < limits::tokens) {
      if (!skipBlank()) readToken();
    }
    if (offset_ < text_.size()) emit(Symbol::TooMany, 0);
    startsLine_ = true;
    emit(Symbol::End, 0);
    return std::move(tokens_);
  }

 private:
  std::string_view rest() const { return text_.substr(offset_); }

  void advance(std::size_t bytes) {
    for (const std::size_t end = offset_ + bytes; offset_ < end;) {
      const Character next = firstCharacter(rest());
      offset_ += next.bytes;
      if (next.code == '\n') {
        column_ = 0;
        startsLine_ = true;
      } else if (next.code == '\t') {
        column_ += tabWidth - column_ % tabWidth;
      } else if (next.bytes == 1 || !isInvisible(next.code)) {
        ++column_;
      }
    }
  }

  bool skipBlank() {
    const Character next = firstCharacter(rest());
    if (next.code == '\n' || isSpace(next.code) || isInvisible(next.code)) {
      advance(next.bytes);
    } else if (next.code == '#' || rest().starts_with("//")) {
      skipComment(std::min(rest().find('\n'), rest().size()));
    } else if (rest().starts_with("/*") || rest().starts_with("(*")) {
      if (const std::size_t length = blockCommentLength(rest())) {
        skipComment(length);
      } else {
        emit(Symbol::UnclosedComment, 2);
        advance(rest().size());
      }
    } else {
      return false;
    }
    return true;
  }

  void skipComment(std::size_t length) {
    if (collectsComments_) tokens_.push_back(tokenHere(Symbol::Comment, length));
    advance(length);
  }

  std::size_t lengthWhile(bool (*accepts)(char32_t)) const {
    std::size_t length = 0;
    while (length < rest().size()) {
      const Character next = firstCharacter(rest().substr(length));
      if (!accepts(next.code)) break;
      length += next.bytes;
    }
    return length;
  }

  void readToken() {
    const Character next = firstCharacter(rest());
    if (isDigit(next.code)) return emit(Symbol::Number, lengthWhile(isDigit));
    if (startsName(next.code)) {
      const std::size_t length = lengthWhile(continuesName);
      const std::string name = normalName(rest().substr(0, length));
      const Symbol symbol = lookUp(reservedWords, name);
      return emit(symbol, length, symbol == Symbol::Name ? keywordOf(name) : Symbol::Name);
    }
    if (rest().starts_with("=<{")) return emit(Symbol::Equal, 1);  // as in `program p =<{ c }>`
    for (const Spelling& mark : punctuation) {
      if (mark.text.front() == text_[offset_] && rest().starts_with(mark.text)) {
        return emit(mark.symbol, mark.text.size());
      }
    }
    emit(Symbol::Invalid, next.bytes);
  }

  Token tokenHere(Symbol symbol, std::size_t length, Symbol keyword = Symbol::Name) const {
    return {symbol,
            startsLine_,
            static_cast<std::uint32_t>(offset_),
            static_cast<std::uint32_t>(length),
            column_,
            lineIndent_,
            keyword};
  }

  void emit(Symbol symbol, std::size_t length, Symbol keyword = Symbol::Name) {
    if (startsLine_) lineIndent_ = column_;
    if (!collectsComments_) tokens_.push_back(tokenHere(symbol, length, keyword));
    startsLine_ = false;
    advance(length);
  }

  std::string_view text_;
  std::vector<Token> tokens_;
  std::size_t offset_ = 0;
  std::uint32_t column_ = 0;
  std::uint32_t lineIndent_ = 0;
  bool startsLine_ = true;
  bool collectsComments_ = false;
};

}  // namespace

std::vector<Token> tokenize(std::string_view text) { return Lexer(text).run(false); }

std::vector<Token> commentsIn(std::string_view text) { return Lexer(text).run(true); }

Symbol keywordOf(std::string_view name) {
  constexpr std::size_t longest = 8;
  if (name.size() < 2 || name.size() > longest) return Symbol::Name;
  if (name == "TEST") return Symbol::If;
  std::string lower(name);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  const Symbol reserved = lookUp(reservedWords, lower);
  return reserved != Symbol::Name ? reserved : lookUp(softWords, lower);
}

std::string normalName(std::string_view spelling) {
  if (isAscii(spelling)) return std::string(spelling);
  std::string name;
  while (!spelling.empty()) {
    const Character next = firstCharacter(spelling);
    if (isPrime(next.code)) {
      name += '\'';
    } else if (next.bytes == 1 || !isInvisible(next.code)) {
      name += spelling.substr(0, next.bytes);
    }
    spelling.remove_prefix(next.bytes);
  }
  return name;
}

}  // namespace impcheck
