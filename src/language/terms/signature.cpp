#include "language/terms/signature.hpp"

#include <stdexcept>
#include <string>

namespace impcheck {
namespace {

using Row = Construct;

// The short names would otherwise reach the files that are compiled together with this one.
namespace table {

using enum Allowed;
using namespace precedence;  // NOLINT(google-build-using-namespace): it keeps the rows short
constexpr Sort aexp = Sort::Aexp;
constexpr Sort bexp = Sort::Bexp;
constexpr Sort com = Sort::Com;

/// The kind of a row that is lowered before it is run. Each such row gets a code of its own.
constexpr Kind derived{Kind::firstDerived};

// docs/adding-a-construct.md says what a new row needs.
// clang-format off
constexpr std::array writtenRows{
  Row(Kind::Num, "num", aexp, "").called("numeral"),
  Row(Kind::Var, "var", aexp, "$x").called("variable"),
  Row(Kind::Neg, "neg", aexp, "-$a").at(sign),
  Row(Kind::Add, "add", aexp, "$a1 + $a2").at(sum),
  Row(Kind::Sub, "sub", aexp, "$a1 - $a2").at(sum),
  Row(Kind::Mul, "mul", aexp, "$a1 * $a2").at(product),
  Row(Kind::Div, "div", aexp, "$a1 / $a2").at(product).with(&Extensions::division),
  Row(Kind::Mod, "mod", aexp, "$a1 % $a2").at(product).with(&Extensions::division),
  Row(Kind::Fun, "fun", aexp, "fun $x -> $a").at(binder).binds()
      .in(Family::Function).with(&Extensions::functions),
  Row(Kind::App, "app", aexp, "$a1 $a2").at(application).called("application")
      .in(Family::Function).with(&Extensions::functions),
  Row(Kind::Let, "let", aexp, "let $x = $a1 in $a2").at(binder).binds()
      .in(Family::Function).with(&Extensions::functions),
  Row(Kind::Factorial, "factorial", aexp, "$a!").only(InAssertions),
  Row(Kind::Sum, "sum", aexp, "sum($x, $a1, $a2, $a3)").binds().only(InAssertions)
      .like("sum(k, lo, hi, a)"),

  Row(Kind::True, "true", bexp, "true"),
  Row(Kind::False, "false", bexp, "false"),
  Row(Kind::Not, "not", bexp, "not $b").at(negation),
  Row(Kind::And, "and", bexp, "$b1 and $b2").at(conjunction).in(Family::Connective),
  Row(Kind::Or, "or", bexp, "$b1 or $b2").at(disjunction).in(Family::Connective),
  Row(Kind::Eq, "eq", bexp, "$a1 = $a2").at(comparison),
  Row(Kind::Le, "le", bexp, "$a1 <= $a2").at(comparison),
  Row(Kind::Lt, "lt", bexp, "$a1 < $a2").at(comparison),
  Row(Kind::Ge, "ge", bexp, "$a1 >= $a2").at(comparison),
  Row(Kind::Gt, "gt", bexp, "$a1 > $a2").at(comparison),
  Row(Kind::Ne, "ne", bexp, "$a1 != $a2").at(comparison),
  Row(Kind::Implies, "implies", bexp, "$A1 => $A2").at(implication).only(InAssertions),
  Row(Kind::Forall, "forall", bexp, "forall $x. $A").at(binder).binds()
      .in(Family::Quantifier).only(InAssertions),
  Row(Kind::Exists, "exists", bexp, "exists $x. $A").at(binder).binds()
      .in(Family::Quantifier).only(InAssertions),

  Row(Kind::Skip, "skip", com, "skip"),
  Row(Kind::Abort, "abort", com, "abort").with(&Extensions::choice),
  Row(Kind::Assign, "assign", com, "$x := $a").writes(),
  Row(Kind::Seq, "seq", com, "$c1; $c2"),
  Row(Kind::If, "if", com, "if $b then $c1 else $c2"),
  Row(Kind::While, "while", com, "while $b do $c").in(Family::Loop),
  Row(derived, "repeat", com, "repeat $c until $b").in(Family::Loop).with(&Extensions::choice)
      .means("loop true do c step if b then break")
      .stepsTo("c; if b then skip else (repeat c until b)")
      .rule("repeat-true", {"c", "b"})
      .rule("repeat-false", {"c", "not b", "repeat c until b"}),
  Row(Kind::Choice, "choice", com, "$c1 [] $c2").in(Family::Alternatives).with(&Extensions::choice),
  Row(Kind::Par, "par", com, "$c1 par $c2").in(Family::Alternatives).with(&Extensions::par),

  // An assertion between the commands of an outline.
  Row(Kind::Assert, "assert", com, "{$A}").called("assertion").only(InOutlines),
  // A loop with its invariant and its variant. An absent one is `skip`: see `Terms::invariantOf`.
  Row(Kind::Annotated, "annotated", com, "$c invariant $A variant $a").only(InOutlines),
  // A metavariable that is not a `Var`, and a substitution in an expression of either sort.
  Row(Kind::Meta, "meta", aexp, "").called("metavariable").only(InClaims),
  Row(Kind::Subst, "subst", aexp, "$a1[$x |-> $a2]").called("|->").only(InClaims),

  // A `while` that runs its step after its body. With `break`, it can test anywhere in a round.
  Row(Kind::Loop, "loop", com, "loop $b do $c1 step $c2").in(Family::Loop).only(InMeanings),
  Row(Kind::Break, "break", com, "break").only(InMeanings),
};
// clang-format on

constexpr auto rows = [] {
  auto numbered = writtenRows;
  std::uint8_t next = Kind::firstDerived;
  for (Row& row : numbered) {
    if (row.kind == derived) row.kind = Kind(next++);
    if (isDerived(row.kind) == row.meaning.empty())
      throw std::logic_error("a row has a meaning if and only if it is derived");
  }
  return numbered;
}();

}  // namespace table

using table::rows;

}  // namespace

constinit const std::array<KindTraits, 256> kindTraits = [] {
  std::array<KindTraits, 256> traits{};
  std::uint8_t rank = 0;
  for (const Row& row : rows) {
    traits.at(row.kind.code) = {rank++, static_cast<std::uint8_t>(row.arity), row.sort, row.family,
                                row.variable};
  }
  return traits;
}();

std::span<const Construct> signature() { return rows; }

std::string_view nameOf(Sort sort) {
  constexpr std::array<std::string_view, 6> names{"Var", "Num", "Aexp", "Bexp", "Com", "Assn"};
  return names.at(static_cast<std::size_t>(sort));
}

bool hasPart(Kind kind, Sort sort) {
  const std::span<const Hole> holes = constructOf(kind).holes();
  return std::any_of(holes.begin(), holes.end(),
                     [&](const Hole& hole) { return hole.sort == sort; });
}

std::string_view spellingOf(Kind kind) {
  const Row& row = constructOf(kind);
  if (!row.noun.empty()) return row.noun;
  std::string_view text = row.notation;
  if (text.starts_with('$')) text.remove_prefix(1 + row.holes().front().name.size());
  text.remove_prefix(text.find_first_not_of(' '));
  return text.substr(0, text.find_first_of(" $("));
}

std::string_view tagOf(Kind kind) {
  const Row& row = constructOf(kind);
  const bool byName = !row.noun.empty() || kind == Kind::Neg || kind == Kind::Seq;
  return byName ? row.name : spellingOf(kind);
}

std::vector<std::string_view> commandWords() {
  std::vector<std::string_view> words;
  for (const Row& row : rows) {
    if (row.sort == Sort::Com && row.allowed == Allowed::InPrograms &&
        !row.notation.starts_with('$'))
      words.push_back(spellingOf(row.kind));
  }
  return words;
}

void unexpectedKind(Kind kind) {
  throw std::logic_error("`" + std::string(constructOf(kind).name) + "` cannot stand here");
}

}  // namespace impcheck
