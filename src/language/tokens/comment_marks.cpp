#include "language/tokens/comment_marks.hpp"

#include <algorithm>
#include <vector>

#include "base/unicode.hpp"
#include "language/tokens/soft_keywords.hpp"

namespace impcheck {
namespace {

/// The length of the comment that `text` starts with. As in Coq, `(* *)` nests.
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
  return CommentMarks::unclosed;
}

/// As `blockCommentLength`, for `{- -}`. It is 0 for the braces of `{-x > 0}` and `{--x; y--}`.
std::size_t bracedCommentLength(std::string_view text) {
  bool closedBefore = false;
  for (std::size_t i = 2; i + 1 < text.size() && text.substr(i, 2) != "{-"; ++i) {
    closedBefore = closedBefore || text[i] == '}';
    if (text.substr(i, 2) != "-}") continue;
    const bool standsApart = text[i - 1] == ' ' || text[i - 1] == '\n';
    const bool counts = text[i - 1] == '-' && text[i - 2] != '-' && text[i - 2] != ' ';
    if (standsApart || (!closedBefore && !counts)) return i + 2;
  }
  return 0;
}

bool isPlainOperand(const Token& token) {
  return token.symbol == Symbol::Number ||
         (token.symbol == Symbol::Name && token.keyword == Symbol::Name);
}

/// The token after the sum that `tokens` start with; null if they start with none.
const Token* afterSum(const std::vector<Token>& tokens) {
  int depth = 0;
  bool operandIsDue = true;
  for (const Token& token : tokens) {
    if (isAmong(token.symbol, {Symbol::Open, Symbol::OpenSquare})) {
      if (!operandIsDue && (&token - 1)->end() != token.offset) return depth > 0 ? nullptr : &token;
      ++depth;
      operandIsDue = true;
    } else if (operandIsDue) {
      if (isAmong(token.symbol, {Symbol::Minus, Symbol::Bang})) continue;
      if (!isAmong(token.symbol, {Symbol::Name, Symbol::Number})) return nullptr;
      operandIsDue = false;
    } else if (depth > 0 && isAmong(token.symbol, {Symbol::Close, Symbol::CloseSquare})) {
      --depth;
    } else {
      operandIsDue = (token.symbol >= Symbol::Plus && token.symbol <= Symbol::Power) ||
                     isAmong(token.keyword, {Symbol::Divide, Symbol::Modulo}) ||
                     (depth > 0 && token.symbol == Symbol::Comma);
      if (!operandIsDue) return depth > 0 ? nullptr : &token;
    }
  }
  return nullptr;
}

/// Whether a line has two words in a row, as sentences do and commands do not.
bool isProse(const std::vector<Token>& tokens) {
  return std::ranges::adjacent_find(tokens, [](const Token& a, const Token& b) {
           return a.symbol == Symbol::Invalid ||
                  (isPlainOperand(a) && isPlainOperand(b) && a.role == WordRole::None &&
                   b.role != WordRole::Invariant && b.role != WordRole::Variant);
         }) != tokens.end();
}

}  // namespace

void CommentMarks::note(const Token& token) {
  const Symbol symbol = token.symbol == Symbol::Name ? token.keyword : token.symbol;
  const bool inGuard = within_ >= Within::Guard;
  if (isAmong(symbol, {Symbol::If, Symbol::ElseIf, Symbol::While}) ||
      (symbol == Symbol::LaterWord &&
       lowerCase(text_.substr(token.offset, token.length)) == "until") ||
      (inGuard && isAmong(symbol, {Symbol::And, Symbol::Or}))) {
    within_ = Within::Guard;
  } else if (inGuard && ((symbol >= Symbol::Equal && symbol <= Symbol::GreaterEqual) ||
                         isAmong(symbol, {Symbol::True, Symbol::False}))) {
    within_ = Within::Condition;
  } else if (isAmong(symbol, {Symbol::Becomes, Symbol::Update})) {
    within_ = Within::Assignment;
  } else if (isAmong(symbol, {Symbol::Then, Symbol::Do, Symbol::Semicolon, Symbol::Colon,
                              Symbol::Arrow, Symbol::OpenBrace, Symbol::OpenSquare}) &&
             (symbol != Symbol::OpenSquare || previous_.end() != token.offset)) {
    within_ = Within::Other;
  }
  previous_ = token;
}

bool CommentMarks::followsOperand() const {
  return isPlainOperand(previous_) ||
         isAmong(previous_.symbol, {Symbol::Close, Symbol::CloseSquare});
}

std::size_t CommentMarks::lengthAt(std::size_t offset, bool startsLine) {
  const std::string_view rest = text_.substr(offset);
  if (rest.starts_with("(*)") && within_ == Within::Guard) return 0;
  if (rest.starts_with("/*") || rest.starts_with("(*")) return blockCommentLength(rest);
  const bool inProgram = vocabulary_ == Vocabulary::Programs;
  if (inProgram && rest.starts_with("{-")) return bracedCommentLength(rest);
  const bool toEndOfLine = rest.starts_with("//") ||
                           (rest.front() == '#' && !hashCompares(offset, startsLine)) ||
                           (inProgram && rest.starts_with("--") && dashesStartComment(offset));
  return toEndOfLine ? std::min(rest.find('\n'), rest.size()) : 0;
}

