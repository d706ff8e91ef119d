#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "language/terms/settings.hpp"
#include "language/terms/substitution.hpp"
#include "language/terms/term.hpp"
#include "language/terms/variables.hpp"

namespace impcheck {

/// `FV(term)`, or `MOD(term)` if `writtenOnly`.
struct VariablesOf {
  TermId term = noTerm;
  bool writtenOnly = false;
  /// Whether it was written as a variable, like the `x` of `x != y`, and not as `FV(x)`.
  bool isOneVariable = false;

  /// The set, once the metavariables of `term` are bound.
  VarSet under(Terms& terms, std::span<const Metavariable> given,
               std::span<const TermId> bindings) const;
};

/// A `where` condition. Every form says that two sets of variables are disjoint: `x != y` is
/// `disjoint(FV(x), FV(y))`.
struct SideCondition {
  VariablesOf left;
  VariablesOf right;
};

/// Whether `bindings` meet every condition.
bool satisfies(Terms& terms, std::span<const SideCondition> conditions,
               std::span<const Metavariable> given, std::span<const TermId> bindings);

/// What a claim says of every state.
struct Statement {
  enum class Form : std::uint8_t {
    Equivalent,
    Refines,
    Terminates,
    Diverges,
    Deterministic,
    PartialTriple,
    TotalTriple
  };

  Form form = Form::Equivalent;
  TermId left = noTerm;
  TermId right = noTerm;  ///< `noTerm` in a statement about one program
  /// The assertions of a triple, whose command is `left`, without annotations.
  TermId pre = noTerm;
  TermId post = noTerm;
  /// The command of a triple as it was written; `noTerm` if it has no annotations.
  TermId annotated = noTerm;

  bool isTriple() const { return form == Form::PartialTriple || form == Form::TotalTriple; }
  /// The terms that are run.
  std::vector<TermId> sides() const;
  /// The sides, and the assertions and annotated command of a triple.
  std::vector<TermId> allTerms() const;
  /// The statement with each metavariable replaced by its binding, as by `instantiate`.
  Statement instance(Terms& terms, std::span<const Metavariable> given,
                     std::span<const TermId> bindings) const;
};

/// The error for two sides of different sorts.
std::string mismatchOfSides(Sort left, Sort right);

enum class Expectation : std::uint8_t { None, Holds, Proved, Refuted };

struct Claim {
  std::string name;
  std::string file;
  std::size_t line = 0;
  Settings settings;
  Terms terms;

  std::vector<Metavariable> given;
  /// Whether some of `given` were not declared, so that a result has to show them.
  bool hasInferred = false;
  /// Program variables such as `a1`, which the claim's writer may have meant as any expressions.
  std::vector<Var> expressionLetters;
  std::vector<SideCondition> where;
  TermId assume = noTerm;
  std::vector<Statement> suppose;
  /// The variables that are compared; all of them if this is empty.
  std::vector<Var> observe;
  bool moduloTermination = false;
  /// Whether the right side is run by name. The rest of the claim is then by value.
  bool contrastCalls = false;
  Expectation expect = Expectation::None;
  Statement statement;

  /// The settings under which the left side (0) or the right side (1) is run.
  Settings settingsOfSide(std::size_t side) const;
  /// Every term of the claim, in its clauses too.
  std::vector<TermId> allTerms() const;
  /// The variables that the claim names and that are not metavariables. If it has
  /// metavariables, bound names count too: instances may mention them, and are then captured.
  VarSet concreteVariables() const;
  /// The observed variables that no side can mention, and that are therefore likely typing slips.
  std::vector<Var> observedInVain() const;
  /// The claim about one instance: it has no metavariables, and is in the same arena.
  Claim instance(std::span<const TermId> bindings) const;
};

}  // namespace impcheck
