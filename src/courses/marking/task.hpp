#pragma once

#include <span>

#include "courses/submissions/assignment.hpp"
#include "results/marks.hpp"
#include "testing/search/options.hpp"

namespace impcheck {

/// Settles the claims that an answer gives rise to.
class Examiner {
 public:
  /// One that tests and proves.
  explicit Examiner(const CheckOptions& options) : options_(options) {}
  /// One that only tries the `known` inputs, in order, and says `unknown` if they all pass. Once
  /// one has failed, it tests and proves like the other, so that the failure can be explained.
  Examiner(const CheckOptions& options, std::span<const Counterexample> known)
      : options_(options), known_(known), searches_(false) {}

  const CheckOptions& options() const { return options_; }
  bool searches() const { return searches_; }
  Result settle(const Claim& claim, const CheckOptions& options);
  Result settle(const Claim& claim) { return settle(claim, options_); }
  /// `mark`, if a case is known to meet the claim's conditions. Otherwise the claim may say
  /// nothing, and the mark is for review, or is wrong for the reason `whenVacuous`.
  Mark unlessVacuous(const Claim& claim, Mark mark, const std::string& whenVacuous) const;

 private:
  const CheckOptions& options_;
  std::span<const Counterexample> known_;
  bool searches_ = true;
};

/// An answer that has been read.
struct Attempt {
  /// A text that reads as the same attempt. Answers that differ only in layout often share it.
  std::string text;
  /// Gives its mark, without a score. The mark depends on nothing but `text` and the examiner.
  std::function<Mark(Examiner& examiner)> mark;
  /// If set, the mark names lines of the student's file, and so depends on more than `text`. Then
  /// `mark` may throw `InputError`, and the arguments of `readAttempt` must still be there.
  bool namesLines = false;
};

/// An answer without the blank lines around it. Its first line keeps its margin.
std::string trimmedText(const Source& answer);

/// Reads an answer that has at least one token. `exercise` must outlive the attempt.
/// Throws `InputError`.
Attempt readAttempt(const Exercise& exercise, const Source& answer, Diagnostics& warnings);

// The same for each kind of question, in a file of its own.
Attempt readBlanks(const Exercise& exercise, const Source& answer, Diagnostics& warnings);
Attempt readVerdict(const Exercise& exercise, const Source& answer, Diagnostics& warnings);
Attempt readDerivation(const Exercise& exercise, const Source& answer, Diagnostics& warnings);
Attempt readProposal(const Exercise& exercise, const Source& answer, Diagnostics& warnings);

/// `mark`, unless it earns points and there is a `doubt`: then the teacher decides.
Mark reviewedIf(std::string doubt, Mark mark);

/// The mark of a triple whose own annotations have to prove it.
Mark markAnnotations(const Claim& claim, Examiner& examiner);

}  // namespace impcheck
