#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "results/outcome_view.hpp"
#include "results/phrase.hpp"

namespace impcheck {

enum class Verdict : std::uint8_t { Proved, Tested, Refuted, Unknown };
std::string_view nameOf(Verdict verdict);

/// The statuses with which the product exits.
enum class ExitStatus : std::uint8_t { Success = 0, Failure = 1, BadInput = 2, Unknown = 3 };
/// The status of a run in which both occurred.
ExitStatus worseOf(ExitStatus a, ExitStatus b);

/// One of the things that a witness sets against each other.
struct Side {
  std::string label;  ///< `left`, `right`, or the name of a semantics
  Phrase program;
  /// The outcome that matters.
  OutcomeView outcome;
  /// All of its outcomes, if it has several.
  std::vector<OutcomeView> outcomes;
  /// Whether a `havoc` tried only some values, so that it may have others.
  bool isSample = false;
};

/// A case that shows a claim to be false, or that it may be.
struct Witness {
  Bindings bindings;
  /// The initial state, without the variables that are 0, or unset if `partialState`.
  NamedState state;
  bool partialState = false;
  std::vector<Side> sides;
  /// Against `deterministic`: a run of the one side that ends in another way.
  std::optional<OutcomeView> otherRun;
  std::string difference;
  /// Further labelled lines, such as the derivations behind the sides.
  NamedValues details;
  /// Those on which two functions differ.
  std::vector<Phrase> arguments;
  std::vector<std::string> replay;
  /// The case would count against the claim only if they were proved.
  bool unprovedPremises = false;
  /// The initial input.
  std::vector<Integer> input;
  /// The values that the case has each `havoc` try besides the usual ones.
  std::vector<Integer> choices;
  /// The case would count only if it were proved that no values of `havoc` give some outcome.
  bool restsOnSample = false;
};

struct CaseCounts {
  std::uint64_t run = 0;
  std::uint64_t decided = 0;
  std::uint64_t looping = 0;
  std::uint64_t nodes = 0;  ///< over all cases

  double meanNodes() const;
  CaseCounts& operator+=(const CaseCounts& other);
};

/// What became of one claim or property.
struct Result {
  std::string name;
  std::string statement;
  std::string file;  ///< empty for a property, or a claim from the command line
  std::size_t line = 0;
  /// What follows `given`, if the claim did not declare all of its metavariables.
  std::string given;
  std::string expect;  ///< `holds`, `proved`, `refuted`, or empty

  Verdict verdict = Verdict::Unknown;
  std::string method = "testing";
  /// What generated terms and metavariables range over; empty if there are none.
  std::string range;
  std::string reason;
  /// For `proved`: the invariants, ranking functions or bisimulation, each with a label.
  NamedValues proof;
  /// For a triple, whatever its verdict: what became of its annotations, and what `--show` asks
  /// for.
  NamedValues notes;
  std::optional<Witness> witness;
  std::optional<Witness> suspect;
  CaseCounts cases;
  /// Whether `--timeout` cut the work short, and whether the user did.
  bool timedOut = false;
  bool interrupted = false;
  std::vector<std::string> warnings;
  /// For a rule file: how often each rule fired.
  std::vector<std::pair<std::string, std::uint64_t>> rulesFired;
  /// Left out of reports that must be the same on every run.
  std::optional<double> seconds;

  ExitStatus status() const;
  /// The verdict with its grounds in a few words, such as "refuted after 4 cases".
  std::string headline() const;
};

/// The results of one command.
struct Report {
  std::uint64_t seed = 0;
  std::vector<Result> results;
  /// Whether the user stopped the run, so that results are missing or cut short.
  bool interrupted = false;

  ExitStatus status() const;
  /// Such as "3 proved, 1 refuted; 1 failed".
  std::string summary() const;
};

/// `12,345`.
std::string withCommas(std::uint64_t number);

}  // namespace impcheck
