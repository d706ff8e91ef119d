#pragma once

#include <map>

#include "check/cases/oracle.hpp"

namespace impcheck {

/// Answers the checkers of one claim with the prover. It keeps its answers, so that a replay gets
/// the same ones, and gives only so many, since each costs as much as thousands of runs. Its
/// oracles must all be used on one thread.
class SolverOracles {
 public:
  SolverOracles(const Settings& settings, const Deadline& deadline)
      : settings_(settings), deadline_(deadline) {}

  std::unique_ptr<Oracle> oracleFor(Terms& terms);
  /// Allows as many new questions as at first.
  void renew() { credit_ = fullCredit; }

 private:
  class Front;
  static constexpr int fullCredit = 120;

  /// The answer to a question, which is empty if it is not known.
  std::string ask(const std::string& question, const std::function<std::string()>& find);

  const Settings& settings_;
  const Deadline& deadline_;
  std::map<std::string, std::string> answers_;
  int credit_ = fullCredit;
};

}  // namespace impcheck
