#include "courses/marking/feedback.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/unicode.hpp"
#include "courses/marking/counterexample.hpp"
#include "results/witness_words.hpp"

namespace impcheck {

Feedback::Feedback(const Claim& claim, std::array<Author, 2> authors)
    : authors_(authors), triple_(claim.statement.isTriple()) {
  // An observed metavariable has no name of its own in an instance.
  const auto isGiven = [&](Var variable) {
    return std::any_of(claim.given.begin(), claim.given.end(),
                       [&](const Metavariable& meta) { return meta.name == variable; });
  };
  if (std::any_of(claim.observe.begin(), claim.observe.end(), isGiven)) return;
  for (const Var variable : claim.observe) observed_.push_back(claim.terms.name(variable));
}

std::string Feedback::resultOf(const OutcomeView& outcome, std::size_t side) const {
  std::string text = endingOf(outcome, side);
  for (const std::string& clause : streamsInWords(outcome)) text += "; " + clause;
  return text;
}

std::string Feedback::endingOf(OutcomeView outcome, std::size_t side) const {
  if (outcome.value) return *outcome.value;
  if (outcome.state) {
    std::erase_if(*outcome.state, [&](const auto& entry) {
      return !observed_.empty() &&
             std::find(observed_.begin(), observed_.end(), entry.first) == observed_.end();
    });
    if (!outcome.isFinal()) return endingInWords(outcome);
    return outcome.state->empty() ? "ends" : joined(*outcome.state);
  }
  if (outcome.outcome == "out-of-fuel") return "is still running when its fuel is used up";
  if (authors_.at(side) == Author::Student) return endingInWords(outcome);
  if (outcome.outcome == "none") return "has no outcome";
  return outcome.outcome == "stuck" ? "gets stuck" : "diverges";
}

NamedValues Feedback::runs(const Witness& witness) const {
  constexpr std::size_t mostOutcomes = 6;
  const bool oneReference = witness.sides.size() == 2 &&
                            (authors_[0] == Author::Teacher) != (authors_[1] == Author::Teacher);
  NamedValues lines;
  for (std::size_t i = 0; i < witness.sides.size(); ++i) {
    const Side& side = witness.sides[i];
    std::vector<std::string> results{resultOf(side.outcome, i)};
    for (const OutcomeView& other : side.outcomes) {
      std::string text = resultOf(other, i);
      if (std::find(results.begin(), results.end(), text) == results.end()) {
        results.push_back(std::move(text));
      }
    }
    std::string text = results.front();
    for (std::size_t k = 1; k < std::min(results.size(), mostOutcomes); ++k) {
      text += "  or  " + results[k];
    }
    if (results.size() > mostOutcomes || side.isSample) text += "  or  …";
    const bool expected = oneReference && authors_.at(i) == Author::Teacher;
    const std::string label = expected                                    ? "expected"
                              : oneReference || witness.sides.size() == 1 ? "actual"
                                                                          : side.label;
    lines.emplace(expected ? lines.begin() : lines.end(), label, text);
  }
  return lines;
}

NamedValues Feedback::inputOf(const Witness& witness) {
  NamedValues lines;
  for (const auto& [name, term] : witness.bindings) {
    lines.emplace_back(lines.empty() ? "with" : "", bindingText(name, term));
  }
  lines.emplace_back("from", startText(witness));
  return lines;
}

NamedValues Feedback::rows(const Witness& witness) const {
  NamedValues lines = inputOf(witness);
  for (auto& line : runs(witness)) lines.push_back(std::move(line));
  return lines;
}

Mark Feedback::markOf(const Result& result, const std::string& whenRefuted) const {
  if (result.verdict == Verdict::Proved) return {Standing::Correct, "proved"};
  if (result.verdict == Verdict::Tested) {
    return {.standing = Standing::Tested,
            .reason =
                fmt::format("not proved, but right in {} tests{}", withCommas(result.cases.decided),
                            result.timedOut ? " before the time was up" : ""),
            .mistake = "passes the tests, but is not proved"};
  }
  if (result.verdict == Verdict::Unknown) {
    return {Standing::Review, result.reason,
            result.suspect ? rows(*result.suspect) : NamedValues()};
  }
  const Witness& witness = result.witness.value();
  Mark mark{Standing::Wrong, whenRefuted, rows(witness)};
  mark.counterexample = counterexampleOf(witness);
  if (triple_) mark.feedback.emplace_back("but", witness.difference);
  if (!whenRefuted.empty()) return mark;

  constexpr std::size_t longest = 60;
  mark.reason = "it fails on this input";
  for (const auto& [label, text] : rows(witness)) {
    // Why a run went wrong depends on the wording of the answer, so it would split a group.
    mark.mistake +=
        fmt::format("{}{}{}{}", mark.mistake.empty() ? "" : "; ", label, label.empty() ? "" : " ",
                    shortened(text.substr(0, text.find(": ")), longest));
  }
  return mark;
}

}  // namespace impcheck
