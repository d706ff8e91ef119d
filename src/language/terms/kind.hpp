#pragma once

#include <cstdint>
#include <string_view>

namespace impcheck {

/// What a term or a metavariable ranges over. A whole term is an `Aexp`, a `Bexp` or a `Com`; an
/// `Assn` is a `Bexp` that may use the forms of assertions. The last two sorts occur only inside a
/// command, and no metavariable has them.
enum class Sort : std::uint8_t { Var, Num, Aexp, Bexp, Com, Assn, Array, Part };
std::string_view nameOf(Sort sort);

/// The constructor of a node; signature.cpp has the notation of each.
///
/// The primitive ones are in groups. Code that gives them a meaning switches over one group with no
/// `default`, so the compiler lists every place that a new member needs. Derived forms have no name
/// here, so no evaluator can come to depend on one.
struct Kind {
  // The first member of each group fixes the range of codes that the group has.

  /// Number expressions, other than the binary operators.
  enum AexpKind : std::uint8_t {
    Num = 0,
    Var,
    Neg,
    Fun,
    App,
    Let,
    Factorial,
    Sum,
    Abs,
    Cond,
    Cell
  };
  /// Operators that evaluate two numbers from left to right, and give a number.
  enum OperatorKind : std::uint8_t { Add = 16, Sub, Mul, Div, Mod, Min, Max, Gcd, Pow };
  /// Conditions and assertions, other than comparisons.
  enum BexpKind : std::uint8_t { True = 32, False, Not, And, Or, Implies, Forall, Exists };
  enum RelationKind : std::uint8_t { Eq = 48, Le, Lt, Ge, Gt, Ne };
  // clang-format off
  enum ComKind : std::uint8_t {
    Skip = 64, Abort, Assign, Seq, If, While, Choice, Par, Loop,
    Local, AssignAll, AssignCell, AssignArray, NewArray,
    Break, Continue, Exit, Round,
    Throw, ThrowNamed, Catch, CatchNamed, Finally,
    Havoc, Assume, GuardedIf, GuardedDo,
    Print, PrintText, Read,
    Procedures, Call, CallInto, Return, Frame, FrameInto,
  };
  // clang-format on
  /// Parts of claims that are gone before anything is run.
  enum ClaimKind : std::uint8_t { Assert = 112, Annotated, Meta, Subst };
  /// Whole arrays, as they are assigned, passed and given to a local.
  enum ArrayKind : std::uint8_t { ArrayName = 116, ArrayOf };
  /// The lists and other parts of commands; see `lists.hpp`.
  // clang-format off
  enum PartKind : std::uint8_t {
    Nil = 118, Argument, Entry, Arm, Assignment, Declaration, Parameter, Body, Invocation,
  };
  // clang-format on
  static constexpr std::uint8_t firstDerived = 128;

  std::uint8_t code = 0;

  constexpr Kind() = default;
  constexpr explicit Kind(std::uint8_t value) : code(value) {}
  // NOLINTBEGIN(google-explicit-constructor): a member of a group is a kind
  constexpr Kind(AexpKind kind) : code(kind) {}
  constexpr Kind(OperatorKind kind) : code(kind) {}
  constexpr Kind(BexpKind kind) : code(kind) {}
  constexpr Kind(RelationKind kind) : code(kind) {}
  constexpr Kind(ComKind kind) : code(kind) {}
  constexpr Kind(ClaimKind kind) : code(kind) {}
  constexpr Kind(ArrayKind kind) : code(kind) {}
  constexpr Kind(PartKind kind) : code(kind) {}
  // NOLINTEND(google-explicit-constructor)

  // These are for a switch over one group. A kind from outside it matches none of the cases.
  constexpr AexpKind asAexp() const { return AexpKind{code}; }
  constexpr OperatorKind asOperator() const { return OperatorKind{code}; }
  constexpr BexpKind asBexp() const { return BexpKind{code}; }
  constexpr RelationKind asRelation() const { return RelationKind{code}; }
  constexpr ComKind asCom() const { return ComKind{code}; }

  friend constexpr bool operator==(Kind, Kind) = default;
  /// Within a group, the order of its members.
  friend constexpr bool operator<(Kind a, Kind b) { return a.code < b.code; }
};

constexpr bool isArithmetic(Kind kind) { return kind.code >= Kind::Add && kind.code < Kind::True; }
constexpr bool isComparison(Kind kind) { return kind.code >= Kind::Eq && kind.code < Kind::Skip; }
constexpr bool isDerived(Kind kind) { return kind.code >= Kind::firstDerived; }

/// The relation that holds with the operands swapped.
constexpr Kind mirrored(Kind relation) {
  switch (relation.asRelation()) {
    case Kind::Le: return Kind::Ge;
    case Kind::Ge: return Kind::Le;
    case Kind::Lt: return Kind::Gt;
    case Kind::Gt: return Kind::Lt;
    case Kind::Eq:
    case Kind::Ne: break;
  }
  return relation;
}

/// The comparison that holds exactly when `relation` does not.
constexpr Kind opposite(Kind relation) {
  switch (relation.asRelation()) {
    case Kind::Eq: return Kind::Ne;
    case Kind::Ne: return Kind::Eq;
    case Kind::Le: return Kind::Gt;
    case Kind::Gt: return Kind::Le;
    case Kind::Lt: return Kind::Ge;
    case Kind::Ge: break;
  }
  return Kind::Lt;
}

}  // namespace impcheck
