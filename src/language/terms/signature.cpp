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
constexpr Sort array = Sort::Array;
constexpr Sort part = Sort::Part;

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
  Row(Kind::Cell, "cell", aexp, "$x[$a]").called("array cell")
      .in(Family::Array).with(&Extensions::arrays),
  Row(Kind::Abs, "abs", aexp, "abs($a)").with(&Extensions::sugar),
  Row(Kind::Min, "min", aexp, "min($a1, $a2)").with(&Extensions::sugar),
  Row(Kind::Max, "max", aexp, "max($a1, $a2)").with(&Extensions::sugar),
  Row(Kind::Gcd, "gcd", aexp, "gcd($a1, $a2)").with(&Extensions::sugar),
  Row(Kind::Pow, "pow", aexp, "$a1 ^ $a2").at(power).with(&Extensions::sugar),
  Row(Kind::Cond, "cond", aexp, "(if $b then $a1 else $a2)").called("conditional expression")
      .with(&Extensions::sugar),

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
  Row(derived, "even", bexp, "even($a)").with(&Extensions::sugar).means("a % 2 = 0"),
  Row(derived, "odd", bexp, "odd($a)").with(&Extensions::sugar).means("a % 2 != 0"),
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

  Row(Kind::Local, "local", com, "var $x := $a in $c").binds()
      .in(Family::Local).with(&Extensions::locals),

  Row(Kind::AssignAll, "assign-all", com, "$l").called("multiple assignment")
      .with(&Extensions::sugar),
  Row(derived, "do-while", com, "do $c while $b").called("do-while")
      .in(Family::Loop).with(&Extensions::sugar)
      .means("loop true do c step if not b then break")
      .stepsTo("c; if b then (do c while b) else skip")
      .rule("do-false", {"c", "not b"})
      .rule("do-true", {"c", "b", "do c while b"}),
  Row(derived, "for", com, "for $x := $a1 to $a2 do $c").writes()
      .in(Family::Loop).with(&Extensions::sugar).onceIf(&Settings::forOnce)
      .means("x := a1; loop x <= a2 do c step x := x + 1")
      .stepsTo("x := a1; if x <= a2 then (c; for x := x + 1 to a2 do c) else skip")
      .rule("for-false", {"x := a1", "not x <= a2"})
      .rule("for-true", {"x := a1", "x <= a2", "c", "for x := x + 1 to a2 do c"}),
  Row(derived, "downto", com, "for $x := $a1 downto $a2 do $c").writes().called("downto")
      .in(Family::Loop).with(&Extensions::sugar).onceIf(&Settings::forOnce)
      .means("x := a1; loop x >= a2 do c step x := x - 1")
      .stepsTo("x := a1; if x >= a2 then (c; for x := x - 1 downto a2 do c) else skip")
      .rule("downto-false", {"x := a1", "not x >= a2"})
      .rule("downto-true", {"x := a1", "x >= a2", "c", "for x := x - 1 downto a2 do c"}),

  Row(Kind::Break, "break", com, "break").in(Family::Abrupt).with(&Extensions::jumps),
  Row(Kind::Continue, "continue", com, "continue").in(Family::Abrupt).with(&Extensions::jumps),
  Row(Kind::Exit, "halt", com, "halt").in(Family::Abrupt).with(&Extensions::jumps).neverGenerated(),

  Row(Kind::Throw, "throw", com, "throw").in(Family::Abrupt).with(&Extensions::exceptions),
  Row(Kind::ThrowNamed, "throw-named", com, "throw $n")
      .in(Family::Abrupt).with(&Extensions::exceptions),
  Row(Kind::Catch, "catch", com, "try $c1 catch $c2")
      .in(Family::Abrupt).with(&Extensions::exceptions),
  Row(Kind::CatchNamed, "catch-named", com, "try $c1 catch $n do $c2")
      .in(Family::Abrupt).with(&Extensions::exceptions),
  Row(Kind::Finally, "finally", com, "try $c1 finally $c2").called("finally")
      .in(Family::Abrupt).with(&Extensions::exceptions),

  Row(Kind::Havoc, "havoc", com, "havoc $x").writes()
      .in(Family::Alternatives).with(&Extensions::havoc),
  Row(Kind::Assume, "assume", com, "assume $b").with(&Extensions::havoc),
  Row(derived, "assert", com, "assert $b").with(&Extensions::havoc)
      .means("if b then skip else abort"),

  Row(Kind::GuardedIf, "if-fi", com, "if $l fi").called("if … fi")
      .in(Family::Alternatives).with(&Extensions::guards),
  Row(Kind::GuardedDo, "do-od", com, "do $l od").called("do … od")
      .in(Family::Alternatives | Family::Loop).with(&Extensions::guards),

  Row(Kind::Print, "print", com, "print $a").in(Family::Stream).with(&Extensions::io),
  // Its label is the text in its quotes: see `texts.hpp`.
  Row(Kind::PrintText, "print-text", com, "print $n").called("print-text")
      .in(Family::Stream).with(&Extensions::io).neverGenerated(),
  Row(Kind::Read, "read", com, "read $x").writes().in(Family::Stream).with(&Extensions::io),

  Row(Kind::AssignCell, "assign-cell", com, "$x[$a1] := $a2").writes().called("array assignment")
      .in(Family::Array).with(&Extensions::arrays),
  Row(Kind::AssignArray, "assign-array", com, "$x := $v").writes().called("array assignment")
      .in(Family::Array).with(&Extensions::arrays).neverGenerated(),
  // It sets every cell to 0. Its length is a numeral, which the reader copies to each subscript.
  Row(Kind::NewArray, "array", com, "array $x[$a]").writes()
      .in(Family::Array).with(&Extensions::arrays).neverGenerated(),

  Row(Kind::Call, "call", com, "call $l").in(Family::Procedure).with(&Extensions::procedures),
  Row(Kind::CallInto, "call-into", com, "$x := call $l").writes().called("call")
      .in(Family::Procedure).with(&Extensions::procedures),
  Row(Kind::Return, "return", com, "return $a")
      .in(Family::Procedure | Family::Abrupt).with(&Extensions::procedures),
  Row(Kind::Procedures, "proc", com, "$l in $c").called("proc")
      .in(Family::Procedure | Family::Local).with(&Extensions::procedures),

  // An assertion between the commands of an outline.
  Row(Kind::Assert, "assertion", com, "{$A}").called("assertion").only(InOutlines),
  // A loop with its invariant and its variant. An absent one is `skip`: see `Terms::invariantOf`.
  Row(Kind::Annotated, "annotated", com, "$c invariant $A variant $a").only(InOutlines),
  // A metavariable that is not a `Var`, and a substitution in an expression of either sort.
  Row(Kind::Meta, "meta", aexp, "").called("metavariable").only(InClaims),
  Row(Kind::Subst, "subst", aexp, "$a1[$x |-> $a2]").called("|->").only(InClaims),

  // A `while` that runs its step after its body. With `break`, it can test anywhere in a round.
  Row(Kind::Loop, "loop", com, "loop $b do $c1 step $c2").in(Family::Loop).only(InMeanings),

  // One round of a loop whose body has a jump: `continue` goes on to `c2`, and `break` drops it.
  Row(Kind::Round, "round", com, "round $c1 next $c2").in(Family::Abrupt).only(InSteps),
  // A call that is under way. A `return` goes no further than this.
  Row(Kind::Frame, "frame", com, "frame $c").in(Family::Procedure).only(InSteps),
  Row(Kind::FrameInto, "frame-into", com, "$x := frame $c").writes()
      .in(Family::Procedure).only(InSteps),

  // An array may also stand for the `$a` of a local or of an argument.
  Row(Kind::ArrayName, "array-name", array, "$x").called("array").in(Family::Array).only(AsPart),
  // Its entries, and the value of every other cell.
  Row(Kind::ArrayOf, "array-of", array, "[$l, else: $a]").called("array")
      .in(Family::Array).only(AsPart),

  Row(Kind::Nil, "nil", part, "").called("end of a list").only(AsPart),
  Row(Kind::Argument, "argument", part, "$a, $l").called("argument").only(AsPart),
  // Its index is a numeral.
  Row(Kind::Entry, "entry", part, "$a1: $a2, $l").called("entry").only(AsPart),
  Row(Kind::Arm, "arm", part, "$b -> $c [] $l").called("guarded command").only(AsPart),
  // Its command is an `Assign` or an `AssignCell`.
  Row(Kind::Assignment, "assignment", part, "$c, $l").called("assignment").only(AsPart),
  // Its first list is of `Parameter`s, and ends in a `Body`, so that each has the body in scope.
  Row(Kind::Declaration, "declaration", part, "proc $n$l1 $l2").called("procedure").only(AsPart),
  Row(Kind::Parameter, "parameter", part, "$x, $l").binds().called("parameter").only(AsPart),
  Row(Kind::Body, "body", part, " is $c").called("body").only(AsPart),
  Row(Kind::Invocation, "invocation", part, "$n($l)").called("invocation").only(AsPart),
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
    traits.at(row.kind.code) = {rank++, static_cast<std::uint8_t>(row.arity), row.sort,
                                row.variable, row.family};
  }
  return traits;
}();

std::span<const Construct> signature() { return rows; }

std::string_view nameOf(Sort sort) {
  constexpr std::array<std::string_view, 8> names{"Var", "Num",  "Aexp",  "Bexp",
                                                  "Com", "Assn", "array", "list"};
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
  // The first word of the later commands, such as `var` or `try`, does not tell them apart.
  const bool byName = !row.noun.empty() || kind == Kind::Neg || kind == Kind::Seq ||
                      (row.sort == Sort::Com && !(kind < Kind::Local));
  return byName ? row.name : spellingOf(kind);
}

std::vector<std::string_view> commandWords() {
  std::vector<std::string_view> words;
  for (const Row& row : rows) {
    if (row.sort != Sort::Com || row.allowed != Allowed::InPrograms ||
        row.notation.starts_with('$'))
      continue;
    const std::string_view word = row.notation.substr(0, row.notation.find(' '));
    if (std::ranges::find(words, word) == words.end()) words.push_back(word);
  }
  return words;
}

void unexpectedKind(Kind kind) {
  throw std::logic_error("`" + std::string(constructOf(kind).name) + "` cannot stand here");
}

}  // namespace impcheck
