#include "report/latex/latex_math.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/unicode.hpp"
#include "language/printing/text_tokens.hpp"

namespace impcheck {
namespace {

/// How a piece of a formula is spaced against its neighbours.
enum class MathRole : std::uint8_t { Operand, Keyword, Operator, Opener, Closer, Separator };

struct MathSign {
  std::string_view text;
  std::string_view latex;
  MathRole role = MathRole::Operator;
};

constexpr auto mathSigns = std::to_array<MathSign>({
    // clang-format off
    {"|->", "\\mapsto "}, {"↦", "\\mapsto "}, {"-->", "\\longrightarrow "}, {"⟶", "\\longrightarrow "},
    {"->", "\\to "}, {"→", "\\to "}, {"==>", "\\Longrightarrow "}, {"⟹", "\\Longrightarrow "},
    {"=>", "\\Rightarrow "}, {"⇒", "\\Rightarrow "}, {"⇓", "\\Downarrow "}, {"↓", "\\downarrow "},
    {":=", ":="}, {"≔", ":="}, {"==", "="}, {"!=", "\\neq "}, {"≠", "\\neq "},
    {"<=", "\\leq "}, {"≤", "\\leq "}, {">=", "\\geq "}, {"≥", "\\geq "},
    {"<", "<"}, {">", ">"}, {"=", "="}, {"+", "+"}, {"-", "-"}, {"−", "-"}, {"–", "-"},
    {"*", "\\times "}, {"×", "\\times "}, {"⋆", "\\star "}, {"·", "\\cdot "},
    {"/", "\\mathbin{/}"}, {"÷", "\\div "}, {"%", "\\mathbin{\\%}"}, {"!", "{!}"}, {":", ":"},
    {"^", "\\mathbin{\\hat{\\ }}"}, {"…", "\\ldots ", MathRole::Operand},
    {"¬", "\\neg "}, {"∧", "\\land "}, {"&&", "\\land "}, {"∨", "\\lor "}, {"||", "\\parallel "},
    {"∈", "\\in "}, {"∉", "\\notin "}, {"[]", "\\mathbin{[\\,]}"}, {"λ", "\\lambda "}, {"\\", "\\lambda "},
    {"⟦", "[\\![", MathRole::Opener},
    {"⟧", "]\\!]", MathRole::Closer},
    {"⟨", "\\langle ", MathRole::Opener}, {"⟩", "\\rangle ", MathRole::Closer},
    {"(", "(", MathRole::Opener}, {")", ")", MathRole::Closer},
    {"[", "[", MathRole::Opener}, {"]", "]", MathRole::Closer},
    {"{", "\\{", MathRole::Opener}, {"}", "\\}", MathRole::Closer},
    {",", ",", MathRole::Separator}, {";", ";", MathRole::Separator}, {".", ".", MathRole::Separator},
    {"𝒜", "\\mathcal{A}", MathRole::Operand}, {"ℬ", "\\mathcal{B}", MathRole::Operand},
    {"𝒩", "\\mathcal{N}", MathRole::Operand},
    {"and", "\\land "}, {"or", "\\lor "}, {"not", "\\neg "}, {"notin", "\\notin "},
    // clang-format on
});

// Rule files have these spellings besides those of the signature.
constexpr std::array otherKeywords{"tt", "ff", "div", "mod"};

constexpr char32_t nameMark = 0xE000;  // for private use, so that no name has it

bool isAsciiDigit(char32_t code) { return code >= '0' && code <= '9'; }
bool isSubscriptDigit(char32_t code) { return code >= U'₀' && code <= U'₉'; }
std::size_t primesOf(char32_t code) {
  if (code == '\'' || code == U'′' || code == U'’') return 1;
  if (code == U'″') return 2;
  return code == U'‴' ? 3 : 0;
}

/// Empty for a character that is not a Greek letter with a command of its own.
std::string greekCommand(char32_t code) {
  constexpr std::array<std::string_view, 25> small{
      "alpha", "beta",   "gamma",   "delta",  "varepsilon", "zeta", "eta",  "theta", "iota",
      "kappa", "lambda", "mu",      "nu",     "xi",         "",     "pi",   "rho",   "varsigma",
      "sigma", "tau",    "upsilon", "varphi", "chi",        "psi",  "omega"};
  constexpr std::array<std::string_view, 25> capital{
      "",   "", "Gamma", "Delta", "", "",      "", "Theta",   "",    "", "Lambda", "",     "",
      "Xi", "", "Pi",    "",      "", "Sigma", "", "Upsilon", "Phi", "", "Psi",    "Omega"};
  std::string_view name;
  if (code >= U'α' && code <= U'ω') name = small.at(code - U'α');
  if (code >= U'Α' && code <= U'Ω') name = capital.at(code - U'Α');
  return name.empty() ? "" : fmt::format("\\{} ", name);
}

std::string latexCharacter(std::string_view text) {
  const auto [code, bytes] = firstCharacter(text);
  const bool accented = code >= U'À' && code <= U'ÿ' && isLetter(code) && code != U'Ð' &&
                        code != U'ð' && code != U'Þ' && code != U'þ';
  constexpr std::string_view special = "\\{}$&#^_%~<>|\"";
  if (code < 0x80 && special.find(text[0]) != std::string_view::npos) {
    return fmt::format("\\texttt{{\\symbol{{{}}}}}", static_cast<int>(code));
  }
  if (code == '-' || code == '`') return fmt::format("{{{}}}", text[0]);  // against ligatures
  if ((code >= ' ' && code < 0x7F) || accented) return std::string(text.substr(0, bytes));
  if (const std::string greek = greekCommand(code); !greek.empty()) return "$" + greek + "$";
  for (const MathSign& sign : mathSigns) {
    if (sign.text == text.substr(0, bytes)) return fmt::format("${}$", sign.latex);
  }
  return fmt::format("\\texttt{{U+{:04X}}}", static_cast<std::uint32_t>(code));
}

/// TeX reads a line at a time into a buffer of fixed size.
void breakLongLine(std::string& latex, std::size_t& lineStart) {
  constexpr std::size_t longestLine = 200;
  if (latex.size() - lineStart < longestLine) return;
  latex += "%\n";
  lineStart = latex.size();
}

class MathWriter {
 public:
  MathWriter(std::string_view text, LatexNames names)
      : tokens_(tokensOfText(text)), names_(names) {}

