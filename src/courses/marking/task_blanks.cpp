// "Write a program, an expression or an invariant that makes this claim true."

#include <fmt/core.h>

#include <algorithm>

#include "courses/marking/answer_limits.hpp"
#include "courses/marking/escapes.hpp"
#include "courses/marking/feedback.hpp"
#include "courses/marking/task.hpp"
#include "courses/submissions/answer_fit.hpp"
#include "courses/submissions/answer_reader.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/annotations.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

/// The term of each blank, or `noTerm`.
std::vector<TermId> termsFor(const Exercise& exercise, AnswerReader& reader) {
  const auto blanks = std::span(exercise.claim.given).first(exercise.blanks);
  return blanks.size() == 1 && !reader.nameAt(reader.tokens(), blanks)
             ? std::vector{reader.term(reader.tokens(), blanks.front().sort)}
             : reader.namedTerms(reader.tokens(), blanks);
}

/// For an answer that cannot be read beside its task: see `hiddenClash`.
std::string hiddenClashOf(const Exercise& exercise, const Source& answer) {
  Claim alone{.settings = exercise.claim.settings};
  Exercise bare = exercise;
  for (Metavariable& meta : bare.claim.given)
    meta.name = alone.terms.intern(exercise.claim.terms.name(meta.name));
  Diagnostics warnings;
  try {
    AnswerReader reader(answer, alone, exercise.greedyBodies, warnings, true);
    termsFor(bare, reader);
  } catch (const InputError&) {
    return "";
  }
  return hiddenClash(exercise, alone.terms);
}

/// A task's claim with a student's terms in its blanks.
class FilledBlanks {
 public:
  FilledBlanks(const Exercise& exercise, const Source& answer, Diagnostics& warnings)
      : exercise_(exercise), claim_(exercise.claim) {
    claim_.given.erase(claim_.given.begin(),
                       claim_.given.begin() + static_cast<std::ptrdiff_t>(exercise.blanks));
    read(answer, warnings);
    for (const TermId term : written_) plain_.push_back(withoutAnnotations(claim_.terms, term));
    whilesFromFor_ = whilesFromFor(answer, claim_.terms, plain_);
    if (claim_.assume != noTerm) claim_.assume = filled(claim_.assume, plain_);
    for (SideCondition& condition : claim_.where) {
      condition.left.term = filled(condition.left.term, plain_);
      condition.right.term = filled(condition.right.term, plain_);
    }
    fill(claim_.statement);
    for (Statement& premise : claim_.suppose) fill(premise);
    for (const TermId side : claim_.statement.sides()) {
      if (std::string fault = misfitIn(claim_.terms, side); !fault.empty())
        throw InputError(answer.error(tokenize(answer.text()).front().offset, std::move(fault)));
    }
  }

  /// Whether `text` has lost a word that the limits may ask about.
  bool dependsOnSpelling() const { return whilesFromFor_ > 0; }

  std::string text() const {
    std::string lines;
    for (std::size_t i = 0; i < written_.size(); ++i) {
      const std::string label = claim_.terms.name(blanks()[i].name) + " = ";
      std::string term = print(claim_.terms, written_[i]);
      if (written_.size() == 1 && !term.starts_with(label)) return term;
      lines.append(i == 0 ? "" : "\n").append(label).append(term);
    }
    return lines;
  }

  Mark mark(Examiner& examiner) {
    const bool hasProcedures = claim_.settings.with.procedures || exercise_.hasProcedures();
    if (auto breach = breachOf(exercise_.limits, claim_, plain_, hasProcedures, whilesFromFor_))
      return *breach;
    if (auto breach = breachOfWhere()) return *breach;
    if (exercise_.limits.notTheReference &&
        sameButForPadding(claim_.terms, claim_.statement.left, claim_.statement.right)) {
      return {Standing::Wrong, "the task asks for something other than the given program"};
    }
    const Claim asFilled = claim_;
    Mark mark = markClaim(examiner);
    if (mark.standing == Standing::Wrong || !examiner.searches()) return mark;
    const std::optional<Mark> escape = markIfEscapes({exercise_, asFilled, plain_}, examiner);
    if (escape && (escape->standing == Standing::Wrong || mark.standing != Standing::Review))
      return *escape;
    return reviewedIf(doubtAbout(exercise_.limits, asFilled, plain_), std::move(mark));
  }

