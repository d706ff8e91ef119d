#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "language/terms/construct.hpp"

namespace impcheck {

/// Every construct of the language. Within a sort simpler ones come first, and shrinking follows
/// that order.
std::span<const Construct> signature();

/// The parts of a row that are looked up for every node, packed for speed.
struct alignas(8) KindTraits {
  std::uint8_t rank = 0;
  std::uint8_t arity = 0;
  Sort sort = Sort::Aexp;
  VariableUse variable = VariableUse::None;
  Family family = Family::None;
};
[[gnu::visibility("hidden")]] extern const std::array<KindTraits, 256> kindTraits;

/// The place of a kind's row in the signature.
inline std::size_t rankOf(Kind kind) { return kindTraits[kind.code].rank; }
inline const Construct& constructOf(Kind kind) { return signature()[rankOf(kind)]; }
inline std::size_t arity(Kind kind) { return kindTraits[kind.code].arity; }
/// Never `Var`, `Num` or `Assn`. A metavariable and a substitution need `Terms::sortOf`.
inline Sort sortOf(Kind kind) { return kindTraits[kind.code].sort; }
/// Whether the construct is in one of these families.
inline bool isIn(Kind kind, Family families) {
  return overlap(kindTraits[kind.code].family, families);
}
inline VariableUse variableUseOf(Kind kind) { return kindTraits[kind.code].variable; }

inline bool isConnective(Kind kind) { return isIn(kind, Family::Connective); }
inline bool isQuantifier(Kind kind) { return isIn(kind, Family::Quantifier); }
inline bool isFunctionForm(Kind kind) { return isIn(kind, Family::Function); }
inline bool isLoop(Kind kind) { return isIn(kind, Family::Loop); }
/// Whether the node's `var()` names a variable: one that it reads, writes, replaces or binds.
inline bool hasVariable(Kind kind) { return variableUseOf(kind) >= VariableUse::Reads; }
/// Whether `var()` is a name at all: a variable or a label.
inline bool hasName(Kind kind) { return variableUseOf(kind) != VariableUse::None; }
inline bool isBinder(Kind kind) { return variableUseOf(kind) == VariableUse::Binds; }
/// Whether the form may stand in an assertion, but not in a program.
inline bool isAssertionOnly(Kind kind) {
  return constructOf(kind).allowed == Allowed::InAssertions;
}
/// Whether the form belongs to a proof about a command, and not to what is run.
inline bool isAnnotation(Kind kind) { return constructOf(kind).allowed == Allowed::InOutlines; }
/// Whether some part of the construct is of this sort.
bool hasPart(Kind kind, Sort sort);

/// What messages call a construct: mostly its first word or sign, such as `while` or `<=`.
std::string_view spellingOf(Kind kind);
/// What a node is called in a tree that is given to others: its spelling, if that tells it apart.
std::string_view tagOf(Kind kind);
/// The words that commands of programs start with.
std::vector<std::string_view> commandWords();

/// For the end of a switch whose cases cover all that can come there.
[[noreturn]] void unexpectedKind(Kind kind);

/// One `T` for each construct.
template <class T>
class ByKind {
 public:
  T& operator[](Kind kind) { return entries_[rankOf(kind)]; }
  const T& operator[](Kind kind) const { return entries_[rankOf(kind)]; }

 private:
  std::vector<T> entries_ = std::vector<T>(signature().size());
};

}  // namespace impcheck
