#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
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
    /// What `term` was before its locals were renamed.
    TermId written = term;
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
  /// The last turn that the code takes other than by a test, such as "after `break`"; or empty.
  std::string turn;
  /// Whether `triple` starts from less than a proof on paper could. Its failure then shows nothing.
  bool isStricter = false;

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
  /// The other variables that were made up or renamed, each with what it stands for.
  std::map<Var, std::string> glossary;
  /// Whether annotations inside `par` were ignored, because another thread can falsify them.
  bool ignoresThreads = false;
};

/// Why a triple gives no conditions, as the end of a sentence about its annotations.
struct NoConditions {
  std::string_view reason;
};

/// The verification conditions of a triple with annotations. The variables that it makes up are
/// not among `taken`. If `isSchematic`, the claim has metavariables.
std::variant<Conditions, NoConditions> conditionsOf(Terms& terms, const Settings& settings,
                                                    const Statement& triple, const VarSet& taken,
                                                    bool isSchematic = false);

}  // namespace impcheck
