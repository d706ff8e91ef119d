#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "base/integer.hpp"
#include "language/terms/signature.hpp"

namespace impcheck {

/// A node's place in its `Terms`. A child always has a lower id than its parent.
enum class TermId : std::uint32_t {};
/// A variable's slot in a state, and its place among the names of its `Terms`.
enum class Var : std::uint32_t {};

constexpr TermId noTerm{UINT32_MAX};
constexpr std::size_t slot(TermId term) { return static_cast<std::size_t>(term); }
constexpr std::size_t slot(Var variable) { return static_cast<std::size_t>(variable); }

/// One constructor with its children, in the order of the concrete syntax.
class Node {
 public:
  explicit Node(Kind kind, TermId first = noTerm, TermId second = noTerm, TermId third = noTerm)
      : Node(kind, Var{}, first, second, third) {}
  Node(Kind kind, Var variable, TermId first = noTerm, TermId second = noTerm,
       TermId third = noTerm)
      : head_(static_cast<std::uint32_t>(variable) << 8 | kind.code),
        children_{first, second, third} {}

  Kind kind() const { return Kind(static_cast<std::uint8_t>(head_)); }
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

  /// For a `Cell` or an `AssignCell`: the length with which its array was declared, if any. It
  /// takes the place of `third()`.
  std::optional<std::uint32_t> length() const {
    return third() == noTerm ? std::nullopt : std::optional(static_cast<std::uint32_t>(third()));
  }
  /// Whether a subscript is within that length.
  bool admits(const Integer& index) const {
    return third() == noTerm ||
           (!index.isNegative() && index < static_cast<std::int64_t>(slot(third())));
  }
  Node withLength(std::uint32_t cells) const {
    return {kind(), var(), first(), second(), TermId{cells}};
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
  /// Never `Var`, `Num` or `Assn`.
  Sort sortOf(TermId term) const;
  std::size_t size() const { return nodes_.size(); }

  TermId add(const Node& node) {
    nodes_.push_back(node);
    highestCode_ = std::max<std::uint32_t>(highestCode_, node.kind().code);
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
  TermId nil() { return make(Kind::Nil); }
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

  /// False only if no term of the arena has a derived form or a list, as procedures have.
  bool mayNeedLowering() const { return highestCode_ >= Kind::Nil; }
  /// Records that lowering has just made `term` from `written`.
  void noteOrigin(TermId term, TermId written) { origins_.emplace_back(term, written); }
  /// The term that was written where `term` stands: itself, unless lowering made it.
  TermId originOf(TermId term) const;

  Mark mark() const { return {nodes_.size(), wideNumbers_.size()}; }
  /// Drops every node made since `mark`. Names stay.
  void release(Mark mark) {
    nodes_.erase(nodes_.begin() + static_cast<std::ptrdiff_t>(mark.nodes), nodes_.end());
    wideNumbers_.resize(mark.wideNumbers);
    while (!origins_.empty() && slot(origins_.back().first) >= mark.nodes) origins_.pop_back();
  }

  /// The variable with this name, which is added if it is new.
  Var intern(std::string_view name);
  bool knows(std::string_view name) const { return slots_.contains(std::string(name)); }
  const std::string& name(Var variable) const { return names_[slot(variable)]; }
  std::size_t nameCount() const { return names_.size(); }
  /// A name like `stem` that no term read so far has. It is the same at each call, and so may be
  /// bound by the meaning of a derived form without capturing anything.
  Var privateName(std::string_view stem);

  /// Whether the name is that of an array. Within one arena, no name is also a number.
  bool isArray(Var variable) const {
    return slot(variable) < arrays_.size() && arrays_[slot(variable)];
  }
  void markArray(Var variable);

 private:
  TermId wideNumber(const Integer& value);
  TermId unlessAbsent(TermId part) const { return kind(part) == Kind::Skip ? noTerm : part; }

  std::vector<Node> nodes_;
  std::vector<Integer> wideNumbers_;
  std::uint32_t highestCode_ = 0;                   // of any kind that was added
  std::vector<std::pair<TermId, TermId>> origins_;  // sorted, since ids only grow
  std::vector<std::string> names_;
  std::unordered_map<std::string, Var> slots_;
  std::vector<bool> arrays_;
  std::vector<std::pair<std::string, Var>> privateNames_;  // by stem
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
