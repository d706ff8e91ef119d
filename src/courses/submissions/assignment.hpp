#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "courses/submissions/written_start.hpp"
#include "language/terms/claim.hpp"
#include "language/tokens/source.hpp"
#include "platform/files.hpp"
#include "results/marks.hpp"
#include "semantics/rule_files/rule_set.hpp"

namespace impcheck {

/// What a task asks of a student.
enum class Question : std::uint8_t {
  Blanks,       ///< terms that make the claim true
  Verdict,      ///< true, or false with a counterexample
  Equivalence,  ///< a true equivalence of their own
  Steps,        ///< the small-step sequence of a program
  Tree,         ///< its big-step derivation
  Outline,      ///< a proof outline for a triple
};

/// What an answer may look like, whatever it does.
struct AnswerLimits {
  /// Operators and keywords, in their canonical spelling.
  std::vector<std::string> forbidden;
  std::vector<std::string> required;
  bool notTheReference = false;
  std::optional<std::size_t> nodes;
};

/// One task of an assignment.
struct Exercise {
  Question question = Question::Blanks;
  Points points = 0;
  /// Its first `blanks` metavariables are the blanks. For `Equivalence` it has no statement, and
  /// for `Steps` and `Tree` only the left side.
  Claim claim;
  std::size_t blanks = 0;
  AnswerLimits limits;
  bool greedyBodies = false;
  /// For `Steps` and `Tree`: the initial state, and the rules if they are not the built-in ones.
  WrittenStart start;
  std::shared_ptr<const RuleSet> rules;

  /// How often a blank stands in a term of the claim.
  std::size_t blanksIn(TermId term) const;
  /// Whether a blank is an invariant, a variant or an assertion of an outline. The annotations
  /// then have to prove the triple, which may be true without them.
  bool asksForAnnotations() const;
  /// Whether a side with a blank declares procedures.
  bool hasProcedures() const;
};

/// `pattern` with an answer for each blank. Unlike `instantiate`, this leaves the other
/// metavariables, and substitutions in them, alone.
TermId withBlanksFilled(Terms& terms, TermId pattern, std::span<const TermId> answers);

struct Assignment {
  std::string name;
  std::vector<Exercise> exercises;
};

/// Whether the text has claims, and a line such as `points 2`, `blank P: Com` or `ask verdict`.
bool looksLikeAssignment(const Source& source);
constexpr std::string_view isAnAssignment = "this is an assignment, for `impcheck grade`";
/// For commands that read claim files. Throws `InputError` if `looksLikeAssignment`.
void refuseAssignment(const Source& source);

/// Reads a claim file whose claims have `points`, and a `blank` or an `ask`. The rule files that
/// it names come from `files`. Throws `InputError`.
Assignment readAssignment(const Files& files, const Source& source, const Settings& settings,
                          Diagnostics& warnings, bool greedyBodies = false);

}  // namespace impcheck
