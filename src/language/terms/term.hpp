#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "base/integer.hpp"

namespace impcheck {

/// A node's place in its `Terms`. A child always has a lower id than its parent.
enum class TermId : std::uint32_t {};
/// A variable's slot in a state, and its place among the names of its `Terms`.
enum class Var : std::uint32_t {};

constexpr TermId noTerm{UINT32_MAX};
constexpr std::size_t slot(TermId term) { return static_cast<std::size_t>(term); }
constexpr std::size_t slot(Var variable) { return static_cast<std::size_t>(variable); }

/// What a term or a metavariable ranges over. A term itself is an `Aexp`, a `Bexp` or a `Com`;
/// an `Assn` is a `Bexp` that may use the forms of assertions.
enum class Sort : std::uint8_t { Var, Num, Aexp, Bexp, Com, Assn };
std::string_view nameOf(Sort sort);

/// The constructors of the language, grouped by sort. Within a sort, simpler ones come first:
/// the shrinker relies on that.
enum class Kind : std::uint8_t {
  // clang-format off
  Num, Var, Neg, Add, Sub, Mul, Div, Mod,
  Fun,        ///< `fun var -> first`
  App,        ///< `first second`
  Let,        ///< `let var = first in second`, which binds `var` in `second`
  Factorial,  ///< `first!`
  Sum,        ///< `sum(var, first, second, third)`, which binds `var` in `third`
  True, False, Not, And, Or, Eq, Le, Lt, Ge, Gt, Ne,
  Implies,
  Forall, Exists,  ///< bind `var` in `first`
  Skip, Abort, Assign, Seq, If, While, Repeat, Choice, Par,
  // clang-format on
  /// `{first}` between the commands of an outline; only in `Statement::annotated`.
  Assert,
  /// The loop `first` with the invariant `second` and the variant `third`; only in
  /// `Statement::annotated`. An absent one is a `Skip` node: see `Terms::invariantOf`.
  Annotated,
  Meta,   ///< a metavariable other than a `Var`; only in claims
  Subst,  ///< `first[var |-> second]`; only in claims
};
constexpr std::size_t kindCount = static_cast<std::size_t>(Kind::Subst) + 1;

constexpr bool isArithmetic(Kind kind) { return kind >= Kind::Add && kind <= Kind::Mod; }
constexpr bool isComparison(Kind kind) { return kind >= Kind::Eq && kind <= Kind::Ne; }
constexpr bool isConnective(Kind kind) { return kind == Kind::And || kind == Kind::Or; }
constexpr bool isLoop(Kind kind) { return kind == Kind::While || kind == Kind::Repeat; }
constexpr bool isQuantifier(Kind kind) { return kind == Kind::Forall || kind == Kind::Exists; }
constexpr bool isFunctionForm(Kind kind) { return kind >= Kind::Fun && kind <= Kind::Let; }
/// Whether the node binds its `var()`. The scope of every binder is its last child.
constexpr bool isBinder(Kind kind) {
  return kind == Kind::Fun || kind == Kind::Let || kind == Kind::Sum || isQuantifier(kind);
}
/// Whether the form may stand in an assertion, but not in a program.
constexpr bool isAssertionOnly(Kind kind) {
  return kind == Kind::Factorial || kind == Kind::Sum || kind == Kind::Implies ||
         isQuantifier(kind);
}
/// Whether the form belongs to a proof about a command, and not to what is run.
constexpr bool isAnnotation(Kind kind) { return kind == Kind::Assert || kind == Kind::Annotated; }
/// Whether the node's `var()` names a variable: one that it reads, writes, replaces or binds.
constexpr bool hasVariable(Kind kind) {
  return kind == Kind::Var || kind == Kind::Assign || kind == Kind::Subst || isBinder(kind);
}

/// The relation that holds with the operands swapped.
constexpr Kind mirrored(Kind relation) {
  switch (relation) {
    case Kind::Le: return Kind::Ge;
    case Kind::Ge: return Kind::Le;
    case Kind::Lt: return Kind::Gt;
    case Kind::Gt: return Kind::Lt;
    default: return relation;
  }
}

/// The comparison that holds exactly when `relation` does not.
constexpr Kind opposite(Kind relation) {
  switch (relation) {
    case Kind::Eq: return Kind::Ne;
    case Kind::Ne: return Kind::Eq;
    case Kind::Le: return Kind::Gt;
    case Kind::Gt: return Kind::Le;
    case Kind::Lt: return Kind::Ge;
    default: return Kind::Lt;
  }
}

constexpr std::size_t arity(Kind kind) {
  switch (kind) {
    case Kind::Num:
    case Kind::Var:
    case Kind::True:
    case Kind::False:
    case Kind::Skip:
    case Kind::Abort:
    case Kind::Meta: return 0;
    case Kind::Neg:
    case Kind::Fun:
    case Kind::Factorial:
    case Kind::Not:
    case Kind::Forall:
    case Kind::Exists:
    case Kind::Assign:
    case Kind::Assert: return 1;
    case Kind::Sum:
    case Kind::If:
    case Kind::Annotated: return 3;
    default: return 2;
  }
}

/// One constructor with its children, in the order of the concrete syntax.
class Node {
 public:
  explicit Node(Kind kind, TermId first = noTerm, TermId second = noTerm, TermId third = noTerm)
      : Node(kind, Var{}, first, second, third) {}
  Node(Kind kind, Var variable, TermId first = noTerm, TermId second = noTerm,
       TermId third = noTerm)
      : head_(static_cast<std::uint32_t>(variable) << 8 | static_cast<std::uint32_t>(kind)),
        children_{first, second, third} {}

