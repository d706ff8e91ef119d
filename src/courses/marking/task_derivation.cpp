// "Write out the steps, the derivation tree, or a proof outline."

#include <fmt/core.h>

#include <algorithm>

#include "courses/derivations/check_steps.hpp"
#include "courses/marking/answer_limits.hpp"
#include "courses/marking/outline_substance.hpp"
#include "courses/marking/task.hpp"
#include "language/lowering/scopes.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/traversal.hpp"

namespace impcheck {
namespace {

bool provesTheTriple(const Exercise& exercise, const CheckedDerivation& written) {
  Terms terms = exercise.claim.terms;
  const Claim& outline = written.outline.value();
  const Statement& own = outline.statement;
  const Statement& asked = exercise.claim.statement;
  const auto copied = [&](TermId term) { return copyTerm(outline.terms, term, terms); };
  return own.form == asked.form && sameTerm(terms, copied(own.pre), asked.pre) &&
         sameTerm(terms, copied(own.post), asked.post) &&
         sameButForGrouping(terms, copied(own.left), asked.left);
}

/// The values that a blank state would not have, in order.
NamedState essentialValues(NamedState state, const Settings& settings) {
  std::erase_if(
      state, [&](const auto& entry) { return !settings.unsetIsStuck && entry.second == Value(); });
  std::ranges::sort(state, {}, &NamedState::value_type::first);
  return state;
}

bool startsAsAsked(const Exercise& exercise, const CheckedDerivation& written) {
  if (exercise.question == Question::Outline) return provesTheTriple(exercise, written);
  Terms terms = exercise.claim.terms;
  NamedState state;
  for (const auto& [variable, value] : exercise.start.values) {
    state.emplace_back(terms.name(variable), value);
  }
  const Settings& settings = exercise.rules ? exercise.rules->settings : exercise.claim.settings;
  const TermId program = written.start.copyInto(terms);
  return essentialValues(state, settings) == essentialValues(written.state, settings) &&
         written.input == exercise.start.input && !written.hasPrinted &&
         sameButForGrouping(terms, program,
                            withScopesApart(terms, exercise.claim.statement.left, settings.scope));
}

/// Why a derivation is not the one that was asked for; empty if it is.
std::string whyOffTask(const Exercise& exercise, const CheckedDerivation& written) {
  using Shape = CheckedDerivation::Kind;
  if (exercise.question == Question::Steps && written.kind != Shape::Sequence) {
    return "the task asks for a sequence of small steps";
  }
  if (exercise.question == Question::Tree && written.kind != Shape::Tree) {
    return "the task asks for a derivation tree";
  }
  if (exercise.question == Question::Outline && written.kind != Shape::Outline) {
    return "the task asks for a proof outline";
  }
  if (!startsAsAsked(exercise, written)) {
    return written.kind == Shape::Outline ? "it is not about the task's triple, whose program and "
                                            "first and last assertions have to be copied"
                                          : "it does not start from the task's program and state";
  }
  if (written.leaps) return "every step has to be written out, with a plain `->`";
  const bool bare = written.outline && written.outline->statement.annotated == noTerm;
  return bare ? "the outline has no assertions" : written.gap;
}

Mark markDerivation(const Exercise& exercise, const CheckedDerivation& written,
                    Examiner& examiner) {
  if (std::string reason = whyOffTask(exercise, written); !reason.empty()) {
    return {Standing::Wrong, std::move(reason)};
  }
  const Result& result = written.result;
  if (written.outline && result.verdict != Verdict::Refuted) {
    if (auto empty = markIfOnlyRepeats(*written.outline, examiner)) return *empty;
  }
  if (result.verdict == Verdict::Unknown) return {Standing::Review, result.reason, result.notes};
  if (result.verdict == Verdict::Refuted) {
    Mark mark{Standing::Wrong, fmt::format("the step on line {} is wrong", result.line),
              result.notes, "a step is wrong"};
    for (const auto& [label, text] : result.notes) {
      if (label == "from") mark.mistake = fmt::format("the step from {} is wrong", text);
    }
    return mark;
  }
  if (!written.complete)
    return {Standing::Wrong, "each step is right, but the run is not finished"};
  if (result.verdict == Verdict::Proved) return {Standing::Correct, "every step is right"};
  return {Standing::Tested, "its state is not defined, but it is right for those that were tried"};
}

}  // namespace

Attempt readDerivation(const Exercise& exercise, const Source& answer, Diagnostics& warnings) {
  const auto mark = [&](Examiner& examiner) {
    StepsOptions options{.settings = exercise.claim.settings,
                         .greedyBodies = exercise.greedyBodies,
                         .textChoosesRules = false,
                         .maySkipSteps = false,
                         .treesOnly = exercise.question == Question::Tree};
    if (exercise.rules) options.rules = {exercise.rules.get()};
    const auto all = checkSteps(answer, options, examiner.options(), warnings);
    if (all.size() == 1) {
      for (const std::string& warning : all.front().result.warnings) {
        warnings.push_back({Diagnostic::Severity::Warning, warning});
      }
      return markDerivation(exercise, all.front(), examiner);
    }
    return Mark{
        Standing::Invalid,
        fmt::format("the answer has {} derivations, not one; a blank line ends each", all.size())};
  };
  return {trimmedText(answer), mark, true};
}

}  // namespace impcheck
