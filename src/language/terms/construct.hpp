#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "language/terms/kind.hpp"
#include "language/terms/settings.hpp"

namespace impcheck {

/// How tightly each operator binds, loosest first. The readers and the printer all follow it.
namespace precedence {
constexpr int binder = -1;
constexpr int implication = 0;
constexpr int disjunction = 1;
constexpr int conjunction = 2;
constexpr int negation = 3;
constexpr int comparison = 4;
constexpr int sum = 5;
constexpr int product = 6;
constexpr int sign = 7;
constexpr int power = 8;
constexpr int application = 9;
constexpr int atom = 10;
}  // namespace precedence

/// What several constructs have in common, where generic code has to know. A construct may be in
/// more than one family.
enum class Family : std::uint16_t {
  None = 0,
  Connective = 1 << 0,
  Quantifier = 1 << 1,
  Function = 1 << 2,
  Loop = 1 << 3,
  Alternatives = 1 << 4,  ///< it may have several outcomes
  Abrupt = 1 << 5,        ///< it ends abruptly, or takes such an ending
  Stream = 1 << 6,        ///< it prints or reads
  Local = 1 << 7,         ///< it binds a variable of the state
  Array = 1 << 8,
  Procedure = 1 << 9,
};
constexpr Family operator|(Family a, Family b) {
  return Family{static_cast<std::uint16_t>(static_cast<unsigned>(a) | static_cast<unsigned>(b))};
}
constexpr bool overlap(Family a, Family b) {
  return (static_cast<unsigned>(a) & static_cast<unsigned>(b)) != 0;
}

/// What a construct does with the name in its `$x` or `$n`. A binder's scope is its last part. A
/// label is no variable: it is an exception, a procedure or a text.
enum class VariableUse : std::uint8_t { None, Labels, Reads, Writes, Binds };

/// Where a construct may be written. `InSteps` is for the forms that only a run makes.
enum class Allowed : std::uint8_t {
  InPrograms,
  InAssertions,
  InOutlines,
  InClaims,
  InMeanings,
  InSteps,
  AsPart
};

/// A place for a part in a notation. The letter after the `$` gives the sort: `x` for the node's
/// variable or `n` for its label, `a` for a number, `b` for a condition, `A` for an assertion, `c`
/// for a command, `v` for an array and `l` for a list.
struct Hole {
  std::string_view name;
  Sort sort = Sort::Var;
  std::size_t child = 0;  ///< unless it is the variable
};

/// A big-step rule of a derived command. Its premises are run in order, and each one that is a
/// condition must be true.
struct WrittenRule {
  using Premises = std::array<std::string_view, 4>;

  std::string_view name;
  Premises premises;
};

/// One row of the signature. The functions each give a copy with one more thing said of it.
struct Construct {
  Kind kind;
  /// What rules, flags and trees call it.
  std::string_view name;
  Sort sort = Sort::Aexp;
  /// The canonical way to write it, such as `while $b do $c`.
  std::string_view notation;
  int level = precedence::atom;
  Family family = Family::None;
  VariableUse variable = VariableUse::None;
  Allowed allowed = Allowed::InPrograms;
  /// The `with` word under which it is generated; null in the core.
  bool Extensions::*extension = nullptr;
  bool isGenerated = true;
  /// What messages call it, if that is not the first word or sign of its notation.
  std::string_view noun;
  /// What an error in it shows, if its notation would not be clear.
  std::string_view example;

  // These four are for derived forms. They are IMP, with the names of the holes for the parts.
  std::string_view meaning;
  std::string_view unfolding;  ///< what it steps to, if that is not its meaning
  std::array<WrittenRule, 4> rules{};
  /// The setting under which its numbers are evaluated once, before anything else; null if none.
  bool Settings::*onceUnder = nullptr;

  // These are worked out from the notation.
  std::array<Hole, 4> holeList{};
  std::size_t holeCount = 0;
  std::array<Sort, 3> childSorts{};
  std::size_t arity = 0;

  constexpr Construct(Kind itsKind, std::string_view itsName, Sort itsSort, std::string_view text)
      : kind(itsKind), name(itsName), sort(itsSort), notation(text) {
    for (std::size_t at = text.find('$'); at < text.size(); at = text.find('$', at + 1)) {
      const std::size_t end = std::min(text.find_first_not_of("123", at + 2), text.size());
      constexpr std::array sorts{Sort::Var,  Sort::Var, Sort::Aexp,  Sort::Bexp,
                                 Sort::Assn, Sort::Com, Sort::Array, Sort::Part};
      const Sort part = sorts.at(std::string_view("xnabAcvl").find(text[at + 1]));
      holeList.at(holeCount++) = {text.substr(at + 1, end - at - 1), part, arity};
      if (part == Sort::Var)
        variable = text[at + 1] == 'x' ? VariableUse::Reads : VariableUse::Labels;
      if (part != Sort::Var) childSorts.at(arity++) = part;
    }
  }

  /// In the order in which they are written.
  constexpr std::span<const Hole> holes() const { return std::span(holeList).first(holeCount); }

  template <class Field>
  constexpr Construct having(Field Construct::*field, Field value) const {
    Construct row = *this;
    row.*field = value;
    return row;
  }
  constexpr Construct at(int value) const { return having(&Construct::level, value); }
  constexpr Construct in(Family value) const { return having(&Construct::family, family | value); }
  constexpr Construct writes() const { return having(&Construct::variable, VariableUse::Writes); }
  constexpr Construct binds() const { return having(&Construct::variable, VariableUse::Binds); }
  constexpr Construct only(Allowed value) const { return having(&Construct::allowed, value); }
  constexpr Construct with(bool Extensions::*word) const {
    return having(&Construct::extension, word);
  }
  constexpr Construct neverGenerated() const { return having(&Construct::isGenerated, false); }
  constexpr Construct onceIf(bool Settings::*setting) const {
    return having(&Construct::onceUnder, setting);
  }
  constexpr Construct called(std::string_view text) const { return having(&Construct::noun, text); }
  constexpr Construct like(std::string_view text) const {
    return having(&Construct::example, text);
  }
  constexpr Construct means(std::string_view text) const {
    return having(&Construct::meaning, text);
  }
  constexpr Construct stepsTo(std::string_view text) const {
    return having(&Construct::unfolding, text);
  }
  constexpr Construct rule(std::string_view called, WrittenRule::Premises premises) const {
    Construct row = *this;
    *std::find_if(row.rules.begin(), row.rules.end(),
                  [](const WrittenRule& free) { return free.name.empty(); }) = {called, premises};
    return row;
  }
};

}  // namespace impcheck
