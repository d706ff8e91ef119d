#pragma once

#include <optional>
#include <vector>

#include "language/terms/claim.hpp"
#include "proof/hoare/flow.hpp"

namespace impcheck {

/// A way through a program that starts at an assertion, with the guards that it takes.
class Path {
 public:
  /// A guard, or a command without annotations in two forms. They differ in what becomes of a run
  /// that leaves the path: `term` aborts or raises, and `whenTotal` halts.
  struct Step {
    TermId term = noTerm;
    TermId whenTotal = noTerm;  ///< `noTerm` for a guard

    bool isGuard() const { return whenTotal == noTerm; }
    friend bool operator==(const Step&, const Step&) = default;
  };

  explicit Path(TermId start) : start_(start) {}

  TermId start() const { return start_; }
  const std::vector<Step>& steps() const { return steps_; }

  void take(Step step) { steps_.push_back(step); }
  /// `command` has no annotations, and no run leaves the path in it.
  void run(TermId command) { take({command, command}); }
  /// Goes on only where `guard` is true.
  void assume(TermId guard) { take({guard}); }
  /// Adds an assertion to what holds at the start.
  void assumeAtStart(TermId assertion);
  /// Makes this path take in the runs of `other`, which has the same start. It is then good for
  /// `establishes` only.
  void join(Terms& terms, const Path& other);

  /// The partial triple that says: every run along this path ends in a state that satisfies `goal`.
  Statement establishes(Terms& terms, TermId goal) const;
  /// The total triple that says: every run on this path reaches its end or turns off it.
  Statement completes(Terms& terms) const;

 private:
  std::size_t leadingGuards() const;
  TermId commandFrom(Terms& terms, std::size_t first, bool total) const;

  TermId start_;
  std::vector<Step> steps_;
};

/// What surrounds a command that a path runs whole.
struct Surroundings {
  /// Whether other paths follow the exceptions that it throws.
  bool followsThrows = false;
  /// The variable to which `return` assigns.
  Var result{};
};

/// The step that keeps just those runs of `command` that end in this way. Nothing if no command
/// can tell them from the others.
std::optional<Path::Step> stepThrough(Terms& terms, Flow& flow, TermId command, Way way,
                                      const Surroundings& around);

/// A command that ends normally just where the body of a loop goes on to the next round, and that
/// has no free jump. Nothing if there is none.
std::optional<TermId> goingOn(Terms& terms, Flow& flow, TermId body);

}  // namespace impcheck
