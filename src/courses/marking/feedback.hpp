#pragma once

#include <array>
#include <string>
#include <vector>

#include "language/terms/claim.hpp"
#include "results/marks.hpp"

namespace impcheck {

/// Words the runs of a witness for a student. It shows results and never a program, so that a
/// reference stays secret: not even the names of its working variables, or where it got stuck.
class Feedback {
 public:
  /// Whose a side of the statement is.
  enum class Author : std::uint8_t {
    Teacher,
    Both,  ///< the answer within the teacher's code
    Student,
  };

  Feedback(const Claim& claim, std::array<Author, 2> authors);

  /// What each side does.
  NamedValues runs(const Witness& witness) const;
  /// The instance and the initial state.
  static NamedValues inputOf(const Witness& witness);
  /// The input, and then the runs.
  NamedValues rows(const Witness& witness) const;
  /// The mark of a claim that has to hold. A refuted one gets the reason `whenRefuted`, or else
  /// one that names the input.
  Mark markOf(const Result& result, const std::string& whenRefuted = "") const;

 private:
  std::string resultOf(const OutcomeView& outcome, std::size_t side) const;
  std::string endingOf(OutcomeView outcome, std::size_t side) const;

  std::vector<std::string> observed_;
  std::array<Author, 2> authors_;
  bool triple_;
};

}  // namespace impcheck
