#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "language/terms/claim.hpp"

namespace impcheck {

/// A verification condition: a triple about the code between two annotations.
struct Condition {
  /// The roles up to `Step` prove partial correctness, and the rest prove termination.
  enum class Role : std::uint8_t {
    Entry,         ///< an invariant holds when its loop is reached
    Preservation,  ///< and again after each iteration
    Exit,          ///< with the loop's end, it gives the next assertion
    Step,          ///< any other assertion follows from the one before it
    Bounded,       ///< a variant is 0 or more when an iteration starts
    Falls,         ///< and smaller when the next one may
    NothingStuck,  ///< the code runs to its end, loops without annotations included
    Ends,          ///< a loop with an invariant or assertions, but no variant, ends
  };
  /// An assertion or variant, as the user wrote it.
  struct Mark {
    enum class Form : std::uint8_t { Precondition, Assertion, Invariant, Variant, Postcondition };
    Form form = Form::Precondition;
    TermId term = noTerm;
    std::size_t line = 0;  ///< 0 for the ends of the triple
  };

  Role role = Role::Step;
  /// What is taken for granted, and what is to be shown; `to.term` is `noTerm` if that is only
  /// that the code ends.
  Mark from;
  Mark to;
  Statement triple;
  /// The same goal for the real runs from the precondition, assuming no annotation. This tells a
  /// false annotation from a true one that `from` is too weak to imply.
  std::optional<Statement> inRealRuns;

  bool concernsEnding() const { return role > Role::Step; }
};

std::string_view nameOf(Condition::Role role);

/// If all conditions hold, so does the triple.
struct Conditions {
  /// In the order of the program, with those that concern ending last.
  std::vector<Condition> list;
  /// Logical variables that were made up: for a number of iterations, and for what a variant was.
  std::vector<Var> counters;
  std::vector<Var> oldValues;
  /// Whether annotations inside `par` were ignored, because another thread can falsify them.
  bool ignoresThreads = false;
};

/// The verification conditions of a triple with annotations; nothing if there are too many.
/// The variables that it makes up are not among `taken`.
std::optional<Conditions> conditionsOf(Terms& terms, const Settings& settings,
                                       const Statement& triple, const VarSet& taken);

}  // namespace impcheck