 private:
  Mark markClaim(Examiner& examiner) {
    if (claim_.given.empty()) claim_ = claim_.instance({});
    const Statement& asked = exercise_.claim.statement;
    Mark mark = exercise_.asksForAnnotations()
                    ? markAnnotations(claim_, examiner)
                    : Feedback(claim_, {authorOf(asked.left), authorOf(asked.right)})
                          .markOf(examiner.settle(claim_));
    std::size_t inPremises = 0;
    for (const Statement& premise : exercise_.claim.suppose) {
      for (const TermId part : premise.allTerms()) inPremises += exercise_.blanksIn(part);
    }
    const std::size_t inConditions =
        inPremises + exercise_.blanksIn(exercise_.claim.assume) + exercise_.blanksIn(asked.pre);
    if (inConditions == 0 && claim_.where.empty()) return mark;
    Claim conditions = claim_;
    if (inPremises == 0) conditions.suppose.clear();  // the teacher answers for those
    return examiner.unlessVacuous(conditions, std::move(mark),
                                  "no state meets the condition, so the claim says nothing");
  }

  std::span<const Metavariable> blanks() const {
    return std::span(exercise_.claim.given).first(exercise_.blanks);
  }

  void read(const Source& answer, Diagnostics& warnings) {
    AnswerReader reader(answer, claim_, exercise_.greedyBodies, warnings,
                        exercise_.hasProcedures());
    written_ = termsFor(exercise_, reader);
    for (std::size_t i = 0; i < written_.size(); ++i) {
      if (written_[i] != noTerm) continue;
      throw InputError(answer.error(
          reader.tokens().back().end(),
          fmt::format("expected a line `{} = …` as well", claim_.terms.name(blanks()[i].name))));
    }
    const auto annotated = [&](TermId term) { return hasAnnotations(claim_.terms, term); };
    if (!claim_.statement.isTriple() && std::any_of(written_.begin(), written_.end(), annotated)) {
      warnings.push_back(
          answer.warning(reader.tokens().front().offset,
                         "the annotations are ignored: assertions are checked only in a triple"));
    }
  }

  TermId filled(TermId pattern, std::span<const TermId> answers) {
    return withBlanksFilled(claim_.terms, pattern, answers);
  }

  /// In a triple, a student's own invariants are kept, since they may help the proof.
  void fill(Statement& statement) {
    Terms& terms = claim_.terms;
    if (statement.isTriple()) {
      const TermId outline =
          filled(statement.annotated == noTerm ? statement.left : statement.annotated, written_);
      // Lines of the assignment would mean nothing to the student.
      const auto withoutLine = [&](TermId id, const Node& node) {
        return reuseOrAdd(terms, id, isAnnotation(node.kind()) ? node.atLine(0) : node);
      };
      statement.annotated =
          hasAnnotations(terms, outline) ? rebuild(terms, outline, withoutLine) : noTerm;
    }
    for (TermId* term : {&statement.left, &statement.right, &statement.pre, &statement.post}) {
      if (*term != noTerm) *term = filled(*term, plain_);
    }
  }

  /// A `where` line about a blank is a limit on the answer.
  std::optional<Mark> breachOfWhere() const {
    const auto variablesOf = [&](const VariablesOf& set) {
      return set.writtenOnly ? modifiedVariables(claim_.terms, set.term)
                             : freeVariables(claim_.terms, set.term);
    };
    for (std::size_t i = 0; i < claim_.where.size(); ++i) {
      const SideCondition& asked = exercise_.claim.where[i];
      const VariablesOf& own = exercise_.blanksIn(asked.left.term) > 0 ? asked.left : asked.right;
      if (exercise_.blanksIn(own.term) == 0) continue;
      const VarSet right = variablesOf(claim_.where[i].right);
      for (const Var variable : variablesOf(claim_.where[i].left)) {
        if (!right.contains(variable)) continue;
        return Mark{Standing::Wrong, fmt::format("the answer must not {} {}",
                                                 own.writtenOnly ? "assign to" : "mention",
                                                 quoted(claim_.terms.name(variable)))};
      }
    }
    return {};
  }

  Feedback::Author authorOf(TermId side) const {
    if (exercise_.blanksIn(side) == 0) return Feedback::Author::Teacher;
    return exercise_.claim.terms.kind(side) == Kind::Meta ? Feedback::Author::Student
                                                          : Feedback::Author::Both;
  }

  const Exercise& exercise_;
  Claim claim_;
  /// The term of each blank, with and without its annotations.
  std::vector<TermId> written_;
  std::vector<TermId> plain_;
  std::size_t whilesFromFor_ = 0;
};

}  // namespace

Attempt readBlanks(const Exercise& exercise, const Source& answer, Diagnostics& warnings) {
  try {
    FilledBlanks blanks(exercise, answer, warnings);
    return {blanks.dependsOnSpelling() ? trimmedText(answer) : blanks.text(),
            [blanks](Examiner& examiner) mutable { return blanks.mark(examiner); }};
  } catch (const InputError&) {
    const std::string name = hiddenClashOf(exercise, answer);
    if (name.empty()) throw;
    const std::string reason = quoted(name) + " is an array in only one of the answer and the task";
    return {trimmedText(answer),
            [reason](Examiner&) {
              return Mark{Standing::Review, reason};
            },
            true};
  }
}

}  // namespace impcheck
