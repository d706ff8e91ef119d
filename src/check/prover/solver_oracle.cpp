#include "check/prover/solver_oracle.hpp"

#include <fmt/format.h>

#include "check/prover/inlining.hpp"
#include "check/prover/proof_with_functions.hpp"
#include "language/printing/claim_printer.hpp"
#include "language/printing/printer.hpp"
#include "language/terms/texts.hpp"
#include "proof/bounded/validity.hpp"
#include "proof/encoding/states.hpp"
#include "proof/strategy/recurrence.hpp"
#include "semantics/relations/choose_evaluator.hpp"
#include "semantics/runtime/evaluator.hpp"
#include "testing/search/test_worker.hpp"

namespace impcheck {

class SolverOracles::Front final : public Oracle {
 public:
  Front(SolverOracles& shared, Terms& terms) : shared_(shared), terms_(terms) {}

  Finding decide(const Statement& statement) override {
    const std::string answer = shared_.ask(print(terms_, statement), [&]() -> std::string {
      // A premise that does not yield to the quick methods is better left for a simpler one.
      bool doubted = false;
      const prove::Listener listener{[&](const prove::CandidateCase&) { return doubted = true; },
                                     [] { return true; }};
      const Claim premise{.settings = shared_.settings_, .terms = terms_, .statement = statement};
      const auto kind = proveWithFunctions(premise, true, shared_.deadline_, listener).kind;
      return kind == prove::Conclusion::Kind::Proved ? "holds" : doubted ? "doubted" : "";
    });
    // To call a premise false only discards a case, so a candidate case against it need not be
    // replayed.
    return answer == "holds" ? Finding::Holds
           : answer.empty()  ? Finding::Undecided
                             : Finding::Fails;
  }

  std::string whyEndless(TermId command, const State& initial, const Budget& budget) override {
    const std::string question = about(command, initial);
    if (!shared_.answers_.contains(question) &&
        (shared_.credit_ <= 0 || endsSoon(command, initial, budget)))
      return "";
    return shared_.ask(question, [&] {
      Terms terms = terms_;
      return prove::whyEndless(terms, plain(terms, command), initial, shared_.settings_,
                               shared_.deadline_, command);
    });
  }

  std::optional<bool> satisfied(TermId assertion, const State& state) override {
    const std::string answer = shared_.ask(about(assertion, state), [&]() -> std::string {
      Terms terms = terms_;
      const auto truth = prove::isSatisfied(terms, plain(terms, assertion), state,
                                            shared_.settings_, shared_.deadline_);
      return !truth ? "" : *truth ? "true" : "false";
    });
    return answer.empty() ? std::nullopt : std::optional(answer == "true");
  }

  bool provesLacks(TermId command, const State& initial, const Outcome& outcome,
                   std::span<const Var> observed) override {
    std::string question = fmt::format(
        "{}{}{}\n{} {} {}", print(terms_, command), fieldsOf(initial), fieldsOf(outcome.state),
        nameOf(outcome.ending()), static_cast<int>(outcome.completion), slot(outcome.exception));
    for (const Streams::Item& item : outcome.state.io().output())
      question += "\n" + literalOf(Streams::textOf(item));
    for (const Var variable : observed) question += " " + terms_.name(variable);
    return shared_.ask(question, [&]() -> std::string {
      Terms terms = terms_;
      const auto lacks = prove::lacksOutcome(terms, plain(terms, command), initial, outcome,
                                             observed, shared_.settings_, shared_.deadline_);
      return !lacks ? "" : *lacks ? "lacks" : "has";
    }) == "lacks";
  }

 private:
  /// If calls cannot be inlined they stay, and the prover then gives no answer.
  TermId plain(Terms& terms, TermId term) const {
    return inlined(terms, term, shared_.settings_).value_or(term);
  }

  static std::string fieldsOf(const State& state) {
    Message fields;
    prove::appendState(fields, state);
    return fmt::format("\n{}", fmt::join(fields, "\n"));
  }

  /// It leaves out the variables that cannot matter, so that more questions are the same.
  std::string about(TermId term, const State& state) const {
    State part(state.width(), shared_.settings_);
    for (const Var variable : freeVariables(terms_, term))
      part.valueOf(variable) = state.valueOf(variable);
    part.io() = Streams({state.io().unread().begin(), state.io().unread().end()});
    return print(terms_, term) + fieldsOf(part);
  }

  bool endsSoon(TermId command, const State& initial, Budget budget) {
    constexpr std::uint64_t fuelWorthOneQuestion = 100'000;
    budget.fuel = fuelWorthOneQuestion;
    Outcomes outcomes;
    makeReference(terms_, shared_.settings_, false)->run(command, initial, budget, outcomes);
    return outcomes.complete() && !outcomes.has(Ending::Diverges);
  }

  SolverOracles& shared_;
  Terms& terms_;
};

std::unique_ptr<Oracle> SolverOracles::oracleFor(Terms& terms) {
  return std::make_unique<Front>(*this, terms);
}

std::string SolverOracles::ask(const std::string& question,
                               const std::function<std::string()>& find) {
  constexpr int costOfFailure = 60;  // it has tried every method
  if (const auto known = answers_.find(question); known != answers_.end()) return known->second;
  if (credit_ <= 0) return "";
  const std::string answer = find();
  credit_ -= answer.empty() ? costOfFailure : 1;
  return answers_[question] = answer;
}

}  // namespace impcheck