  std::string run() {
    while (next_ < tokens_.size()) {
      const auto& [role, text] = tokens_[next_++];
      rest_ = text;
      if (role == TextRole::Space) {
        spaced_ = true;
      } else if (text.size() > 1 && text.front() == '"') {
        printedText();
      } else if (text == (inMeaning_ ? "]" : "[") && comesNext(text)) {
        ++next_;
        putSign(std::exchange(inMeaning_, !inMeaning_) ? "⟧" : "⟦");
      } else if (firstCharacter(text).code == nameMark && next_ < tokens_.size()) {
        put(fmt::format("\\mathsf{{C}}_{{{}}}", latexText(tokens_[next_++].text)),
            MathRole::Operand);
      } else if (!putSign(text)) {
        while (!rest_.empty()) piece(role);
      }
    }
    return std::move(latex_);
  }

 private:
  bool comesNext(std::string_view text, std::size_t ahead = 0) const {
    return next_ + ahead < tokens_.size() && tokens_[next_ + ahead].text == text;
  }

  /// False if this is no sign that has a symbol of its own.
  bool putSign(std::string_view text) {
    const auto* const sign = std::find_if(mathSigns.begin(), mathSigns.end(),
                                          [&](const MathSign& each) { return each.text == text; });
    if (sign != mathSigns.end()) put(sign->latex, sign->role);
    return sign != mathSigns.end();
  }

  /// Sets the start of what is left of a token. A long one is set in pieces, so that lines can
  /// break.
  void piece(TextRole role) {
    const Character next = firstCharacter(rest_);
    if (isAsciiDigit(next.code)) return numeral();
    if (role != TextRole::Sign && (isLetter(next.code) || next.code == '_')) return word(role);
    if (isSpace(next.code)) {
      spaced_ = true;
    } else if (!putSign(rest_.substr(0, next.bytes))) {
      put("\\mbox{" + latexCharacter(rest_) + "}", MathRole::Operand);
    }
    rest_.remove_prefix(next.bytes);
  }

  template <class Accepts>
  std::string_view takeWhile(Accepts accepts, std::size_t mostBytes = SIZE_MAX) {
    std::size_t length = 0;
    while (length < std::min(rest_.size(), mostBytes) &&
           accepts(firstCharacter(rest_.substr(length)).code)) {
      length += firstCharacter(rest_.substr(length)).bytes;
    }
    return std::exchange(rest_, rest_.substr(length)).substr(0, length);
  }

