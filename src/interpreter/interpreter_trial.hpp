#pragma once

#include <optional>
#include <vector>

#include "check/trial.hpp"
#include "interpreter/interpreter.hpp"
#include "interpreter/reference.hpp"

namespace impcheck {

/// Judges cases by setting an interpreter's answer against the reference evaluator's.
class InterpreterTrial final : public Trial {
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

  InterpreterTrial(Terms& terms, const Settings& settings, const InterpreterOptions& options,
                   const std::atomic<bool>* interrupt);

  Judgement judge(const Case& tried, const Budget& budget) override;
  void explain(const Case& tried, const Budget& budget, const Narrator& narrator,
               Witness& witness) override;

  /// Nothing if the case may not be sent.
  std::optional<Question> questionOf(const Case& tried, const Budget& budget);
  /// Holds for the cases that are judged from now on.
  void setManner(Manner manner) { manner_ = std::move(manner); }
  bool hasAnswered() const { return interpreter_.hasAnswered(); }

 private:
  NamedValues named(const State& state) const;
  NamedValues answeredState() const;
  OutcomeView answerView() const;
  void addCircumstances(Witness& witness) const;

  Terms& terms_;
  Settings settings_;
  const InterpreterOptions& options_;
  Reference reference_;
  Interpreter interpreter_;
  Manner manner_;
  // Of the last case:
  std::vector<Var> variables_;
  Outcome expected_;
  Question question_;
  Answer answer_;
};

}  // namespace impcheck
