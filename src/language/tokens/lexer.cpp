#include "language/tokens/lexer.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "base/unicode.hpp"
#include "language/messages/limits.hpp"
#include "language/terms/notation.hpp"

namespace impcheck {
namespace {

struct Spelling {
  std::string_view text;
  Symbol symbol;
};

// Only these words are reserved. Others, such as `begin` and `claim`, are keywords only where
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
    {"done", Symbol::EndWhile}, {"endwhile", Symbol::EndWhile}, {"par", Symbol::Par},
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
    {"/", Symbol::Divide}, {"÷", Symbol::Divide}, {"%", Symbol::Modulo}, {"^", Symbol::Power},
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

// What judgements have besides. These are tried first.
constexpr auto judgementSigns = std::to_array<Spelling>({
    // clang-format off
    {"-->", Symbol::Arrow}, {"⟶", Symbol::Arrow}, {"↓", Symbol::Arrow},
    {"〈", Symbol::OpenAngle}, {"〉", Symbol::CloseAngle},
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

/// The length of the text in double quotes that `text` starts with; 0 if its line has no such
/// thing.
std::size_t textLength(std::string_view text) {
  if (text.front() != '"') return 0;
  for (std::size_t i = 1; i < text.size() && text[i] != '\n'; ++i) {
    if (text[i] == '"') return i + 1;
    if (text[i] == '\\') ++i;
  }
  return 0;
}

Symbol lookUp(std::span<const Spelling> words, std::string_view name) {
  const auto found = std::find_if(words.begin(), words.end(),
                                  [&](const Spelling& word) { return word.text == name; });
  return found == words.end() ? Symbol::Name : found->symbol;
}

/// What may follow a letter of a judgement, as in `s₁″`, besides what continues any name.
bool continuesLetter(char32_t code) {
  return (code >= U'₀' && code <= U'₉') || code == U'″' || code == U'‴' || isPrime(code);
}

/// The role of `word` in the notations of commands.
Symbol wordOfCommand(std::string_view word, Vocabulary vocabulary) {
  if (word == "proc" || word == "call") return Symbol::FirstWord;
  for (const Construct& row : signature()) {
    const bool known = row.allowed == Allowed::InPrograms ||
                       (row.allowed == Allowed::InMeanings && vocabulary == Vocabulary::Meanings) ||
                       (row.allowed == Allowed::InSteps && vocabulary == Vocabulary::Judgements);
    if (!known || row.sort != Sort::Com || row.notation.find(word) == std::string_view::npos)
      continue;
    const std::vector<Notation::Item>& items = notationOf(row.kind).items();
    for (const Notation::Item& item : items) {
      if (item.text == word) return &item == items.data() ? Symbol::FirstWord : Symbol::LaterWord;
    }
  }
  return Symbol::Name;
}

class Lexer {
 public:
  Lexer(std::string_view text, Vocabulary vocabulary) : text_(text), vocabulary_(vocabulary) {}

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
    if (const std::size_t length = textLength(rest())) return emit(Symbol::Text, length);
    if (rest().starts_with("=<{")) return emit(Symbol::Equal, 1);  // as in `program p =<{ c }>`
    if (hasJudgements() && rest().starts_with(">=>")) {            // as in `<c, s>=>s`
      emit(Symbol::Greater, 1);
      return emit(Symbol::Arrow, 2);
    }
    if (vocabulary_ == Vocabulary::Rules && (next.code == U'⟦' || next.code == U'⟧')) {
      const Symbol bracket = next.code == U'⟦' ? Symbol::OpenSquare : Symbol::CloseSquare;
      push(bracket, next.bytes);
      return emit(bracket, next.bytes);
    }
    if ((hasJudgements() && readSign(judgementSigns)) || readSign(punctuation)) return;
    emit(Symbol::Invalid, next.bytes);
  }

  void readName() {
    std::size_t length = lengthWhile(continuesName);
    const std::string name = normalName(rest().substr(0, length));
    const Symbol reserved = lookUp(reservedWords, name);
    if (reserved != Symbol::Name) return emit(reserved, length);
    const Symbol keyword = keywordOf(name, vocabulary_);
    if (hasJudgements()) length = lengthWhile(continuesLetter, length);
    // No letter of a rule can have these names, so there they are always keywords.
    const std::string_view written = rest().substr(0, length);
    const bool always = vocabulary_ == Vocabulary::Rules && (written == "tt" || written == "ff" ||
                                                             written == "div" || written == "mod");
    emit(always ? keyword : Symbol::Name, length, keyword);
  }

  bool readSign(std::span<const Spelling> signs) {
    const auto found = std::find_if(signs.begin(), signs.end(), [&](const Spelling& sign) {
      return sign.text.front() == text_[offset_] && rest().starts_with(sign.text);
    });
    if (found == signs.end()) return false;
    Symbol symbol = found->symbol;
    if (vocabulary_ == Vocabulary::Rules && isAmong(symbol, {Symbol::Implies, Symbol::Arrow}))
      symbol = followsParameters() ? Symbol::Dot : Symbol::Arrow;
    emit(symbol, found->text.size());
    return true;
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

  Token tokenHere(Symbol symbol, std::size_t length, Symbol keyword = Symbol::Name) const {
    return {symbol,
            startsLine_,
            static_cast<std::uint32_t>(offset_),
            static_cast<std::uint32_t>(length),
            column_,
            lineIndent_,
            keyword};
  }

  void push(Symbol symbol, std::size_t length, Symbol keyword = Symbol::Name) {
    if (startsLine_) lineIndent_ = column_;
    if (!collectsComments_) tokens_.push_back(tokenHere(symbol, length, keyword));
    startsLine_ = false;
  }
  void emit(Symbol symbol, std::size_t length, Symbol keyword = Symbol::Name) {
    push(symbol, length, keyword);
    advance(length);
  }

  std::string_view text_;
  Vocabulary vocabulary_;
  std::vector<Token> tokens_;
  std::size_t offset_ = 0;
  std::uint32_t column_ = 0;
  std::uint32_t lineIndent_ = 0;
  bool startsLine_ = true;
  bool collectsComments_ = false;
};

}  // namespace

std::vector<Token> tokenize(std::string_view text, Vocabulary vocabulary) {
  return Lexer(text, vocabulary).run(false);
}

std::vector<Token> commentsIn(std::string_view text) {
  return Lexer(text, Vocabulary::Programs).run(true);
}

Symbol keywordOf(std::string_view name, Vocabulary vocabulary) {
  constexpr std::size_t longest = 16;
  if (name.size() < 2 || name.size() > longest) return Symbol::Name;
  if (name == "TEST") return Symbol::If;
  std::string lower(name);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  for (const Symbol symbol : {lookUp(reservedWords, lower), lookUp(softWords, lower)}) {
    if (symbol != Symbol::Name) return symbol;
  }
  return wordOfCommand(lower, vocabulary);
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
