#include "courses/protocols/spelling.hpp"

#include <fmt/core.h>

#include <vector>

#include "language/printing/printer.hpp"
#include "language/terms/diagnostic.hpp"
#include "language/terms/precedence.hpp"
#include "language/terms/suggestion.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

struct NamedStyle {
  std::string_view name;
  std::vector<std::string_view> changes;
};

std::vector<NamedStyle> namedStyles() {
  return {
      {"c",
       {"assign=$1 = $2;", "seq=$1 $2", "skip={}", "if=if ($1) { $2 } else { $3 }",
        "while=while ($1) { $2 }", "block={ $1 }", "eq===", "and=&&", "or=||", "not=!"}},
      {"pascal", {"block=begin $1 end", "ne=<>", "div=div", "mod=mod"}},
      {"braces", {"if=if $1 then { $2 } else { $3 }", "while=while $1 do { $2 }", "block=$1"}},
      {"fi-od", {"if=if $1 then $2 else $3 fi", "while=while $1 do $2 od", "block=$1"}},
      {"end", {"if=if $1 then $2 else $3 end", "while=while $1 do $2 end", "block=$1"}},
  };
}

bool isHole(std::string_view pattern, std::size_t place) {
  return place + 1 < pattern.size() && pattern[place] == '$' && pattern[place + 1] >= '1' &&
         pattern[place + 1] <= '9';
}

/// Whether what follows the construct could be taken for more of its last part.
bool endsInHole(std::string_view pattern) {
  const std::size_t last = pattern.find_last_not_of(" \n");
  return last != std::string_view::npos && last > 0 && isHole(pattern, last - 1);
}

std::string filled(std::string_view pattern, const std::array<std::string, 3>& parts) {
  std::string text;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if (isHole(pattern, i)) {
      text += parts.at(static_cast<std::size_t>(pattern[++i] - '1'));
    } else {
      text += pattern[i];
    }
  }
  return text;
}

std::size_t partsOf(Kind kind) { return arity(kind) + (hasVariable(kind) ? 1 : 0); }

/// The template of a construct whose operator or keyword is `word`.
std::string patternAround(Kind kind, const std::string& word) {
  if (kind == Kind::Seq) return "$1" + word + " $2";
  if (kind == Kind::If || kind == Kind::While || partsOf(kind) == 0) return word;
  if (partsOf(kind) == 2) return "$1 " + word + " $2";
  const bool alphabetic =
      !word.empty() && std::isalpha(static_cast<unsigned char>(word.back())) != 0;
  return word + (alphabetic ? " $1" : "$1");
}

/// A template has each of its `needed` first parts, and none beyond `allowed`.
void checkHoles(std::string_view name, const std::string& pattern, std::size_t needed,
                std::size_t allowed, const std::string& example) {
  for (std::size_t part = 1; part <= 9; ++part) {
    const bool present = pattern.find(fmt::format("${}", part)) != std::string::npos;
    if (present ? part <= allowed : part > needed) continue;
    throw InputError(fmt::format("--spell {}: {} {} ${}; write it like {}", name, quoted(pattern),
                                 present ? "cannot have" : "lacks", part, quoted(example)));
  }
}

}  // namespace

std::span<const NamedConstruct> namedConstructs() {
  static constexpr std::array<NamedConstruct, 23> constructs{{
      {"var", Kind::Var},     {"neg", Kind::Neg}, {"add", Kind::Add},     {"sub", Kind::Sub},
      {"mul", Kind::Mul},     {"div", Kind::Div}, {"mod", Kind::Mod},     {"true", Kind::True},
      {"false", Kind::False}, {"not", Kind::Not}, {"and", Kind::And},     {"or", Kind::Or},
      {"eq", Kind::Eq},       {"ne", Kind::Ne},   {"lt", Kind::Lt},       {"le", Kind::Le},
      {"gt", Kind::Gt},       {"ge", Kind::Ge},   {"skip", Kind::Skip},   {"assign", Kind::Assign},
      {"seq", Kind::Seq},     {"if", Kind::If},   {"while", Kind::While},
  }};
  return constructs;
}

/// Puts brackets where the canonical form has them, except around what its template closes.
class Spelling::Writer {
 public:
  Writer(const Spelling& spelling, const Terms& terms) : spelling_(spelling), terms_(terms) {}

  std::string command(TermId term) const {
    const std::vector<TermId> commands = commandsOf(terms_, term);
    std::string text = single(terms_[commands.back()]);
    for (std::size_t i = commands.size() - 1; i-- > 0;) {
      const bool bracketed = terms_.kind(commands[i]) == Kind::Seq || endsOpen(commands[i]);
      text = filled(spelling_.of(Kind::Seq), {part(commands[i], bracketed), std::move(text)});
    }
    return text;
  }

 private:
  /// A negative numeral is written as a negation.
  Kind outerKind(TermId term) const {
    const Node& node = terms_[term];
    return node.kind() == Kind::Num && terms_.valueOf(node).isNegative() ? Kind::Neg : node.kind();
  }

  int level(TermId term) const {
    const std::string& pattern = spelling_.of(outerKind(term));
    const bool closed = !isHole(pattern, 0) && !endsInHole(pattern);
    return closed ? precedence::atom : precedence::of(outerKind(term));
  }

  std::string operand(TermId term, bool bracketed) const {
    return bracketed ? filled(spelling_.group_, {expression(term)}) : expression(term);
  }