  void put(std::string_view latex, MathRole role) {
    const bool startsOperand = role <= MathRole::Keyword || role == MathRole::Opener;
    const bool gap =
        last_ == MathRole::Separator ||
        (last_ == MathRole::Keyword && (startsOperand || latex == "-" || latex == "\\neg ")) ||
        (startsOperand && (last_ == MathRole::Operand || last_ == MathRole::Closer));
    if (std::exchange(spaced_, false) && gap) latex_ += "\\gap ";
    latex_ += latex;
    last_ = role;
    breakLongLine(latex_, lineStart_);
  }

  /// A string of the program, which is text whatever signs and words it has.
  void printedText() {
    constexpr std::size_t bytesInAPiece = 30;
    while (!rest_.empty()) {
      const std::string_view part = takeWhile([](char32_t) { return true; }, bytesInAPiece);
      put("\\mbox{\\texttt{" + latexText(part) + (rest_.empty() ? "}}" : "}}\\allowbreak "),
          MathRole::Operand);
    }
  }

  void numeral() {
    constexpr std::size_t digitsInAPiece = 40;
    const std::string digits(takeWhile(isAsciiDigit, digitsInAPiece));
    put(digits.size() < digitsInAPiece ? digits : digits + "\\allowbreak ", MathRole::Operand);
  }

  void word(TextRole role) {
    constexpr std::size_t bytesInAPiece = 60;
    std::string_view name =
        takeWhile([](char32_t code) { return isLetter(code) || isAsciiDigit(code) || code == '_'; },
                  bytesInAPiece);
    if (name == "let") ++openLets_;
    if (name == "in" && names_ == LatexNames::Letters && openLets_ == 0)
      return put("\\in ", MathRole::Operator);
    if (name == "in" && openLets_ > 0) --openLets_;
    if (role == TextRole::Keyword ||
        (rest_.empty() && std::count(otherKeywords.begin(), otherKeywords.end(), name) > 0)) {
      return put(fmt::format("\\mathbf{{{}}}", name), MathRole::Keyword);
    }
    if (name.size() == 1 && name[0] >= 'A' && name[0] <= 'Z' &&
        (comesNext("⟦") || (comesNext("[") && comesNext("[", 1)))) {
      return put(fmt::format("\\mathcal{{{}}}", name), MathRole::Operand);
    }
    std::string index;
    const std::size_t stem = name.find_last_not_of("0123456789_") + 1;
    if (names_ == LatexNames::Letters && stem > 0) {
      std::copy_if(name.begin() + stem, name.end(), std::back_inserter(index), isAsciiDigit);
      name = name.substr(0, stem);
    }
    put(stemOf(name) + decorations(index), MathRole::Operand);
  }

  static std::string stemOf(std::string_view name) {
    if (name.size() == 1 && name != "_") return std::string(name);
    const Character first = firstCharacter(name);
    const std::string greek = first.bytes == name.size() ? greekCommand(first.code) : "";
    return greek.empty() ? "\\textit{" + latexText(name) + "}" : greek;
  }

  /// Takes the subscripts and primes after a name, in any order.
  std::string decorations(std::string index) {
    std::string primes;
    for (; !rest_.empty(); rest_.remove_prefix(firstCharacter(rest_).bytes)) {
      const char32_t code = firstCharacter(rest_).code;
      if (isSubscriptDigit(code)) {
        index += static_cast<char>('0' + (code - U'₀'));
      } else if (primesOf(code) == 0) {
        break;
      }
      primes.append(primesOf(code), '\'');
    }
    return (index.empty() ? "" : "_{" + index + "}") + primes;
  }

  std::vector<PrintedToken> tokens_;
  std::size_t next_ = 0;
  /// What is left of the token in hand.
  std::string_view rest_;
  LatexNames names_;
  std::string latex_;
  std::size_t lineStart_ = 0;
  std::size_t openLets_ = 0;
  MathRole last_ = MathRole::Opener;
  bool spaced_ = false;
  bool inMeaning_ = false;
};

}  // namespace

std::string latexMath(std::string_view text, LatexNames names) {
  return MathWriter(text, names).run();
}

std::string latexText(std::string_view text) {
  std::string latex;
  for (std::size_t lineStart = 0; !text.empty(); text.remove_prefix(firstCharacter(text).bytes)) {
    latex += latexCharacter(text);
    if (text.size() > 1 && text[1] != ' ') breakLongLine(latex, lineStart);
  }
  return latex;
}

std::string programNameMark(std::size_t number) { return fmt::format("\uE000{}", number); }

}  // namespace impcheck
