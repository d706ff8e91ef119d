#include "language/tokens/latex.hpp"

#include <algorithm>
#include <array>
#include <cctype>

namespace impcheck {
namespace {

struct Macro {
  std::string_view name;
  std::string_view look;
};

constexpr auto signMacros = std::to_array<Macro>({
    // clang-format off
    {"{", "{"}, {"}", "}"}, {"lbrace", "{"}, {"rbrace", "}"}, {"lbrack", "["}, {"rbrack", "]"},
    {"%", "%"}, {"&", "&"}, {"|", "∥"}, {"colon", ":"}, {"langle", "⟨"}, {"rangle", "⟩"},
    {"llbracket", "⟦"}, {"rrbracket", "⟧"},
    {"le", "≤"}, {"leq", "≤"}, {"leqslant", "≤"}, {"ge", "≥"}, {"geq", "≥"}, {"geqslant", "≥"},
    {"lt", "<"}, {"gt", ">"}, {"textless", "<"}, {"textgreater", ">"}, {"ne", "≠"}, {"neq", "≠"},
    {"nless", "≮"}, {"ngtr", "≯"}, {"nleq", "≰"}, {"ngeq", "≱"}, {"notin", "∉"},
    {"equiv", "≡"}, {"sim", "∼"}, {"simeq", "≡"}, {"cong", "≡"}, {"approx", "≡"},
    {"sqsubseteq", "⊑"}, {"vdash", "⊢"}, {"models", "⊨"}, {"vDash", "⊨"},
    {"neg", "¬"}, {"lnot", "¬"}, {"wedge", "∧"}, {"land", "∧"}, {"vee", "∨"}, {"lor", "∨"},
    {"top", "true"}, {"bot", "false"}, {"forall", "∀"}, {"exists", "∃"}, {"sum", "∑"},
    {"Rightarrow", "⇒"}, {"Longrightarrow", "⇒"}, {"implies", "⇒"}, {"iff", "⇔"},
    {"Leftrightarrow", "⇔"}, {"leftrightarrow", "⇔"}, {"Longleftrightarrow", "⇔"},
    {"to", "→"}, {"rightarrow", "→"}, {"longrightarrow", "→"}, {"Downarrow", "⇓"},
    {"downarrow", "⇓"}, {"mapsto", "↦"}, {"gets", "←"}, {"leftarrow", "←"}, {"coloneqq", ":="},
    {"coloneq", ":="}, {"times", "×"}, {"cdot", "·"}, {"ast", "*"}, {"star", "*"}, {"div", "÷"},
    {"bmod", "%"}, {"mod", "%"}, {"parallel", "∥"}, {"Box", "[]"}, {"square", "[]"},
    {"min", "min"}, {"max", "max"}, {"gcd", "gcd"}, {"lambda", "λ"},
    {"alpha", "α"}, {"beta", "β"}, {"gamma", "γ"}, {"delta", "δ"}, {"rho", "ρ"}, {"sigma", "σ"},
    {"tau", "τ"}, {"phi", "φ"}, {"varphi", "φ"}, {"chi", "χ"}, {"psi", "ψ"}, {"theta", "θ"},
    {"Sigma", "Σ"}, {"Phi", "Φ"}, {"Psi", "Ψ"},
    // clang-format on
});

constexpr auto spaceMacros = std::to_array<Macro>({
    // clang-format off
    {"(", ""}, {")", ""}, {"[", ""}, {"]", ""}, {"\\", ""}, {"!", ""}, {",", " "}, {";", " "},
    {":", " "}, {" ", " "}, {"\n", ""}, {"quad", "  "}, {"qquad", "    "}, {"enspace", " "},
    {"left", ""}, {"right", ""}, {"big", ""}, {"bigl", ""}, {"bigr", ""}, {"Big", ""}, {"Bigl", ""},
    {"Bigr", ""}, {"displaystyle", ""}, {"newline", ""}, {"nonumber", ""},
    // clang-format on
});

constexpr auto wrapperMacros = std::to_array<std::string_view>(
    {"mathbf",  "mathtt", "mathsf", "mathit", "mathrm",       "mathcal",   "mathrel",
     "mathbin", "mathop", "text",   "textbf", "texttt",       "textsf",    "textit",
     "textrm",  "textsc", "mbox",   "emph",   "operatorname", "underline", "ensuremath"});
/// These stand for nothing, together with their argument.
constexpr auto layoutMacros = std::to_array<std::string_view>({"begin", "end", "hspace", "label"});
/// The older wrappers, as in `{\bf while}`.
constexpr auto fontSwitches = std::to_array<std::string_view>({"bf", "tt", "sf", "it", "rm"});

/// The name of the macro after the backslash that `text` starts with.
std::string_view macroName(std::string_view text) {
  std::size_t end = 1;
  while (end < text.size() && std::isalpha(static_cast<unsigned char>(text[end])) != 0) ++end;
  return text.substr(1, std::max<std::size_t>(end - 1, 1));
}

/// The length of the short argument in braces that `text` starts with; 0 if there is none.
std::size_t argumentLength(std::string_view text) {
  constexpr std::size_t longest = 40;
  const std::size_t end = text.substr(0, longest).find_first_of("}\n");
  return text.starts_with('{') && end < text.size() && text[end] == '}' ? end + 1 : 0;
}

}  // namespace

std::optional<Markup> markupAt(std::string_view text) {
  using enum Markup::Role;
  if (text.front() == '$') return Markup{Space, 1};
  if (text.front() == '~') return Markup{Space, 1, " ", true};
  if (text.front() == '&' && !text.starts_with("&&")) return Markup{Space, 1, "", true};
  if (text.starts_with("{\\") && std::ranges::count(fontSwitches, macroName(text.substr(1))) > 0)
    return Markup{Wrapper, 4};
  if (text.front() != '\\') return {};
  if (text.starts_with("\\&\\&")) return Markup{Sign, 4, "&&"};
  if (text.starts_with("\\not=")) return Markup{Sign, 5, "≠"};
  const std::string_view name = macroName(text);
  const std::size_t length = 1 + name.size();
  if (const auto* sign = std::ranges::find(signMacros, name, &Macro::name);
      sign != signMacros.end())
    return Markup{Sign, length, sign->look};
  if (const auto* space = std::ranges::find(spaceMacros, name, &Macro::name);
      space != spaceMacros.end())
    return Markup{Space, name == "\n" ? 1 : length, space->look};
  const std::string_view after = text.substr(length);
  if (std::ranges::count(wrapperMacros, name) > 0 && after.starts_with('{'))
    return Markup{Wrapper, length + 1};
  if (std::ranges::count(layoutMacros, name) == 0 || argumentLength(after) == 0) return {};
  // An array names its columns in a second argument.
  const std::size_t first = argumentLength(after);
  const bool hasColumns = name == "begin" && after.starts_with("{array}");
  return Markup{Space, length + first + (hasColumns ? argumentLength(after.substr(first)) : 0),
                name == "hspace" ? "  " : ""};
}

std::size_t markedSubscriptLength(std::string_view text) {
  if (text.starts_with("\\_")) return 2;
  const std::size_t length = text.starts_with("_{") ? argumentLength(text.substr(1)) : 0;
  const auto isPlain = [](char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; };
  return length > 2 && std::ranges::all_of(text.substr(2, length - 2), isPlain) ? length + 1 : 0;
}

}  // namespace impcheck