  std::string expression(TermId term) const {
    const Node& node = terms_[term];
    const std::string& pattern = spelling_.of(outerKind(term));
    if (node.kind() == Kind::Num) return filled(pattern, {terms_.valueOf(node).abs().toString()});
    if (node.kind() == Kind::Var) return filled(pattern, {terms_.name(node.var())});
    if (arity(node.kind()) == 0) return pattern;
    if (arity(node.kind()) == 1) {
      const bool numeral = terms_.kind(node.first()) == Kind::Num;
      return filled(pattern,
                    {operand(node.first(), numeral || level(node.first()) < precedence::atom)});
    }
    const int own = precedence::of(node.kind());
    const int right = level(node.second());
    const bool twoSigns = isArithmetic(node.kind()) && right == precedence::sign;
    return filled(pattern, {operand(node.first(), level(node.first()) < own),
                            operand(node.second(), right <= own || twoSigns)});
  }

  bool isCompound(TermId term) const { return arity(terms_.kind(term)) > 1; }

  bool endsOpen(TermId term) const {
    const Node& node = terms_[term];
    return isCompound(term) && endsInHole(spelling_.of(node.kind())) &&
           !isCompound(node.child(arity(node.kind()) - 1));
  }

  std::string part(TermId term, bool bracketed) const {
    return bracketed ? filled(spelling_.block_, {command(term)}) : command(term);
  }

  std::string single(const Node& node) const {
    const std::string& pattern = spelling_.of(node.kind());
    if (node.kind() == Kind::Skip) return pattern;
    if (node.kind() == Kind::Assign) {
      return filled(pattern, {terms_.name(node.var()), expression(node.first())});
    }
    std::array<std::string, 3> parts{expression(node.first())};
    for (std::size_t i = 1; i < arity(node.kind()); ++i) {
      parts.at(i) = part(node.child(i), endsInHole(pattern) && isCompound(node.child(i)));
    }
    return filled(pattern, parts);
  }

  const Spelling& spelling_;
  const Terms& terms_;
};

Spelling::Spelling() {
  const auto set = [&](Kind kind, std::string pattern) {
    constructs_.at(static_cast<std::size_t>(kind)) = std::move(pattern);
  };
  for (const NamedConstruct& construct : namedConstructs()) {
    set(construct.kind, patternAround(construct.kind, std::string(spellingOf(construct.kind))));
  }
  set(Kind::Num, "$1");
  set(Kind::Var, "$1");
  set(Kind::If, "if $1 then $2 else $3");
  set(Kind::While, "while $1 do $2");
}

void Spelling::change(std::string_view value) {
  if (const std::size_t equals = value.find('='); equals != std::string_view::npos) {
    return changePart(value.substr(0, equals), value.substr(equals + 1));
  }
  if (value == "bracketed") {
    for (const NamedConstruct& construct : namedConstructs()) {
      std::string& pattern = constructs_.at(static_cast<std::size_t>(construct.kind));
      const bool isOperator = construct.kind < Kind::Skip && arity(construct.kind) > 0;
      if (isOperator && endsInHole(pattern)) pattern = filled(group_, {pattern});
    }
    return;
  }
  std::vector<std::string_view> known{"bracketed"};
  for (const NamedStyle& style : namedStyles()) {
    known.push_back(style.name);
    if (style.name != value) continue;
    for (const std::string_view each : style.changes) change(each);
    return;
  }
  throw InputError(unknownWord("--spell style", value, known));
}

void Spelling::changePart(std::string_view name, std::string_view text) {
  std::string pattern(text);
  for (std::size_t place = 0; (place = pattern.find("\\n", place)) != std::string::npos;) {
    pattern.replace(place, 2, "\n");
  }
  std::vector<std::string_view> known;
  for (const NamedConstruct& construct : namedConstructs()) {
    known.push_back(construct.name);
    if (construct.name != name) continue;
    if (pattern.find('$') == std::string::npos) pattern = patternAround(construct.kind, pattern);
    const std::size_t parts = partsOf(construct.kind);
    checkHoles(name, pattern, parts, parts, Spelling().of(construct.kind));
    constructs_.at(static_cast<std::size_t>(construct.kind)) = std::move(pattern);
    return;
  }
  const std::array<std::pair<std::string_view, std::string*>, 3> others{
      {{"block", &block_}, {"group", &group_}, {"program", &program_}}};
  for (const auto& [other, target] : others) {
    known.push_back(other);
    if (other != name) continue;
    const bool whole = target == &program_;
    checkHoles(name, pattern, 1, whole ? 2 : 1, whole ? "var $2; $1" : "($1)");
    *target = std::move(pattern);
    return;
  }
  throw InputError(unknownWord("--spell part", name, known));
}

void Spelling::checkUnambiguous() const {
  if (endsInHole(group_)) throw InputError("--spell group: it needs a closing bracket");
  for (const Kind kind : {Kind::If, Kind::While}) {
    if (endsInHole(block_) && endsInHole(of(kind))) {
      throw InputError(
          fmt::format("--spell: nothing would show where the body of {} ends; close it, or give "
                      "`block` brackets",
                      quoted(of(kind))));
    }
  }
}

std::string Spelling::spell(const Terms& terms, TermId command,
                            const std::string& variables) const {
  return filled(program_, {Writer(*this, terms).command(command), variables});
}

}  // namespace impcheck
