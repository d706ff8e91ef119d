#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace impcheck {

/// Variables with their values, or metavariables with their terms, as text.
using NamedValues = std::vector<std::pair<std::string, std::string>>;

/// Numbers and printed texts, one string for each.
using Items = std::vector<std::string>;

/// How a run ended, ready to be shown.
struct OutcomeView {
  std::string outcome;  ///< `final`, `raised`, `stuck`, `diverges`, `out-of-fuel` or `none`
  /// For `final` and `raised`. An array is in the text of `state_text.hpp`.
  std::optional<NamedValues> state;
  std::optional<std::string> value;
  std::string reason;
  /// Where a program has several runs: the choices, tests and assignments of this one.
  std::vector<std::string> schedule;
  std::string name;  ///< for `raised`
  /// What was printed, and what follows that again and again.
  Items output;
  Items repeats;
  /// Whether the run may go on to print more than that.
  bool mayPrintMore = false;
  /// What is left of the input, for `final` and `raised`.
  Items input;
  /// The values that `havoc` took in order, where they are known.
  Items choices;

  bool isFinal() const { return outcome == "final"; }
};

/// `1, "done"`. Of more than `most` items, those in the middle are left out.
std::string listed(const Items& items, std::size_t most = 12);

/// What a run printed and left unread, as clauses such as `prints 1, 2` and `leaves 4 unread`.
std::vector<std::string> streamsInWords(const OutcomeView& outcome, std::size_t most = 12);

/// `x = 1, y = 2`.
std::string joined(const NamedValues& values);
/// An outcome as the end of a sentence, such as "ends with  x = 1" or "gets stuck: abort".
std::string inWords(const OutcomeView& outcome);
/// The same, without the input and output.
std::string endingInWords(const OutcomeView& outcome);

}  // namespace impcheck
