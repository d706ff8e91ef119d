#include "syntax/lexer.hpp"

#include <algorithm>
#include <array>

#include "text/unicode.hpp"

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

// The first match wins, so a spelling stands before its prefixes.
constexpr auto punctuation = std::to_array<Spelling>({
    // clang-format off
    {":=", Symbol::Becomes}, {"≔", Symbol::Becomes}, {";", Symbol::Semicolon},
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
    {"∨", Symbol::Or}, {"||", Symbol::Or}, {"∉", Symbol::NotIn},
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

class Lexer {
 public:
  explicit Lexer(std::string_view text) : text_(text) {}

  std::vector<Token> run() {
    while (offset_ < text_.size()) {
      if (!skipBlank()) readToken();
    }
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
      advance(std::min(rest().find('\n'), rest().size()));
    } else if (rest().starts_with("/*") || rest().starts_with("(*")) {
      const std::size_t close = rest().find(next.code == '/' ? "*/" : "*)", 2);
      if (close == std::string_view::npos) emit(Symbol::UnclosedComment, 2);
      advance(close == std::string_view::npos ? rest().size() : close + 2);
    } else {
      return false;
    }
    return true;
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
      for (const Spelling& word : reservedWords) {
        if (word.text == name) return emit(word.symbol, length);
      }
      return emit(Symbol::Name, length);
    }
    for (const Spelling& mark : punctuation) {
      if (rest().starts_with(mark.text)) return emit(mark.symbol, mark.text.size());
    }
    emit(Symbol::Invalid, next.bytes);
  }

  void emit(Symbol symbol, std::size_t length) {
    if (startsLine_) lineIndent_ = column_;
    tokens_.push_back({symbol, startsLine_, static_cast<std::uint32_t>(offset_),
                       static_cast<std::uint32_t>(length), column_, lineIndent_});
    startsLine_ = false;
    advance(length);
  }

  std::string_view text_;
  std::vector<Token> tokens_;
  std::size_t offset_ = 0;
  std::uint32_t column_ = 0;
  std::uint32_t lineIndent_ = 0;
  bool startsLine_ = true;
};

}  // namespace

std::vector<Token> tokenize(std::string_view text) { return Lexer(text).run(); }

std::string normalName(std::string_view spelling) {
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
