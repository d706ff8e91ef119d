#pragma once

#include <map>
#include <mutex>
#include <optional>
#include <vector>

#include "courses/interpreters/answer_judge.hpp"
#include "courses/interpreters/reference.hpp"
#include "courses/protocols/interpreter.hpp"
#include "testing/search/case_checker.hpp"

namespace impcheck {

/// The wrong answers that an interpreter has given to any thread, by their requests.
class WrongAnswers {
 public:
  void add(const std::string& request, const Answer& answer) {
    const std::lock_guard lock(mutex_);
    answers_.insert_or_assign(request, answer);
  }
  Answer to(const std::string& request) {
    const std::lock_guard lock(mutex_);
    return answers_.at(request);
  }

 private:
  std::mutex mutex_;
  std::map<std::string, Answer> answers_;
};

/// Judges cases by setting an interpreter's answer against the reference evaluator's.
class InterpreterChecker final : public CaseChecker {
 public:
  /// The circumstances in which a case is asked.
  struct Manner {
    /// The share of the usual time limit that the answer gets.
    double patience = 1;
    /// Whether it gets a new process.
    bool alone = false;
    /// What that process is asked first.
    std::vector<Question> earlier;
  };

  InterpreterChecker(Terms& terms, const Settings& settings, const InterpreterOptions& options,
                     const std::atomic<bool>* interrupt, WrongAnswers& found);

  CaseResult judge(const Case& tried, const Budget& budget) override;
  void explain(const Case& tried, const Budget& budget, const OutcomeFormatter& formatter,
               Witness& witness) override;

  /// Nothing if the case may not be sent.
  std::optional<Question> questionOf(const Case& tried, const Budget& budget);
  /// Holds for the cases that are judged from now on. It ends the search, whose wrong answers alone
  /// are noted.
  void setManner(Manner manner) {
    manner_ = std::move(manner);
    searching_ = false;
  }
  /// Makes a case that failed in the search the last that was judged, without asking it again.
  void recall(const Case& tried, const Budget& budget);
  /// How the last case failed: the outcome that was due, and the one that came.
  std::pair<Ending, std::string> kindOfFailure() const;
  bool hasAnswered() const { return interpreter_.hasAnswered(); }

 private:
  AnswerJudge answerJudge() const { return {terms_, settings_, options_.protocol, variables_}; }
  bool mayDropSomeRuns(TermId command) const;
  OutcomeView viewOf(TermId command, const Outcome& outcome) const;
  void followChoices(const Case& tried, const Budget& budget);
  Finding findingOf(const Case& tried, const Budget& budget);
  void addCircumstances(Witness& witness) const;

  Terms& terms_;
  Settings settings_;
  const InterpreterOptions& options_;
  Reference reference_;
  Interpreter interpreter_;
  WrongAnswers& found_;
  Manner manner_;
  bool searching_ = true;
  // Of the last case:
  std::vector<Var> variables_;
  Outcomes expected_;
  Question question_;
  Answer answer_;
};

}  // namespace impcheck