/// Enough of it to tell code from words.
std::string_view CommentMarks::restOfLine(std::size_t offset) const {
  constexpr std::size_t enough = 120;
  const std::string_view start = text_.substr(offset, enough);
  return start.substr(0, start.find('\n'));
}

/// Whether this is the `#` of `while n # 0 do`.
bool CommentMarks::hashCompares(std::size_t offset, bool startsLine) const {
  const bool allowed = vocabulary_ == Vocabulary::Programs || vocabulary_ == Vocabulary::Judgements;
  if (!allowed || startsLine || within_ != Within::Guard || !followsOperand()) return false;
  const std::vector<Token> tokens = tokenize(restOfLine(offset + 1), Vocabulary::Meanings);
  const Token* after = afterSum(tokens);
  if (after == nullptr) return false;
  if (after->symbol != Symbol::End) {
    const Symbol symbol = after->symbol == Symbol::Name ? after->keyword : after->symbol;
    return isAmong(symbol, {Symbol::Then, Symbol::Do, Symbol::Close, Symbol::OpenBrace,
                            Symbol::Semicolon, Symbol::Arrow, Symbol::EndWord}) ||
           after->role == WordRole::Invariant ||
           (isAmong(symbol, {Symbol::And, Symbol::Or, Symbol::Colon}) && !isProse(tokens));
  }
  // At the end of a line it may be a remark on a guard that is a metavariable, or that goes on.
  const std::string_view below =
      text_.substr(offset + 1 + restOfLine(offset + 1).size()).substr(0, 200);
  const Symbol next = tokenize(below, Vocabulary::Meanings).front().symbol;
  return !isLetterAmong(text_.substr(previous_.offset, previous_.length), "bB") &&
         (next < Symbol::Plus || next > Symbol::GreaterEqual) &&
         (tokens[0].symbol == Symbol::Number || tokens[0].length == 1 ||
          previous_.symbol == Symbol::Name);
}

bool CommentMarks::commandIsDue(std::size_t offset) const {
  // A text of one line may be an expression.
  if (previous_.symbol == Symbol::End)
    return text_.find_first_not_of(" \n", text_.find('\n', offset)) != std::string_view::npos;
  if (previous_.symbol == Symbol::Name) {
    return previous_.keyword != Symbol::Name && within_ != Within::Assignment
               ? !isAmong(previous_.keyword, {Symbol::Divide, Symbol::Modulo})
               : previous_.keyword != Symbol::Name && previous_.startsLine;
  }
  return isAmong(previous_.symbol,
                 {Symbol::Semicolon, Symbol::Then, Symbol::Do, Symbol::Else, Symbol::Skip,
                  Symbol::OpenBrace, Symbol::CloseBrace, Symbol::Colon, Symbol::Text, Symbol::True,
                  Symbol::False, Symbol::Choice});
}

bool CommentMarks::dashesStartComment(std::size_t offset) {
  const std::string_view line = restOfLine(offset + 2);
  const bool attached = previous_.symbol != Symbol::End && previous_.end() == offset &&
                        !isAmong(previous_.symbol, {Symbol::Semicolon, Symbol::CloseBrace});
  if (attached || line.starts_with('>')) return false;
  const bool apart = line.empty() || line.front() == ' ' || line.front() == '\t' ||
                     line.starts_with("--") || line.starts_with("- ") || line == "-";
  const std::vector<Token> tokens = tokenize(line, Vocabulary::Meanings);
  const Token* after = afterSum(tokens);
  if (!apart) {
    const bool twoWords =
        after == tokens.data() + 1 && isPlainOperand(*after) && !after->startsLine;
    dashesComment_ = dashesComment_ || twoWords;
    return twoWords;
  }
  // In `n --;` it counts down.
  if (tokens[0].symbol == Symbol::Semicolon) return false;
  // `the end` is no variable before a closer, unless the text has such a variable.
  constexpr std::size_t nearby = 2000;
  const std::string_view word = line.substr(tokens[0].offset, tokens[0].length);
  const std::size_t from = offset - std::min(offset, nearby);
  const bool words = after == tokens.data() + 1 && after->symbol == Symbol::Name &&
                     tokens[0].symbol == Symbol::Name && word.size() > 2 &&
                     text_.substr(from, offset - from).find(word) == std::string_view::npos;
  const bool goesOn = !words && after != nullptr && !isPlainOperand(*after) && !isProse(tokens) &&
                      (within_ != Within::Assignment || after->symbol == Symbol::Semicolon ||
                       after->symbol < Symbol::And || after->symbol > Symbol::Dot);
  dashesComment_ = dashesComment_ || !goesOn || commandIsDue(offset);
  return dashesComment_;
}

}  // namespace impcheck
