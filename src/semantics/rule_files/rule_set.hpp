#pragma once

#include <optional>
#include <string>
#include <vector>

#include "language/terms/settings.hpp"
#include "language/terms/term.hpp"
#include "semantics/rule_files/rule_view.hpp"
#include "semantics/runtime/evaluator.hpp"

namespace impcheck {

/// What a letter of a rule ranges over. A `Val` is a numeral or a `fun`. It is also an `Aexp`, as a
/// `Var` and a `Num` are, and a `Bool` is a `Bexp`.
enum class RuleSort : std::uint8_t { Var, Num, Val, Bool, Aexp, Bexp, Com, Assn, State };

/// The widest sort that includes this one.
/// Whether rule files can speak of a construct. They have no arrays, lists or streams.
inline bool isInRuleFiles(Kind kind) {
  const auto word = constructOf(kind).extension;
  return constructOf(kind).allowed == Allowed::InPrograms &&
         (word == nullptr || word == &Extensions::division || word == &Extensions::choice ||
          word == &Extensions::par || word == &Extensions::functions);
}

constexpr RuleSort familyOf(RuleSort sort) {
  if (sort <= RuleSort::Val) return RuleSort::Aexp;
  return sort == RuleSort::Bool ? RuleSort::Bexp : sort;
}

constexpr RuleSort ruleSortOf(Sort sort) {
  constexpr std::array sorts{RuleSort::Var,  RuleSort::Num, RuleSort::Aexp,
                             RuleSort::Bexp, RuleSort::Com, RuleSort::Assn};
  return sorts.at(static_cast<std::size_t>(sort));
}

/// The narrowest sort of the terms with this constructor.
inline RuleSort ruleSortOf(Kind kind) {
  if (kind == Kind::Num) return RuleSort::Num;
  if (kind == Kind::Var) return RuleSort::Var;
  if (kind == Kind::True || kind == Kind::False) return RuleSort::Bool;
  return ruleSortOf(sortOf(kind));
}

/// Whether a letter of this sort can stand for a term with this constructor.
inline bool admits(RuleSort sort, Kind kind) {
  if (sort == RuleSort::Val) return kind == Kind::Num || kind == Kind::Fun;
  return sort == ruleSortOf(kind) || sort == familyOf(ruleSortOf(kind));
}

/// Whether a term with this constructor is a result, at which a run may end.
inline bool isValueKind(Kind kind) {
  return admits(RuleSort::Val, kind) || admits(RuleSort::Bool, kind);
}

/// A part of a rule: a piece of syntax with letters in it, or something to compute.
struct RuleTerm {
  enum class Op : std::uint8_t {
    Letter,
    Numeral,
    Syntax,      ///< the constructor `kind`; its parts are those of its notation
    Compute,     ///< the operator `kind` on numbers or truth values
    Meaning,     ///< `A[[a]]s` or `B[[b]]s`
    Lookup,      ///< `s(x)`
    Update,      ///< `s[x |-> n]`
    Substitute,  ///< `a[x |-> a0]`
    Same,        ///< `=` or `!=`, by `kind`, on things of any one sort
    InDomain,    ///< `x in dom(s)`
    Occurs,      ///< `x in FV(t)`
    HasSort,     ///< `a in Num`; the second part only carries the sort
  };

  Op op = Op::Letter;
  Kind kind = Kind::Meta;
  RuleSort sort = RuleSort::Com;
  std::uint32_t letter = 0;  ///< for a `Letter`, its place among the letters of its rule
  std::uint32_t offset = 0;  ///< where it starts in the file
  Integer number;
  std::vector<RuleTerm> parts;  ///< in the order in which they are written

  /// Whether it is matched by its shape, rather than computed and compared.
  bool isPattern() const { return op <= Op::Syntax; }
};

/// Calls `visit` on `term` and everything in it, parents first.
template <class Visit>
void forEachPart(const RuleTerm& term, Visit&& visit) {
  visit(term);
  for (const RuleTerm& part : term.parts) forEachPart(part, visit);
}

/// One side of an arrow: `<term, state>`, a bare term or a bare state.
struct Shape {
  std::optional<RuleTerm> term;
  std::optional<RuleTerm> state;
};

/// `from -> to`.
struct Sequent {
  Shape from;
  Shape to;
};

/// An inference rule as it was written, but with an operator for each operator letter.
struct Rule {
  std::size_t heading = 0;  ///< its place among the `headings` of its set
  std::vector<std::string> letters;
  std::vector<Sequent> premises;
  Sequent conclusion;
  std::vector<RuleTerm> conditions;
  /// With its operator letters, and without its name.
  RuleView written;

  /// Calls `visit` on each term that is not a part of another.
  template <class Visit>
  void forEachRoot(Visit&& visit) const {
    const auto both = [&](const Sequent& sequent) {
      for (const Shape* shape : {&sequent.from, &sequent.to}) {
        if (shape->term) visit(*shape->term);
        if (shape->state) visit(*shape->state);
      }
    };
    both(conclusion);
    for (const Sequent& premise : premises) both(premise);
    for (const RuleTerm& condition : conditions) visit(condition);
  }
};

/// A rule put in an order in which it can be run: match `conclusion.from`, take the steps, and
/// build `conclusion.to`. Every `from` has a state, and patterns hold nothing computed.
struct Plan {
  struct Step {
    enum class Action : std::uint8_t { Test, Match, Mismatch, Derive };
    Action action = Action::Test;
    RuleTerm value;    ///< what is tested, or matched against `pattern`
    RuleTerm pattern;  ///< for `Match` and `Mismatch`
    Sequent premise;   ///< for `Derive`
    std::size_t line = 0;
  };

  std::size_t heading = 0;
  std::size_t letters = 0;
  Sequent conclusion;
  std::vector<Step> steps;
  /// Whether it substitutes for the variable of a `let` or a function, which costs a unit of fuel.
  bool calls = false;
};

/// A rule file, read and checked. It is never changed, so threads share it.
struct RuleSet {
  struct Heading {
    std::string name;
    std::size_t line = 0;
  };

  std::string name;  ///< the path of its file, or the name under which it is shipped
  Style style = Style::BigStep;
  /// The settings that the file was read with, changed by its `set` lines. Their `with` also
  /// includes the extensions that the rules mention.
  Settings settings;
  /// The extensions for which every construct is expected to have rules.
  Extensions askedFor;
  std::vector<Heading> headings;
  std::vector<Rule> rules;
  /// The `final` lines, each as an axiom whose conclusion has no right side.
  std::vector<Rule> finals;
  /// The file as it is to be typeset.
  RuleSetView written;

  /// Whether a rule has `let`, `fun` or an application in it.
  bool hasFunctions = false;

  std::vector<Plan> plans;  ///< one for each of `rules`
  std::vector<Plan> finalPlans;
  /// For each constructor, the plans whose conclusion can match a term that starts with it.
  ByKind<std::vector<std::uint32_t>> plansFor;

  /// Whether a construct needs a rule and has none. Values and `skip` need none because they may
  /// end a run, and `abort` and variables because they may be meant to block it.
  bool lacksRuleFor(Kind kind) const {
    return plansFor[kind].empty() && !isValueKind(kind) && kind != Kind::Var &&
           kind != Kind::Skip && kind != Kind::Abort;
  }
};

}  // namespace impcheck