  Kind kind() const { return static_cast<Kind>(head_ & 0xFF); }
  /// The variable that is read, assigned, replaced or bound, or the name of a `Meta`.
  Var var() const { return Var{head_ >> 8}; }
  TermId first() const { return children_[0]; }
  TermId second() const { return children_[1]; }
  TermId third() const { return children_[2]; }
  TermId child(std::size_t index) const { return children_[index]; }

  /// For a `Meta`: its place among the claim's metavariables, and its sort.
  std::size_t metaIndex() const { return slot(first()); }
  Sort metaSort() const { return static_cast<Sort>(second()); }

  /// For an annotation: the line on which it was written, or 0. It takes the place of `var()`.
  std::size_t line() const { return slot(var()); }
  Node atLine(std::size_t number) const {
    return withVar(Var{number < (1U << 24) ? static_cast<std::uint32_t>(number) : 0});
  }

  void setChild(std::size_t index, TermId child) { children_[index] = child; }
  Node withVar(Var variable) const { return {kind(), variable, first(), second(), third()}; }
  Node withKind(Kind other) const { return {other, var(), first(), second(), third()}; }

  friend bool operator==(const Node&, const Node&) = default;

 private:
  std::uint32_t head_;
  std::array<TermId, 3> children_;
};

/// An arena of immutable terms, with the names of their variables. Terms may share nodes.
///
/// Adding a node may move the others, so keep a copy of a `Node`, not a reference, across one.
class Terms {
 public:
  /// A point to which `release` returns the arena, keeping its memory for the next case.
  struct Mark {
    std::size_t nodes = 0;
    std::size_t wideNumbers = 0;
  };

  const Node& operator[](TermId term) const { return nodes_[slot(term)]; }
  Kind kind(TermId term) const { return (*this)[term].kind(); }
  /// `Aexp`, `Bexp` or `Com`.
  Sort sortOf(TermId term) const;
  std::size_t size() const { return nodes_.size(); }

  TermId add(const Node& node) {
    nodes_.push_back(node);
    return TermId{static_cast<std::uint32_t>(nodes_.size() - 1)};
  }
  TermId make(Kind kind, TermId first = noTerm, TermId second = noTerm, TermId third = noTerm) {
    return add(Node(kind, first, second, third));
  }
  TermId number(const Integer& value) {
    if (!value.isSmall()) [[unlikely]]
      return wideNumber(value);
    const auto halves = std::bit_cast<std::array<TermId, 2>>(value.smallValue());
    return make(Kind::Num, noTerm, halves[0], halves[1]);
  }
  TermId variable(Var variable) { return add(Node(Kind::Var, variable)); }
  TermId truth(bool value) { return make(value ? Kind::True : Kind::False); }
  TermId skip() { return make(Kind::Skip); }
  TermId assign(Var variable, TermId value) { return add(Node(Kind::Assign, variable, value)); }
  TermId seq(TermId first, TermId second) { return make(Kind::Seq, first, second); }
  TermId meta(Var name, std::size_t index, Sort sort);

  /// The parts of an `Annotated` node; `noTerm` for one that is absent.
  TermId invariantOf(const Node& annotated) const { return unlessAbsent(annotated.second()); }
  TermId variantOf(const Node& annotated) const { return unlessAbsent(annotated.third()); }

  /// The value of a `Num` node.
  Integer valueOf(const Node& node) const {
    if (node.first() != noTerm) [[unlikely]]
      return wideNumbers_[slot(node.first())];
    return Integer::small(std::bit_cast<std::int64_t>(std::array{node.second(), node.third()}));
  }

  Mark mark() const { return {nodes_.size(), wideNumbers_.size()}; }
  /// Drops every node made since `mark`. Names stay.
  void release(Mark mark) {
    nodes_.erase(nodes_.begin() + static_cast<std::ptrdiff_t>(mark.nodes), nodes_.end());
    wideNumbers_.resize(mark.wideNumbers);
  }

  /// The variable with this name, which is added if it is new.
  Var intern(std::string_view name);
  bool knows(std::string_view name) const { return slots_.contains(std::string(name)); }
  const std::string& name(Var variable) const { return names_[slot(variable)]; }
  std::size_t nameCount() const { return names_.size(); }

 private:
  TermId wideNumber(const Integer& value);
  TermId unlessAbsent(TermId part) const { return kind(part) == Kind::Skip ? noTerm : part; }

  std::vector<Node> nodes_;
  std::vector<Integer> wideNumbers_;
  std::vector<std::string> names_;
  std::unordered_map<std::string, Var> slots_;
};

/// Releases the nodes that were added during its lifetime.
class ScratchTerms {
 public:
  explicit ScratchTerms(Terms& terms) : terms_(terms), mark_(terms.mark()) {}
  ScratchTerms(const ScratchTerms&) = delete;
  ScratchTerms& operator=(const ScratchTerms&) = delete;
  ~ScratchTerms() { terms_.release(mark_); }

 private:
  Terms& terms_;
  Terms::Mark mark_;
};

}  // namespace impcheck
